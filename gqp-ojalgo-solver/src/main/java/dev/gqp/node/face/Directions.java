package dev.gqp.node.face;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.RowSpace;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Checks a computed direction against the original rows. The arguments from curvature need one that
 * leaves certain rows where they are, and elimination can take a small change for none.
 */
public final class Directions {
  private Directions() {}

  /**
   * Whether a direction over all coordinates keeps each row that may bind and that it shows as 0.
   */
  public static boolean isGenuine(Region region, double[] direction, Effort effort) {
    int n = region.problem().variables();
    return keeps(
        region.problem(),
        direction,
        i -> direction[n + i] == 0 && !region.isInterior(n + i),
        effort);
  }

  /**
   * Whether the direction keeps the chosen rows to rounding, which every proof allows for, or is
   * close to one that keeps them exactly.
   */
  static boolean keeps(Problem problem, double[] direction, IntPredicate chosen, Effort effort) {
    SparseMatrix matrix = problem.matrix();
    boolean rounding = true;
    for (int i = 0; i < problem.rows() && rounding; i++) {
      double change = chosen.test(i) ? Math.abs(matrix.dot(i, direction)) : 0;
      rounding = change == 0 || change <= Tolerances.ROUNDING * matrix.absoluteDot(i, direction);
    }
    effort.spend(matrix.entries());
    return rounding || canBeCorrected(problem, direction, chosen, effort);
  }

  private static boolean canBeCorrected(
      Problem problem, double[] direction, IntPredicate chosen, Effort effort) {
    SparseMatrix matrix = problem.matrix();
    int n = problem.variables();
    int[] support = IntStream.range(0, n).filter(j -> direction[j] != 0).toArray();
    double largestError = Tolerances.EQUATION_DRIFT * Vectors.largestMagnitude(direction, n);
    RowSpace span = new RowSpace(support.length);
    for (int i = 0; i < problem.rows(); i++) {
      double terms = chosen.test(i) ? matrix.absoluteDot(i, direction) : 0;
      if (terms > 0) {
        double[] row = new double[support.length];
        for (int k = 0; k < row.length; k++) {
          row[k] = matrix.get(i, support[k]);
        }
        double error = Math.abs(matrix.dot(i, direction)) + Tolerances.DATA_ROUNDING * terms;
        effort.spend(span.work());
        if (!span.add(row, error, largestError)) {
          return false;
        }
      }
    }
    return true;
  }
}
