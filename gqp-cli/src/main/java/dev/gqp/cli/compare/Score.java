package dev.gqp.cli.compare;

import dev.gqp.cli.compare.Result.Quality;
import dev.gqp.cli.compare.Result.Verdict;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One solver's totals over some models.
 *
 * @param mean the geometric mean of seconds shifted by 0.1, with unsolved and wrong runs counted at
 *     the limit
 * @param bestEarly the models whose best known value the solver held within a second
 * @param withPoint the models on which its point passes the check
 * @param nearBest those of them on which it is within 1% of the best known value
 * @param medianToFirst the median of seconds to the first point where there is one, or NaN
 */
record Score(
    int models,
    long solved,
    long wrong,
    double mean,
    long bestEarly,
    long withPoint,
    long nearBest,
    double medianToFirst) {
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
        own.stream().filter(result -> result.secondsToBest() <= EARLY_SECONDS).count(),
        own.stream().filter(result -> result.quality() != Quality.NONE).count(),
        own.stream().filter(result -> result.quality() == Quality.NEAR_BEST).count(),
        median(own.stream().mapToDouble(Result::secondsToFirst).filter(Double::isFinite)));
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }
}
