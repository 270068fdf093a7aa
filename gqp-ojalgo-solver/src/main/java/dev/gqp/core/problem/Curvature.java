package dev.gqp.core.problem;

import dev.gqp.core.numeric.Tolerances;

/**
 * The curvature dᵀQd along a direction, with the sum of its absolute terms. A value within rounding
 * of those terms counts as zero.
 */
public record Curvature(double value, double terms) {

  public static Curvature along(SparseMatrix hessian, double[] direction) {
    int[] start = hessian.start();
    int[] column = hessian.column();
    double[] entry = hessian.value();
    double value = 0;
    double terms = 0;
    for (int j = 0; j < hessian.rows(); j++) {
      if (direction[j] != 0) {
        double sum = 0;
        double size = 0;
        for (int at = start[j]; at < start[j + 1]; at++) {
          double term = entry[at] * direction[column[at]];
          sum += term;
          size += Math.abs(term);
        }
        value += direction[j] * sum;
        terms += Math.abs(direction[j]) * size;
      }
    }
    return new Curvature(value, terms);
  }

  public boolean isPositive() {
    return value > Tolerances.ROUNDING * terms;
  }

  public boolean isNegative() {
    return value < -Tolerances.ROUNDING * terms;
  }
}
