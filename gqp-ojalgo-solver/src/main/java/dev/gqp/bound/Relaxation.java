package dev.gqp.bound;

import dev.gqp.face.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * What a bound found on a region.
 *
 * @param bound +∞ for an empty region, −∞ if nothing is proven
 * @param noise how much of a shortfall of the bound may be rounding error
 * @param point the variables at the relaxation's minimum
 * @param errors for each variable, how much of the relaxation's error a branching on it removes
 * @param ray a direction that may prove the problem unbounded
 */
public record Relaxation(
    double bound,
    double noise,
    double @Nullable [] point,
    double @Nullable [] errors,
    double @Nullable [] ray,
    @Nullable WarmStart warm) {

  public static final Relaxation EMPTY =
      new Relaxation(Double.POSITIVE_INFINITY, 0, null, null, null, null);

  /** The bound does not apply to the region, or failed on it. */
  public static final Relaxation NONE =
      new Relaxation(Double.NEGATIVE_INFINITY, 0, null, null, null, null);
}
