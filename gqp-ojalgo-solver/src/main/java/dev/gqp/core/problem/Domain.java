package dev.gqp.core.problem;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Vectors;

/** The values that a variable may take. */
public record Domain(Fraction lower, Fraction upper, boolean integer) {

  /** An integer's bounds are rounded inwards. */
  public static Domain of(Fraction lower, Fraction upper, boolean integer) {
    return integer
        ? new Domain(lower.ceil(), upper.floor(), true)
        : new Domain(lower, upper, false);
  }

  public Domain within(Fraction from, Fraction to) {
    return new Domain(from, to, integer);
  }

  public Domain fixedAt(Fraction value) {
    return within(value, value);
  }

  public Fraction end(boolean isUpper) {
    return isUpper ? upper : lower;
  }

  public boolean isEmpty() {
    return upper.isBelow(lower);
  }

  public boolean isFixed() {
    return lower.equals(upper);
  }

  public boolean isBounded() {
    return lower.isFinite() && upper.isFinite();
  }

  /** Whether it is an integer with just two values. */
  public boolean isBinary() {
    return integer && lower.plus(Fraction.ONE).equals(upper);
  }

  public boolean isOnBound(double value) {
    return value == lower.toDouble() || value == upper.toDouble();
  }

  /** The largest magnitude of a value. */
  public double reach() {
    return Math.max(Math.abs(lower.toDouble()), Math.abs(upper.toDouble()));
  }

  /** The nearest value, whole for an integer. Adding zero turns −0 into 0. */
  public double clamp(double value) {
    return Vectors.clamp(integer ? Math.rint(value) : value, lower.toDouble(), upper.toDouble())
        + 0.0;
  }
}
