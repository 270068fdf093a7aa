package dev.gqp.core.problem;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;

/**
 * The least value of a row over a box.
 *
 * @param sum the sum of the finite terms, with an error that does not grow with their number
 * @param terms the sum of their magnitudes
 * @param infinite how many terms are −∞
 */
public record Activity(double sum, double terms, int infinite) {

  /** Of sign·aᵀx. */
  public static Activity least(
      SparseMatrix matrix, int row, double sign, double[] lower, double[] upper) {
    CompensatedSum sum = new CompensatedSum();
    double terms = 0;
    int infinite = 0;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      double a = sign * matrix.value()[at];
      double term = a * (a > 0 ? lower : upper)[matrix.column()[at]];
      if (Double.isFinite(term)) {
        sum.add(term);
        terms += Math.abs(term);
      } else {
        infinite++;
      }
    }
    return new Activity(sum.value(), terms, infinite);
  }

  /** The value, lowered by what rounding may have added. */
  public double safeValue() {
    return infinite > 0 ? Double.NEGATIVE_INFINITY : sum - Tolerances.CERTAIN * terms;
  }
}
