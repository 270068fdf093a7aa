package dev.gqp.core.problem;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;

/**
 * The curvature dᵀQd along a direction, with the sum of its absolute terms. A value within rounding
 * of those terms counts as zero.
 */
public record Curvature(double value, double terms) {

  public static Curvature along(SparseMatrix hessian, double[] direction) {
    CompensatedSum value = new CompensatedSum();
    double terms = 0;
    for (int j = 0; j < hessian.rows(); j++) {
      if (direction[j] != 0) {
        value.add(direction[j] * hessian.accurateDot(j, direction));
        terms += Math.abs(direction[j]) * hessian.absoluteDot(j, direction);
      }
    }
    return new Curvature(value.value(), terms);
  }

  public boolean isPositive() {
    return value > Tolerances.ROUNDING * terms;
  }

  public boolean isNegative() {
    return value < -Tolerances.ROUNDING * terms;
  }
}
