package dev.gqp.convex.interior;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A primal-dual point of the penalty-barrier function
 *
 * <pre>M(x, s) = w·f(x) + Σ (ŷr + r²/2σ) − μ·Σ log(slack), with r = c(x) − s,</pre>
 *
 * where s stays within the rows' limits, and ŷ estimates their multipliers. At its minima r = σ(y −
 * ŷ). So the rows are soft: every point is a start, and dependent rows do no harm.
 */
final class BarrierPoint {
  /** The first point keeps this far from its limits, unless the barrier is weaker still. */
  private static final double PUSH = 0.01;

  /** A variable with one limit pays this multiple of μ for each unit, or it would drift off. */
  private static final double DAMPING = 1e-3;

  /** A multiplier stays within this factor of μ over its slack, and falls at most to this share. */
  private static final double CENTRALITY = 1e10;

  private static final double STEEPEST_FALL = 0.02;

  /** Errors are relative to the mean multiplier where that is above this. */
  private static final double LARGE_MULTIPLIER = 100;

  /** A variable's unit has this share of its range, and no row's is below the second. */
  private static final double RANGE_SHARE = 0.1;

  private static final double LEAST_ROW_UNIT = 0.01;

  /** A linear row is harder than a curved one: meeting it leads into no local minimum. */
  private static final double LINEAR_SHARE = 1e-3;

  final SmoothProgram program;
  final int n;
  final int m;
  final double weight;
  final double[] y;
  final double[] estimate;

  /** The typical change of each entry of v. */
  final double[] unit;

  /** (x, s). */
  double[] v;

  double mu;

  /** σ for a row whose unit is 1. */
  double softness;

  /** The multiple of the softness that each row has. */
  private final double[] share;

  private final double[] lower;
  private final double[] upper;
  private final double[] lowerDual;
  private final double[] upperDual;

  BarrierPoint(SmoothProgram program, double[] start, double weight, double mu, double softness) {
    this.program = program;
    this.weight = weight;
    this.mu = mu;
    this.softness = softness;
    n = program.variables;
    m = program.rows;
    lower = program.lower;
    upper = program.upper.clone();
    v = Arrays.copyOf(start, n + m);
    y = new double[m];
    estimate = new double[m];
    pushInside(0, n);
    System.arraycopy(program.values(v), 0, v, n, m);
    pushInside(n, n + m);
    lowerDual = new double[v.length];
    upperDual = new double[v.length];
    Arrays.setAll(lowerDual, k -> isHeld(k) ? 0 : mu / (v[k] - lower[k]));
    Arrays.setAll(upperDual, k -> isHeld(k) ? 0 : mu / (upper[k] - v[k]));
    unit = new double[v.length];
    share = new double[m];
    chooseUnits();
  }

  private void pushInside(int from, int to) {
    double push = Math.min(PUSH, 10 * mu);
    for (int k = from; k < to; k++) {
      upper[k] = SmoothProgram.isPoint(lower[k], upper[k]) ? lower[k] : upper[k];
      double value = Vectors.clamp(v[k], lower[k], upper[k]);
      double width = upper[k] - lower[k];
      double margin =
          Math.min(
              Math.max(push * Math.min(Math.max(1, Math.abs(value)), width), 4 * Math.ulp(value)),
              width / 2);
      v[k] = Vectors.clamp(value, lower[k] + margin, upper[k] - margin);
    }
  }

  /** The slopes are taken beside the start, where those of products may all vanish. */
  private void chooseUnits() {
    double[] beside = new double[n];
    for (int j = 0; j < n; j++) {
      double width = upper[j] - lower[j];
      unit[j] =
          Math.min(
              width,
              1
                  + Math.abs(v[j])
                  + (Double.isFinite(width)
                      ? RANGE_SHARE * Math.min(width, Tolerances.COUNTED_SIZE)
                      : 0));
      beside[j] = v[j] + RANGE_SHARE * unit[j];
    }
    SparseMatrix slopes = program.jacobian(beside).scaled(i -> 1, unit);
    BitSet curved = program.curvedRows();
    for (int i = 0; i < m; i++) {
      unit[n + i] = Math.max(slopes.largestMagnitude(i), LEAST_ROW_UNIT);
      share[i] = unit[n + i] * unit[n + i] * (curved.get(i) ? 1 : LINEAR_SHARE);
    }
  }

  /** Whether it is the slack of an equation. */
  private boolean isHeld(int k) {
    return lower[k] == upper[k];
  }

  double softnessOf(int row) {
    return softness * share[row];
  }

  /** r, and then f(x). */
  double[] residuals(double[] at) {
    double[] values = program.values(at);
    for (int i = 0; i < m; i++) {
      values[i] -= at[n + i];
    }
    return values;
  }

