package dev.gqp.core.problem;

/** A range for each coordinate of a problem, which constraints may narrow. */
public interface Ranges {

  Problem problem();

  /** The lower ends, to be read only. */
  double[] lower();

  /** The upper ends, to be read only. */
  double[] upper();

  /**
   * Applies zⱼ ≥ value, if that is worth while.
   *
   * @param error how far rounding may have moved the value
   * @param allowance how much further a point may go that only nearly meets the constraints
   */
  void atLeast(int j, double value, double error, double allowance);

  /** Likewise zⱼ ≤ value. */
  void atMost(int j, double value, double error, double allowance);

  boolean isEmpty();

  void markEmpty();

  default boolean isFixed(int j) {
    return lower()[j] == upper()[j];
  }
}
