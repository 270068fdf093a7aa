package dev.gqp.search.portfolio;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Completes a start that gives only some values, by a short search over the other variables. */
public final class PartialStart {
  private static final long WORK = 300_000_000;

  private PartialStart() {}

  /**
   * Keeps all given values if that works, else those of the integers. Failing both, the missing
   * values are as near zero as their limits allow.
   *
   * @param start has NaN where there is no value
   */
  public static double[] completed(Problem problem, double[] start, Effort effort) {
    int n = problem.variables();
    double[] filled = new double[n];
    for (int j = 0; j < n; j++) {
      filled[j] =
          Vectors.clamp(
              Double.isFinite(start[j]) ? start[j] : 0, problem.lower()[j], problem.upper()[j]);
    }
    IntPredicate given = j -> Double.isFinite(start[j]) && problem.lower()[j] < problem.upper()[j];
    if (Arrays.stream(start).allMatch(Double::isFinite)) {
      return filled;
    }
    for (IntPredicate held : List.of(given, given.and(problem::isInteger))) {
      if (IntStream.range(0, n).anyMatch(held)) {
        Region region = new Region(problem);
        IntStream.range(0, n)
            .filter(held)
            .forEach(
                j -> {
                  double value = problem.isInteger(j) ? Math.rint(filled[j]) : filled[j];
                  region.setLower(j, value);
                  region.setUpper(j, value);
                });
        Problem rest = problem.withLimits(region.lower(), region.upper());
        double[] found =
            region.isEmpty()
                ? null
                : Checks.feasiblePoint(
                    problem, new NestedSearch().improve(rest, filled, WORK, effort));
        if (found != null) {
          return found;
        }
      }
    }
    return filled;
  }
}