  /** r − σ(y − ŷ). */
  double[] imbalance(double[] residuals) {
    double[] imbalance = new double[m];
    for (int i = 0; i < m; i++) {
      imbalance[i] = residuals[i] - softnessOf(i) * (y[i] - estimate[i]);
    }
    return imbalance;
  }

  /** The largest of some changes of the rows, each in its unit. */
  double largest(double[] ofRows) {
    double largest = 0;
    for (int i = 0; i < m; i++) {
      largest = Math.max(largest, Math.abs(ofRows[i]) / unit[n + i]);
    }
    return largest;
  }

  /** M. The slacks are multiplied, as logarithms are dear. */
  double merit(double[] at, double[] residuals) {
    double sum = weight * residuals[m];
    for (int i = 0; i < m; i++) {
      sum += residuals[i] * (estimate[i] + residuals[i] / (2 * softnessOf(i)));
    }
    double product = 1;
    long exponent = 0;
    for (int k = 0; k < at.length; k++) {
      if (!isHeld(k)) {
        product *=
            (Double.isFinite(lower[k]) ? at[k] - lower[k] : 1)
                * (Double.isFinite(upper[k]) ? upper[k] - at[k] : 1);
        sum += damping(k) * at[k];
      }
      if (!(product > Tolerances.UNDERFLOW && product < 1 / Tolerances.UNDERFLOW)) {
        exponent += Math.getExponent(product);
        product = Math.scalb(product, -Math.getExponent(product));
      }
    }
    return sum - mu * (Math.log(product) + (double) exponent * Math.log(2));
  }

  private double damping(int k) {
    return DAMPING
        * mu
        * ((Double.isFinite(lower[k]) ? 1 : 0) - (Double.isFinite(upper[k]) ? 1 : 0));
  }

  /** The slope of the barrier in one entry of v. */
  double barrierSlope(int k) {
    return isHeld(k) ? 0 : damping(k) - mu / (v[k] - lower[k]) + mu / (upper[k] - v[k]);
  }

  /** The primal-dual estimate of its curvature. */
  double barrierCurvature(int k) {
    return isHeld(k)
        ? Double.POSITIVE_INFINITY
        : lowerDual[k] / (v[k] - lower[k]) + upperDual[k] / (upper[k] - v[k]);
  }

  /** How far the point is from a minimum of M, given the Lagrangian's gradient in x. */
  double error(double[] gradient, double[] residuals) {
    double error = 0;
    double multipliers = 0;
    for (int k = 0; k < v.length; k++) {
      if (!isHeld(k)) {
        double slope = (k < n ? gradient[k] : -y[k - n]) + damping(k) - lowerDual[k] + upperDual[k];
        double offCentre =
            Math.max(
                offCentre(lowerDual[k], v[k] - lower[k]), offCentre(upperDual[k], upper[k] - v[k]));
        error = Math.max(error, Math.max(Math.abs(slope) * unit[k], offCentre));
      }
      multipliers += k < n ? lowerDual[k] + upperDual[k] : Math.abs(y[k - n]);
    }
    return Math.max(
        error / Math.max(1, multipliers / v.length / LARGE_MULTIPLIER),
        largest(imbalance(residuals)));
  }

  private double offCentre(double dual, double slack) {
    return dual == 0 ? 0 : Math.abs(dual * slack - mu);
  }

  /** The longest step, up to 1, that uses only a share of each slack. */
  double longestStep(double[] direction, double share) {
    double step = 1;
    for (int k = 0; k < v.length; k++) {
      double slack = share * (direction[k] < 0 ? v[k] - lower[k] : upper[k] - v[k]);
      step = step * Math.abs(direction[k]) > slack ? slack / Math.abs(direction[k]) : step;
    }
    return step;
  }

  /** The end of a step in which each entry stops once it has used a share of its slack. */
  double[] projected(double[] direction, double step, double share) {
    double[] next = new double[v.length];
    for (int k = 0; k < v.length; k++) {
      next[k] =
          v[k]
              + Vectors.clamp(
                  step * direction[k], share * (lower[k] - v[k]), share * (upper[k] - v[k]));
    }
    return next;
  }

  /** Moves to a point along a Newton direction. Each limit's multiplier takes its own full step. */
  void advance(double[] next, double[] direction) {
    for (int k = 0; k < v.length; k++) {
      if (!isHeld(k)) {
        lowerDual[k] = nextDual(lowerDual[k], v[k] - lower[k], direction[k], next[k] - lower[k]);
        upperDual[k] = nextDual(upperDual[k], upper[k] - v[k], -direction[k], upper[k] - next[k]);
      }
    }
    v = next;
  }

  private double nextDual(double dual, double slack, double change, double nextSlack) {
    double central = mu / nextSlack;
    return Vectors.clamp(
        Math.max((mu - dual * change) / slack, STEEPEST_FALL * dual),
        central / CENTRALITY,
        central * CENTRALITY);
  }
}
