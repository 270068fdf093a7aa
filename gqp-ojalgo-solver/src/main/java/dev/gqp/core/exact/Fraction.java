package dev.gqp.core.exact;

import java.math.BigDecimal;
import java.math.BigInteger;

/** A rational number with a positive denominator. ojAlgo's own has only longs for its parts. */
public record Fraction(BigInteger numerator, BigInteger denominator) {
  public static final Fraction ZERO = new Fraction(BigInteger.ZERO, BigInteger.ONE);
  public static final Fraction ONE = new Fraction(BigInteger.ONE, BigInteger.ONE);

  /** The bits of a quotient that are computed on the way to a double. */
  private static final int QUOTIENT_BITS = 64;

  public static Fraction of(BigDecimal value) {
    return value.scale() <= 0
        ? of(value.toBigIntegerExact())
        : reduced(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  public static Fraction of(BigInteger value) {
    return new Fraction(value, BigInteger.ONE);
  }

  /** The exact value of a finite double. */
  public static Fraction of(double value) {
    int exponent = Math.getExponent(value) - 52;
    BigInteger mantissa = BigInteger.valueOf((long) Math.scalb(value, -exponent));
    return exponent >= 0
        ? of(mantissa.shiftLeft(exponent))
        : reduced(mantissa, BigInteger.ONE.shiftLeft(-exponent));
  }

  private static Fraction reduced(BigInteger numerator, BigInteger denominator) {
    BigInteger common = numerator.gcd(denominator);
    common = denominator.signum() < 0 ? common.negate() : common;
    return new Fraction(numerator.divide(common), denominator.divide(common));
  }

  public Fraction plus(Fraction other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    BigInteger common = denominator.gcd(other.denominator);
    BigInteger mine = denominator.divide(common);
    BigInteger theirs = other.denominator.divide(common);
    return reduced(
        numerator.multiply(theirs).add(other.numerator.multiply(mine)),
        denominator.multiply(theirs));
  }

  public Fraction minus(Fraction other) {
    return plus(other.negated());
  }

  public Fraction negated() {
    return new Fraction(numerator.negate(), denominator);
  }

  public Fraction times(Fraction other) {
    return reduced(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  public Fraction over(Fraction other) {
    return reduced(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  /** The largest whole number that does not exceed this one. */
  public Fraction floor() {
    return of(numerator.subtract(numerator.mod(denominator)).divide(denominator));
  }

  /** The largest fraction of which both are whole multiples. */
  public Fraction gcd(Fraction other) {
    return reduced(
        numerator.multiply(other.denominator).gcd(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public int signum() {
    return numerator.signum();
  }

  /** Right to about one unit in the last place, and never zero unless the fraction is. */
  public double toDouble() {
    int shift = QUOTIENT_BITS - numerator.bitLength() + denominator.bitLength();
    BigInteger quotient =
        shift >= 0
            ? numerator.shiftLeft(shift).divide(denominator)
            : numerator.divide(denominator.shiftLeft(-shift));
    double value = Math.scalb(quotient.doubleValue(), -shift);
    return value == 0 ? signum() * Double.MIN_VALUE : value;
  }

  /** The work of an operation on this number, in products of machine words. */
  long work() {
    long words = (numerator.bitLength() + denominator.bitLength()) / Integer.SIZE + 1L;
    return 200 + 30 * words * words;
  }
}
