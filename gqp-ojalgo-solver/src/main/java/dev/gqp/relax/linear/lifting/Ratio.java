package dev.gqp.relax.linear.lifting;

import dev.gqp.core.numeric.Intervals;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import java.util.Map;
import java.util.TreeMap;

/**
 * The column s that stands for x²/t, with t ≥ 0. A cone Σ d·x² ≤ e·t·u with u ≥ 0 is Σ d·s ≤ e·u,
 * and each s is convex, so that tangents alone describe it.
 *
 * @param limit u
 * @param share at least e/d
 */
public record Ratio(int column, int numerator, int denominator, int limit, double share) {
  double valueAt(double[] x) {
    return x[denominator] > 0 ? x[numerator] * x[numerator] / x[denominator] : 0;
  }

  void enclose(double[] lower, double[] upper) {
    lower[column] = 0;
    upper[column] = Math.max(0, Intervals.above(share, upper[limit]));
  }

  /** The tangent that cuts x off deepest, which is the one at x if x is on the surface. */
  public Row tangentNear(double[] x) {
    double v = x[numerator];
    double difference = x[column] - x[denominator];
    double radius = Math.hypot(2 * v, difference);
    double r =
        difference <= 0
            ? 2 * v / (radius - difference + Double.MIN_NORMAL)
            : (radius + difference) / (2 * v);
    return tangent(r);
  }

  /** s ≥ 2r·x − r²·t for any r. */
  public Row tangent(double r) {
    // The square of a float is exact.
    double slope = (float) Vectors.clamp(r, -Tolerances.FAR, Tolerances.FAR);
    return Row.of(
        new TreeMap<>(Map.of(column, 1.0, numerator, -2 * slope, denominator, slope * slope)),
        0,
        Double.POSITIVE_INFINITY);
  }
}
