package dev.gqp.convex.cone;

import java.util.Arrays;

/**
 * The Jordan algebra of a program's cones, and the scaling W of Nesterov and Todd, with Wz = W⁻¹s =
 * λ. For a second-order cone, W² = η²(2wwᵀ − J). The entries of equations stay zero.
 */
final class ConeAlgebra {
  /** W itself for a nonnegative entry, and w within a cone. */
  final double[] w;

  final double[] eta;
  final double[] lambda;

  private final int equations;
  private final int[] start;

  /** It starts with W = I. */
  ConeAlgebra(ConeProgram program) {
    equations = program.equations;
    start = program.coneStart;
    w = new double[program.b.length];
    eta = new double[program.cones()];
    addIdentity(1, w);
    Arrays.fill(eta, 1);
    lambda = new double[w.length];
  }

  /** The barrier's parameter: one for each nonnegative entry and each cone. */
  int degree() {
    return start[0] - equations + eta.length;
  }

  void addIdentity(double multiple, double[] v) {
    for (int i = equations; i < start[0]; i++) {
      v[i] += multiple;
    }
    for (int c = 0; c < eta.length; c++) {
      v[start[c]] += multiple;
    }
  }

  /** Over the entries of a cone but its first. */
  double tailDot(int c, double[] u, double[] v) {
    double sum = 0;
    for (int i = start[c] + 1; i < start[c + 1]; i++) {
      sum += u[i] * v[i];
    }
    return sum;
  }

  /** How far a vector lies inside a cone. */
  double margin(int c, double[] v) {
    return v[start[c]] - Math.sqrt(tailDot(c, v, v));
  }

  private double determinant(int c, double[] v) {
    double margin = margin(c, v);
    return margin * (2 * v[start[c]] - margin);
  }

  /** Moves a vector well inside all cones. */
  void shiftInside(double[] v) {
    double least = Double.POSITIVE_INFINITY;
    double positive = 0;
    for (int k = 0; k < degree(); k++) {
      double margin = k < eta.length ? margin(k, v) : v[equations + k - eta.length];
      least = Math.min(least, margin);
      positive += Math.max(0, margin);
    }
    addIdentity(Math.max(0, -least), v);
    addIdentity(Math.max(0, Math.max(1, positive / (10 * degree())) - Math.max(0, least)), v);
  }

  /** False, and then without change, unless both are inside the cones. */
  boolean scaleAt(double[] s, double[] z) {
    for (int c = 0; c < eta.length; c++) {
      if (!(margin(c, s) > 0 && margin(c, z) > 0)) {
        return false;
      }
    }
    for (int i = equations; i < start[0]; i++) {
      w[i] = Math.sqrt(s[i] / z[i]);
    }
    for (int c = 0; c < eta.length; c++) {
      int head = start[c];
      double ofS = Math.sqrt(determinant(c, s));
      double ofZ = Math.sqrt(determinant(c, z));
      double norm =
          Math.sqrt(2 + 2 * Math.max(1, (s[head] * z[head] + tailDot(c, s, z)) / (ofS * ofZ)));
      for (int i = head + 1; i < start[c + 1]; i++) {
        w[i] = (s[i] / ofS - z[i] / ofZ) / norm;
      }
      w[head] = Math.sqrt(1 + tailDot(c, w, w));
      eta[c] = Math.sqrt(ofS / ofZ);
    }
    System.arraycopy(scaled(z, 1), 0, lambda, 0, lambda.length);
    return true;
  }

  /** Wv for a power of 1, and W⁻¹v for −1. */
  double[] scaled(double[] v, int power) {
    double[] result = new double[v.length];
    for (int i = equations; i < start[0]; i++) {
      result[i] = power > 0 ? v[i] * w[i] : v[i] / w[i];
    }
    for (int c = 0; c < eta.length; c++) {
      int head = start[c];
      double factor = power > 0 ? eta[c] : 1 / eta[c];
      double tail = tailDot(c, w, v);
      double along = power * v[head] + tail / (1 + w[head]);
      result[head] = factor * (w[head] * v[head] + power * tail);
      for (int i = head + 1; i < start[c + 1]; i++) {
        result[i] = factor * (v[i] + along * w[i]);
      }
    }
    return result;
  }

  /** u ∘ v. */
  double[] product(double[] u, double[] v) {
    double[] result = new double[v.length];
    for (int i = equations; i < start[0]; i++) {
      result[i] = u[i] * v[i];
    }
    for (int c = 0; c < eta.length; c++) {
      int head = start[c];
      result[head] = u[head] * v[head] + tailDot(c, u, v);
      for (int i = head + 1; i < start[c + 1]; i++) {
        result[i] = u[head] * v[i] + v[head] * u[i];
      }
    }
    return result;
  }

  /** The u with λ ∘ u = v. */
  double[] overLambda(double[] v) {
    double[] result = new double[v.length];
    for (int i = equations; i < start[0]; i++) {
      result[i] = v[i] / lambda[i];
    }
    for (int c = 0; c < eta.length; c++) {
      int head = start[c];
      result[head] = (lambda[head] * v[head] - tailDot(c, lambda, v)) / determinant(c, lambda);
      for (int i = head + 1; i < start[c + 1]; i++) {
        result[i] = (v[i] - result[head] * lambda[i]) / lambda[head];
      }
    }
    return result;
  }

  /** The longest step, up to a limit, that keeps v in the cones. */
  double longestStep(double[] v, double[] direction, double limit) {
    double step = limit;
    for (int i = equations; i < start[0]; i++) {
      step = v[i] + step * direction[i] < 0 ? -v[i] / direction[i] : step;
    }
    for (int c = 0; c < eta.length; c++) {
      // The determinant along the direction is a·t² + 2b·t + d, and its first positive root counts.
      double a = determinant(c, direction);
      double b = v[start[c]] * direction[start[c]] - tailDot(c, v, direction);
      double d = determinant(c, v);
      double divisor = Math.sqrt(Math.max(0, b * b - a * d)) - b;
      step = divisor > 0 ? Math.min(step, d / divisor) : step;
    }
    return step;
  }
}
