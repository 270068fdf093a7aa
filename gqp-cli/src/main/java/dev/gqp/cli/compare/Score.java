package dev.gqp.cli.compare;

import dev.gqp.cli.compare.Result.Verdict;
import java.util.List;

/**
 * One solver's totals over some models.
 *
 * @param mean the geometric mean of seconds shifted by 0.1, with unsolved and wrong runs counted at
 *     the limit
 * @param bestEarly the models whose best known value the solver held within a second
 */
record Score(int models, long solved, long wrong, double mean, long bestEarly) {
  private static final double SHIFT = 0.1;
  private static final double EARLY_SECONDS = 1;

  static Score of(List<Result> results, Contender solver, double limit) {
    List<Result> own = results.stream().filter(result -> result.solver() == solver).toList();
    double logMean =
        own.stream()
            .mapToDouble(result -> result.verdict() == Verdict.SOLVED ? result.seconds() : limit)
            .map(seconds -> Math.log(seconds + SHIFT))
            .average()
            .orElse(Double.NaN);
    return new Score(
        own.size(),
        own.stream().filter(result -> result.verdict() == Verdict.SOLVED).count(),
        own.stream().filter(result -> result.verdict() == Verdict.WRONG).count(),
        Math.exp(logMean) - SHIFT,
        own.stream().filter(result -> result.secondsToBest() <= EARLY_SECONDS).count());
  }
}
