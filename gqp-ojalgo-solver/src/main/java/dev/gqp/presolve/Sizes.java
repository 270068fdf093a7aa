package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Rounding;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How large the variables of a problem can be, which decides what their tolerance is worth. */
final class Sizes {
  private Sizes() {}

  /** The rows' allowances grow by what a step in each variable can change. */
  static ExactProblem allowingMoves(ExactProblem problem, double[] step, Effort effort) {
    boolean inProducts = problem.factorsOfRows().stream().anyMatch(j -> step[j] > 0);
    return problem.allowingMoves(
        step, inProducts ? narrowed(problem, typical(problem), effort) : new double[step.length]);
  }

  /**
   * Far enough out, the last digits of a point are worth any contradiction. So a variable without a
   * near limit counts for a multiple of its typical size, beyond what some row forces.
   */
  static double[] typical(ExactProblem problem) {
    double[] unit = Scaling.of(Rounding.of(problem).problem()).unit();
    double forced = problem.rows().stream().mapToDouble(Sizes::forcedBy).max().orElse(0);
    double[] size = new double[problem.variables()];
    Arrays.setAll(
        size,
        j -> {
          Domain domain = problem.domain(j);
          double counted = Math.abs(domain.clamp(0)) + forced + Tolerances.COUNTED_SIZE * unit[j];
          return domain.reach() <= Tolerances.FAR * counted ? domain.reach() : counted;
        });
    return size;
  }

  /** The size that some variable of a linear row has at each of its points. */
  private static double forcedBy(ExactRow row) {
    double distance = Math.max(row.lower().toDouble(), -row.upper().toDouble());
    return row.isLinear() && row.form().size() > 0 && distance > 0
        ? distance
            / IntStream.range(0, row.form().size())
                .mapToDouble(t -> Math.abs(row.form().rounded(t)))
                .sum()
        : 0;
  }

  /** Lowers sizes to what a problem's rows imply. */
  static double[] narrowed(ExactProblem problem, double[] size, Effort effort) {
    Region ranges = ImpliedIntegerRanges.rangesOf(problem, effort);
    double[] narrowed = size.clone();
    for (int j = 0; j < size.length && !ranges.isEmpty(); j++) {
      narrowed[j] = Math.min(size[j], Math.max(-ranges.lower()[j], ranges.upper()[j]));
    }
    return narrowed;
  }
}
