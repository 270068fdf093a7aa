package dev.gqp.reduce;

import dev.gqp.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Limits such as 1e9 or 2⁵³, which modellers write for "no limit". They skew the scaling and drown
 * every bound in rounding, so the problem is better solved without them first.
 */
public final class FarLimits {
  private static final double LEAST = 1e9;

  /** The factor by which they must exceed all smaller limits. */
  private static final double GAP = 1e5;

  private FarLimits() {}

  /** The problem without such limits on its variables, or null if it has none. */
  public static @Nullable Problem dropped(Problem problem) {
    int n = problem.variables();
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    if (IntStream.range(0, n).noneMatch(j -> isFar(-lower[j], LEAST) || isFar(upper[j], LEAST))) {
      return null;
    }
    double threshold = threshold(problem);
    boolean any = false;
    for (int j = 0; j < n; j++) {
      any |= isFar(-lower[j], threshold) || isFar(upper[j], threshold);
      lower[j] = isFar(-lower[j], threshold) ? Double.NEGATIVE_INFINITY : lower[j];
      upper[j] = isFar(upper[j], threshold) ? Double.POSITIVE_INFINITY : upper[j];
    }
    return any ? problem.withLimits(lower, upper) : null;
  }

  private static boolean isFar(double outward, double threshold) {
    return outward >= threshold && Double.isFinite(outward);
  }

  /** The first limit of a variable, by size, that leaves all smaller ones far behind. */
  private static double threshold(Problem problem) {
    int n = problem.variables();
    double[] sizes = new double[2 * n];
    Arrays.setAll(sizes, k -> Math.abs((k < n ? problem.lower() : problem.upper())[k % n]));
    Arrays.sort(sizes);
    double previous = 1;
    for (double size : sizes) {
      if (size >= LEAST && size >= GAP * previous) {
        return size;
      }
      previous = Math.max(previous, size);
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Whether a point of the problem without them keeps the limits of the variables after all. */
  public static boolean holdAt(Problem problem, double[] x) {
    return IntStream.range(0, x.length)
        .noneMatch(
            j ->
                x[j] > Math.max(problem.upper()[j], LEAST)
                    || x[j] < Math.min(problem.lower()[j], -LEAST));
  }
}
