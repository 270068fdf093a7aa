package dev.gqp.oracle;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * An exact fraction in lowest terms. ojAlgo's RationalNumber rounds when it overflows, and the
 * oracle's fractions are nearly all tiny, so these are held in longs until they outgrow 31 bits.
 */
final class Rational {

  static final Rational ZERO = new Rational(0, 1, null);
  static final Rational ONE = new Rational(1, 1, null);

  /** Two products of parts this long can be added in a long. */
  private static final int SMALL_BITS = 31;

  private record Large(BigInteger numerator, BigInteger denominator) {}

  private final long numerator;
  private final long denominator;
  private final @Nullable Large large;

  private Rational(long numerator, long denominator, @Nullable Large large) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.large = large;
  }

  static Rational of(BigDecimal value) {
    BigDecimal scaled = value.setScale(Math.max(0, value.scale()));
    return reduced(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
  }

  int signum() {
    return large == null ? Long.signum(numerator) : large.numerator.signum();
  }

  boolean isZero() {
    return signum() == 0;
  }

  Rational negate() {
    return large == null
        ? new Rational(-numerator, denominator, null)
        : new Rational(0, 0, new Large(large.numerator.negate(), large.denominator));
  }

  Rational plus(Rational other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (large == null && other.large == null) {
      return reduced(
          numerator * other.denominator + other.numerator * denominator,
          denominator * other.denominator);
    }
    return reduced(
        top().multiply(other.bottom()).add(other.top().multiply(bottom())),
        bottom().multiply(other.bottom()));
  }

  Rational minus(Rational other) {
    return plus(other.negate());
  }

  Rational times(Rational other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    return large == null && other.large == null
        ? reduced(numerator * other.numerator, denominator * other.denominator)
        : reduced(top().multiply(other.top()), bottom().multiply(other.bottom()));
  }

  Rational reciprocal() {
    if (isZero()) {
      throw new ArithmeticException("Division by zero");
    }
    return large == null
        ? new Rational(signum() * denominator, Math.abs(numerator), null)
        : reduced(signum() < 0 ? bottom().negate() : bottom(), top().abs());
  }

  BigInteger top() {
    return large == null ? BigInteger.valueOf(numerator) : large.numerator;
  }

  BigInteger bottom() {
    return large == null ? BigInteger.valueOf(denominator) : large.denominator;
  }

  double doubleValue() {
    return new BigDecimal(top())
        .divide(new BigDecimal(bottom()), MathContext.DECIMAL128)
        .doubleValue();
  }

  private static Rational reduced(long numerator, long denominator) {
    long divisor = denominator == 1 ? 1 : gcd(Math.abs(numerator), denominator);
    long top = divisor == 1 ? numerator : numerator / divisor;
    long bottom = divisor == 1 ? denominator : denominator / divisor;
    return (Math.abs(top) | bottom) >> SMALL_BITS == 0
        ? new Rational(top, bottom, null)
        : new Rational(0, 0, new Large(BigInteger.valueOf(top), BigInteger.valueOf(bottom)));
  }

  private static Rational reduced(BigInteger numerator, BigInteger denominator) {
    BigInteger divisor = numerator.gcd(denominator);
    BigInteger top = numerator.divide(divisor);
    BigInteger bottom = denominator.divide(divisor);
    return top.abs().or(bottom).bitLength() <= SMALL_BITS
        ? new Rational(top.longValue(), bottom.longValue(), null)
        : new Rational(0, 0, new Large(top, bottom));
  }

  private static long gcd(long first, long second) {
    long a = first;
    long b = second;
    while (b != 0) {
      long remainder = a % b;
      a = b;
      b = remainder;
    }
    return a;
  }
}
