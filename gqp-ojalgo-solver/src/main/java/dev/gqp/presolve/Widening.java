package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.stream.IntStream;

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

  /**
   * The problem that has every feasible point. Far enough out, the last digits of a point are worth
   * any contradiction, so a variable counts for no more than a multiple of its typical size.
   */
  public static ExactProblem full(ExactProblem problem, Effort effort) {
    Problem rounded = Rounding.of(problem).problem();
    double[] unit = Scaling.of(rounded).unit();
    double forced = problem.rows().stream().mapToDouble(Widening::forcedSize).max().orElse(0);
    double[] size = new double[problem.variables()];
    Arrays.setAll(
        size,
        j ->
            Math.min(
                problem.domain(j).reach(),
                Math.abs(problem.domain(j).clamp(0)) + forced + Tolerances.COUNTED_SIZE * unit[j]));
    // The rows limit the variables, and with them the tolerance.
    Region ranges;
    try {
      ranges = ImpliedIntegerRanges.rangesOf(within(problem, size), effort);
    } catch (Stopped stopped) {
      return within(problem, size);
    }
    for (int j = 0; j < size.length && !ranges.isEmpty(); j++) {
      size[j] = Math.min(size[j], Math.max(-ranges.lower()[j], ranges.upper()[j]));
    }
    return within(problem, size);
  }

  /** The size that some variable of a linear row has at each of its points. */
  private static double forcedSize(ExactRow row) {
    double distance = Math.max(row.lower().toDouble(), -row.upper().toDouble());
    return row.isLinear() && row.form().size() > 0 && distance > 0
        ? distance
            / IntStream.range(0, row.form().size())
                .mapToDouble(t -> Math.abs(row.form().rounded(t)))
                .sum()
        : 0;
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
