package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Feasibility;
import java.util.Arrays;

/** Moves the limits of the rows outwards by what a feasible point may miss them by. */
public final class Widening {

  private Widening() {}

  /** By a share of the tolerance at a point. What is left of it stays with the rows. */
  public static ExactProblem at(ExactProblem problem, double[] x, double share) {
    return problem.withRows(
        problem.rows().stream()
            .map(row -> widened(row, share * Feasibility.toleranceAt(problem, row, x), 1 - share))
            .toList());
  }

  /** The problem that has every feasible point, up to the {@link Sizes} that count. */
  public static ExactProblem full(ExactProblem problem, Effort effort) {
    double[] size = Sizes.typical(problem);
    try {
      // The rows limit the variables, and with them the tolerance.
      return within(problem, Sizes.narrowed(within(problem, size), size, effort));
    } catch (Stopped stopped) {
      return within(problem, size);
    }
  }

  private static ExactProblem within(ExactProblem problem, double[] size) {
    double[] step = new double[size.length];
    Arrays.setAll(step, j -> problem.isInteger(j) ? 0 : Tolerances.LAST_DIGITS * (1 + size[j]));
    return problem.withRows(
        problem.rows().stream()
            .map(
                row ->
                    widened(
                        row,
                        row.tolerance() + row.form().sensitivity(size, step),
                        Tolerances.SMALL))
            .toList());
  }

  private static ExactRow widened(ExactRow row, double by, double shareLeft) {
    Fraction step = Fraction.ofPrinted(by);
    return new ExactRow(
        row.form(),
        row.lower().minus(step),
        row.upper().plus(step),
        shareLeft * row.tolerance(),
        shareLeft * row.allowance());
  }
}
