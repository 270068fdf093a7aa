package dev.gqp.relax.convex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Intervals;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.PositivePart;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * f = Σₖ (bₖᵀx + βₖ)² + rest(x), with a square for each clearly positive eigenvalue of Q. The rest
 * is computed as the difference, so the identity holds however inexact the eigenvectors are.
 */
final class EigenSquares {
  /** The variables in products. The forms are indexed by position in this list. */
  final int[] variables;

  final double[][] forms;
  final double[] offsets;

  private final Problem problem;
  private final Effort effort;

  /** The coefficients of the rest: the lower triangle of its products, and its linear terms. */
  private final double[][] products;

  private final double[] linear;
  private final double constant;

  EigenSquares(Problem problem, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    variables = IntStream.range(0, problem.variables()).filter(problem::isQuadratic).toArray();
    int n = variables.length;
    products = halfHessian(problem, variables);
    double[] packed = Arrays.stream(products).flatMapToDouble(Arrays::stream).toArray();
    PositivePart eigen = new PositivePart(n, new double[0][]);
    eigen.project(packed, new double[packed.length]);
    effort.spend(eigen.work() + 2L * eigen.rank() * n * n);
    double least = eigen.rank() == 0 ? 0 : Tolerances.NULL_EIGENVALUE * square(eigen.factor(0));
    forms =
        IntStream.range(0, eigen.rank())
            .mapToObj(eigen::factor)
            .filter(form -> square(form) > least)
            .toArray(double[][]::new);
    offsets = new double[forms.length];
    linear = problem.cost().clone();
    for (int k = 0; k < forms.length; k++) {
      offsets[k] = subtractSquare(forms[k]);
    }
    constant = problem.constant() - square(offsets);
  }

  /** The lower triangle of Q/2 on some variables. */
  static double[][] halfHessian(Problem problem, int[] variables) {
    double[][] half = Packed.newTriangle(variables.length);
    for (int i = 0; i < variables.length; i++) {
      for (int j = 0; j <= i; j++) {
        half[i][j] = problem.hessian().get(variables[i], variables[j]) / 2;
      }
    }
    return half;
  }

  /**
   * Scales an eigenvector by its Rayleigh quotient, takes its square off the rest, and returns β.
   */
  private double subtractSquare(double[] form) {
    double curvature = 0;
    double slope = 0;
    for (int i = 0; i < form.length; i++) {
      curvature += form[i] * (2 * Vectors.dot(products[i], form, i) + products[i][i] * form[i]);
      slope += form[i] * linear[variables[i]];
    }
    double length = square(form);
    double scale = Math.sqrt(Math.max(0, curvature)) / length;
    double offset = scale > 0 ? slope / (2 * scale * length) : 0;
    Vectors.scale(scale, form, form.length);
    for (int i = 0; i < form.length; i++) {
      Vectors.axpy(-form[i], form, products[i], i + 1);
      linear[variables[i]] -= 2 * offset * form[i];
    }
    return offset;
  }

  private static double square(double[] vector) {
    return Vectors.dot(vector, vector, vector.length);
  }

  /**
   * A bound on the rest, term by term. It pays for rounding only where variables can be nonzero.
   */
  double leastRest(double[] lower, double[] upper) {
    CompensatedSum sum = new CompensatedSum();
    sum.add(constant);
    double[] far = new double[linear.length];
    for (int j = 0; j < linear.length; j++) {
      sum.add(Intervals.leastProduct(linear[j], lower[j], upper[j], 1, 1));
      far[j] = Math.max(Math.abs(lower[j]), Math.abs(upper[j]));
    }
    for (int i = 0; i < variables.length; i++) {
      int a = variables[i];
      for (int j = 0; j <= i; j++) {
        int b = variables[j];
        double weight = products[i][j] * (i == j ? 1 : 2);
        sum.add(Intervals.leastProduct(weight, lower[a], upper[a], lower[b], upper[b]));
      }
    }
    effort.spend(5L * variables.length * variables.length + problem.size());
    return sum.value() - Tolerances.CERTAIN * (problem.objectiveTerms(far) + squaredTerms(far));
  }

  /** The sum of the absolute terms of the squares at a point without negative entries. */
  private double squaredTerms(double[] far) {
    double sum = 0;
    for (int k = 0; k < forms.length; k++) {
      double terms = Math.abs(offsets[k]);
      for (int i = 0; i < variables.length; i++) {
        terms += Math.abs(forms[k][i]) * far[variables[i]];
      }
      sum += terms * terms;
    }
    return sum;
  }
}
