package dev.gqp.core.problem;

import dev.gqp.core.numeric.Tolerances;
import java.util.stream.IntStream;

/**
 * How far a point may miss a row, with its integers put in. Only what may be inexact counts: the
 * continuous terms, and data that are not whole numbers. So a big-M earns no slack.
 */
public final class RowTolerance {
  private static final double LAST_DECIMAL = Math.pow(10, -Tolerances.SOLUTION_DECIMALS);

  private RowTolerance() {}

  /** What a returned point is allowed in the model's own units; INFEASIBLE rules out as much. */
  public static double ofAnswer(Problem problem, int row, double[] x) {
    SparseMatrix matrix = problem.matrix();
    double smallest = Double.POSITIVE_INFINITY;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      smallest = Math.min(smallest, Math.abs(matrix.value()[at]));
    }
    double terms = 0;
    double weight = 0;
    double rounding = 0;
    boolean hasBigM = false;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int j = matrix.column()[at];
      double size = Math.abs(matrix.value()[at]);
      boolean bigM = problem.isInteger(j) && size >= Tolerances.BIG_M * smallest;
      hasBigM |= bigM;
      if (!problem.isInteger(j)) {
        // Once for the term, and once for the part of the limit that it meets.
        terms += 2 * size * Math.abs(x[j]) * matrix.looseness(at);
        weight += size * matrix.looseness(at);
        rounding += size * (Tolerances.BOUND_NOISE * Math.abs(x[j]) + LAST_DECIMAL);
      } else if (!bigM && !matrix.isWhole(at)) {
        terms += size * Math.abs(x[j]);
      }
    }
    int own = problem.variables() + row;
    terms += hasBigM ? 0 : Math.max(rounded(problem.lower()[own]), rounded(problem.upper()[own]));
    return Tolerances.ANSWER_FEASIBILITY * terms + Tolerances.ANSWER_NOISE * weight + rounding;
  }

  private static double rounded(double limit) {
    return limit == Math.rint(limit) ? 0 : Math.abs(limit);
  }

  /**
   * The stricter tolerance of the search, on the scaled problem. Far out any contradiction is small
   * next to its terms, so there they earn no more than their rounding.
   */
  static double ofSearch(Problem problem, int row, double[] x) {
    SparseMatrix matrix = problem.matrix();
    double tolerance = 0;
    double weight = 0;
    double wholeTerms = 0;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int j = matrix.column()[at];
      double size = Math.abs(matrix.value()[at]);
      double value = Math.abs(x[j]);
      double looseness = matrix.looseness(at);
      weight += problem.isInteger(j) ? 0 : size * looseness;
      if (value != 0 && problem.isInteger(j) && matrix.isWhole(at)) {
        wholeTerms += size * value;
      } else {
        tolerance +=
            size
                * (Tolerances.FEASIBILITY * looseness * Math.min(value, Tolerances.COUNTED_SIZE)
                    + Math.ulp(1.0) * value);
      }
    }
    // The limit's own rounding, which the continuous variables must be free to take up.
    double ofLimit =
        Math.min(Tolerances.DATA_ROUNDING * wholeTerms, Tolerances.FEASIBILITY * weight);
    return tolerance + ofLimit + Tolerances.FEASIBILITY * Tolerances.SMALL * weight;
  }

  /**
   * What a returned point may miss a quadratic row by. Terms in integers earn only their rounding.
   */
  public static double ofAnswer(Problem problem, QuadraticRow row, double[] x) {
    double[] gradient = row.gradient(x);
    double rounding = 0;
    for (int a = 0; a < gradient.length; a++) {
      rounding += problem.isInteger(row.column()[a]) ? 0 : LAST_DECIMAL * Math.abs(gradient[a]);
    }
    return rounding
        + Tolerances.QUADRATIC_FEASIBILITY * continuousTerms(problem, row, x)
        + floorOf(problem, row)
        + 2 * Tolerances.DATA_ROUNDING * row.terms(x, j -> true);
  }

  /** On the scaled problem. Here too a far point earns no more than one of the counted size. */
  static double ofSearch(Problem problem, QuadraticRow row, double[] x) {
    double tolerance =
        Tolerances.QUADRATIC_SEARCH * continuousTerms(problem, row, x)
            + Tolerances.FEASIBILITY / Tolerances.QUADRATIC_FEASIBILITY * floorOf(problem, row)
            + Math.ulp(1.0) * row.terms(x, j -> true);
    return Math.min(
        tolerance, Tolerances.QUADRATIC_SEARCH * Tolerances.COUNTED_SIZE * Tolerances.COUNTED_SIZE);
  }

  private static double continuousTerms(Problem problem, QuadraticRow row, double[] x) {
    return row.terms(x, j -> !problem.isInteger(j));
  }

  private static double floorOf(Problem problem, QuadraticRow row) {
    return IntStream.of(row.column()).allMatch(problem::isInteger) ? 0 : row.floor();
  }
}
