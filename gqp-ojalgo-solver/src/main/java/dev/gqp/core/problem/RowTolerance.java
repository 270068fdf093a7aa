package dev.gqp.core.problem;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.stream.IntStream;

/**
 * {@link Feasibility} as the search applies it, in doubles on the scaled problem. A region is empty
 * only if it misses a row by more than any feasible point may. A candidate must also be close in
 * the scaled units, whatever those of the model.
 */
final class RowTolerance {

  private RowTolerance() {}

  /** The most that a feasible point may seem to miss a row by. */
  static double ofProof(Problem problem, int row, double[] x) {
    SparseMatrix matrix = problem.matrix();
    double tolerance = matrix.allowance(row);
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int j = matrix.column()[at];
      if (x[j] != 0
          && !(problem.isInteger(j) && matrix.isExact(at) && !problem.switches().hasRow(row))) {
        double share = problem.isInteger(j) ? Tolerances.DATA_ROUNDING : Tolerances.BOUND_NOISE;
        tolerance += share * Math.abs(matrix.value()[at] * x[j]);
      }
    }
    return tolerance;
  }

  /** Far out any contradiction is small next to its terms, so there they earn only rounding. */
  static double ofCandidate(Problem problem, int row, double[] x) {
    SparseMatrix matrix = problem.matrix();
    double share =
        matrix.allowance(row) == 0 ? Tolerances.FEASIBILITY : Tolerances.LOOSEST_FEASIBILITY;
    double accuracy = 0;
    boolean continuous = false;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      double value = Math.abs(x[matrix.column()[at]]);
      continuous |= !problem.isInteger(matrix.column()[at]);
      accuracy +=
          Math.abs(matrix.value()[at])
              * (share * (Tolerances.SMALL + Math.min(value, Tolerances.COUNTED_SIZE))
                  + Tolerances.DATA_ROUNDING * value);
    }
    if (matrix.allowance(row) == 0) {
      return accuracy;
    }
    return Math.min(ofProof(problem, row, x), continuous ? accuracy : Double.POSITIVE_INFINITY);
  }

  static double ofProof(Problem problem, QuadraticRow row, double[] x) {
    return row.allowance()
        + 2 * Tolerances.BOUND_NOISE * row.terms(x, j -> !problem.isInteger(j))
        + Tolerances.DATA_ROUNDING * row.terms(x, j -> true);
  }

  /**
   * Where the gradient vanishes a point gains the square root of its violation, so it gets less.
   */
  static double ofCandidate(Problem problem, QuadraticRow row, double[] x) {
    if (IntStream.of(row.column()).allMatch(problem::isInteger)) {
      return ofProof(problem, row, x);
    }
    double[] gradient = row.gradient(x);
    double slope = 0;
    double rounding = Tolerances.DATA_ROUNDING * row.terms(x, j -> true);
    boolean far = false;
    for (int a = 0; a < gradient.length; a++) {
      slope += problem.isInteger(row.column()[a]) ? 0 : Math.abs(gradient[a]);
      far |= isFarOut(problem, row.column()[a], x);
    }
    double counted = Tolerances.COUNTED_SIZE * Tolerances.COUNTED_SIZE;
    return Tolerances.QUADRATIC_SEARCH * Math.min(row.terms(x, j -> !problem.isInteger(j)), counted)
        + Vectors.clamp(
            Tolerances.LOOSEST_FEASIBILITY * slope,
            Tolerances.QUADRATIC_ALLOWANCE * row.allowance(),
            row.allowance())
        + (far && row.allowance() > 0
            ? Math.min(rounding, Tolerances.FAR_VIOLATION * row.allowance())
            : rounding);
  }

  private static boolean isFarOut(Problem problem, int j, double[] x) {
    return Math.abs(x[j]) > Tolerances.FAR
        && Double.isInfinite((x[j] > 0 ? problem.upper() : problem.lower())[j]);
  }
}
