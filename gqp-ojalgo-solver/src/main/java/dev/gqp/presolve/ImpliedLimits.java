package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;

/**
 * Drops the limits that one row makes redundant, such as x ≤ 1 on a simplex: they pass for facets.
 */
final class ImpliedLimits implements Reduction.Exact {
  @Override
  public Reduced apply(Problem problem, Effort effort) {
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    for (int row = 0; row < problem.rows(); row++) {
      if (!problem.switches().hasRow(row)) {
        drop(problem, row, 1, lower, upper);
        drop(problem, row, -1, lower, upper);
      }
    }
    return new Reduced(problem.withLimits(lower, upper));
  }

  /** The proof uses only the ends that give the least value of sign·aᵀx, and those stay. */
  private static void drop(Problem problem, int row, double sign, double[] lower, double[] upper) {
    SparseMatrix matrix = problem.matrix();
    int own = problem.variables() + row;
    Activity least = Activity.least(matrix, row, sign, lower, upper);
    if (least.infinite() > 0) {
      return;
    }
    double[] floors = sign > 0 ? lower : upper;
    if (lower[own] < upper[own]
        && least.sum() >= sign * floors[own]
        && least.terms() < Tolerances.EXACT_INTEGERS) {
      floors[own] = -sign * Double.POSITIVE_INFINITY;
    }
    double room = sign * (sign > 0 ? upper : lower)[own] - least.sum();
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int j = matrix.column()[at];
      double a = sign * matrix.value()[at];
      double reach = Math.abs(a) * (upper[j] - lower[j]);
      if (!problem.isInteger(j)
          && reach > 0
          && Double.isFinite(room)
          && room <= reach
          && least.terms() * Tolerances.SMALL <= reach) {
        (a > 0 ? upper : lower)[j] = Math.copySign(Double.POSITIVE_INFINITY, a);
      }
    }
  }
}
