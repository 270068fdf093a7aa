package dev.gqp.presolve;

import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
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

  /** In units of this size, the search's tolerances are as large as ordinary values. */
  private static final double BLURRING = 1e12;

  private FarLimits() {}

  /** The problem without such limits on its variables, or null if it has none. */
  public static @Nullable Problem dropped(Problem problem) {
    double[] sizes = new double[2 * problem.coordinates()];
    Arrays.setAll(sizes, facet -> outwardSize(problem, facet));
    if (Vectors.largestMagnitude(sizes, sizes.length) < LEAST) {
      return null;
    }
    double threshold = threshold(sizes);
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    boolean any = false;
    for (int k = 0; k < lower.length; k++) {
      any |= sizes[2 * k] >= threshold || sizes[2 * k + 1] >= threshold;
      lower[k] = sizes[2 * k] >= threshold ? Double.NEGATIVE_INFINITY : lower[k];
      upper[k] = sizes[2 * k + 1] >= threshold ? Double.POSITIVE_INFINITY : upper[k];
    }
    return any ? problem.withLimits(lower, upper) : null;
  }

  /** How far from zero a bound or a row with one entry lets its variable go; else 0. */
  private static double outwardSize(Problem problem, int facet) {
    int row = facet / 2 - problem.variables();
    double size = facet % 2 == 0 ? -problem.lower()[facet / 2] : problem.upper()[facet / 2];
    if (Double.isInfinite(size) || (row >= 0 && problem.matrix().entries(row) != 1)) {
      return 0;
    }
    return row < 0
        ? size
        : size / Math.abs(problem.matrix().value()[problem.matrix().start()[row]]);
  }

  /** The first limit, by size, that leaves all smaller ones far behind. */
  private static double threshold(double[] sizes) {
    double previous = 1;
    for (double size : Arrays.stream(sizes).map(Math::abs).sorted().toArray()) {
      if (size >= LEAST && size >= GAP * previous) {
        return size;
      }
      previous = Math.max(previous, size);
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Whether a point of the problem without them stays well away from them. */
  public static boolean holdAt(Problem problem, Problem dropped, double[] x) {
    double[] z = problem.coordinatesOf(x);
    return IntStream.range(0, z.length)
        .noneMatch(
            k ->
                (2 * z[k] > problem.upper()[k] && Double.isInfinite(dropped.upper()[k]))
                    || (2 * z[k] < problem.lower()[k] && Double.isInfinite(dropped.lower()[k])));
  }

  /** Whether a point meets them. */
  public static boolean areMetAt(Problem problem, double[] x) {
    double[] z = problem.coordinatesOf(x);
    return IntStream.range(0, 2 * z.length)
        .noneMatch(
            facet ->
                outwardSize(problem, facet) >= LEAST
                    && (facet % 2 == 0
                        ? z[facet / 2] < problem.lower()[facet / 2]
                        : z[facet / 2] > problem.upper()[facet / 2]));
  }

  /**
   * Whether they would set so large a unit for a continuous variable that no proof near 0 holds.
   */
  public static boolean blurValues(Problem problem, Problem dropped) {
    return IntStream.range(0, 2 * problem.coordinates())
        .anyMatch(
            facet ->
                outwardSize(problem, facet) >= BLURRING
                    && outwardSize(dropped, facet) == 0
                    && !problem.isInteger(variableOf(problem, facet / 2)));
  }

  /** A variable itself, or the first of a row. */
  private static int variableOf(Problem problem, int coordinate) {
    int row = coordinate - problem.variables();
    return row < 0 ? coordinate : problem.matrix().column()[problem.matrix().start()[row]];
  }
}
