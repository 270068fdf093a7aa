package dev.gqp.convex.simplex;

import java.util.function.DoubleSupplier;

/**
 * Says when a descent has gone far enough. A bound need only show on which side of a level the
 * minimum lies, and a local search can stop once its steps cease to gain.
 */
final class Sufficiency {
  // The shares of the distance to the level that may be left ungained.
  private static final double SHARE_ABOVE = 0.5;
  private static final double SHARE_BELOW = 0.002;

  /** The gain is measured over this many steps. */
  private static final int WINDOW = 50;

  private final double level;
  private double earlier = Double.POSITIVE_INFINITY;

  /** Takes an infinite level where there is none. */
  Sufficiency(double level) {
    this.level = level;
  }

  /** Whether the most that could still be gained is small beside the distance to the level. */
  boolean isDecided(double value, DoubleSupplier possibleGain) {
    double above = value - level;
    return Double.isFinite(level)
        && possibleGain.getAsDouble() < (above > 0 ? SHARE_ABOVE * above : SHARE_BELOW * -above);
  }

  /** Whether the last steps gained only noise, or little of the way down from the level. */
  boolean hasStalled(int step, double value, DoubleSupplier noise) {
    if (step % WINDOW != 0) {
      return false;
    }
    double gain = earlier - value;
    earlier = value;
    return gain
        < Math.max(noise.getAsDouble(), Double.isFinite(level) ? SHARE_BELOW * (level - value) : 0);
  }
}
