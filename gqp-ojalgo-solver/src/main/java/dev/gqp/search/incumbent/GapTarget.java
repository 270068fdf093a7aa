package dev.gqp.search.incumbent;

import dev.gqp.core.numeric.Tolerances;

/**
 * How close a bound must come to the incumbent. One block of a problem gets a share of the gap that
 * the whole objective allows.
 *
 * @param gap the relative gap
 * @param floor the absolute gap that always suffices
 * @param rest the objective of everything outside the block
 * @param limit the value of the block above which the user wants no point
 */
public record GapTarget(double gap, double floor, double rest, double share, double limit) {

  /** Any feasible point will do. */
  public static final GapTarget ANY_POINT = new GapTarget(0, Double.POSITIVE_INFINITY, 0, 1);

  public GapTarget(double gap, double floor, double rest, double share) {
    this(gap, floor, rest, share, Double.POSITIVE_INFINITY);
  }

  /** The gap allowed at this value of the block's objective. */
  public double tolerance(double value) {
    return share * Math.max(floor, gap * Math.abs(value + rest));
  }

  /** Whether a bound is close enough to a finite value. */
  public boolean isMet(double value, double bound) {
    return Double.isFinite(value) && value - bound <= tolerance(value);
  }

  /** The value up to which a point ties with a minimum. */
  public double tie(double value) {
    return value + Math.max(floor, Tolerances.TIE * Math.abs(value + rest));
  }
}
