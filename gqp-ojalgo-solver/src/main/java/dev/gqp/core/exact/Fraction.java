package dev.gqp.core.exact;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * An immutable rational number, or an infinite limit. ojAlgo's own has only longs for its parts.
 *
 * <p>A model's numbers are decimals, and so are their sums and products. Those stay decimals, which
 * need no common divisor, and whole ones fit in a long. Only a division makes a denominator.
 */
public final class Fraction implements Comparable<Fraction> {

  public static final Fraction ZERO = of(0L);
  public static final Fraction ONE = of(1L);
  public static final Fraction HALF = of(new BigDecimal("0.5"));
  public static final Fraction INFINITY = ofPrinted(Double.POSITIVE_INFINITY);
  public static final Fraction MINUS_INFINITY = ofPrinted(Double.NEGATIVE_INFINITY);

  /** The bits of a quotient that are computed on the way to a double. */
  private static final int QUOTIENT_BITS = 64;

  /** Whole and in lowest terms beside a denominator. Null until the double is first printed. */
  private @Nullable BigDecimal numerator;

  private final BigInteger denominator;

  /** NaN until it is first asked for. */
  private volatile double nearest;

  private Fraction(@Nullable BigDecimal numerator, BigInteger denominator, double nearest) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.nearest = nearest;
  }

  public static Fraction of(BigDecimal value) {
    return new Fraction(value, BigInteger.ONE, Double.NaN);
  }

  public static Fraction of(long value) {
    return new Fraction(BigDecimal.valueOf(value), BigInteger.ONE, (double) value);
  }

  /** The exact binary value of a double. */
  public static Fraction of(double value) {
    if (Double.isInfinite(value) || isSmallWhole(value)) {
      return ofPrinted(value);
    }
    int exponent = Math.getExponent(value) - 52;
    BigInteger mantissa = BigInteger.valueOf((long) Math.scalb(value, -exponent));
    return reduced(
        mantissa.shiftLeft(Math.max(0, exponent)),
        BigInteger.ONE.shiftLeft(Math.max(0, -exponent)));
  }

  /** The decimal that a double prints as: 0.1 is a tenth. */
  public static Fraction ofPrinted(double value) {
    return isSmallWhole(value) ? of((long) value) : new Fraction(null, BigInteger.ONE, value);
  }

  /** Reads what {@link #toString} gives for a finite number. */
  public static Fraction parse(String text) {
    int bar = text.indexOf('/');
    return bar < 0
        ? of(new BigDecimal(text))
        : parse(text.substring(0, bar)).over(parse(text.substring(bar + 1)));
  }

  private static boolean isSmallWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) <= Tolerances.EXACT_INTEGERS;
  }

  private static Fraction reduced(BigInteger above, BigInteger below) {
    BigInteger common = below.signum() < 0 ? above.gcd(below).negate() : above.gcd(below);
    return new Fraction(new BigDecimal(above.divide(common)), below.divide(common), Double.NaN);
  }

  private BigDecimal numerator() {
    BigDecimal known = numerator;
    if (known == null) {
      known = BigDecimal.valueOf(nearest);
      numerator = known;
    }
    return known;
  }

  private boolean isDecimal() {
    return denominator.equals(BigInteger.ONE);
  }

  /** The number is above() / below(), both whole. */
  private BigInteger above() {
    return numerator().scale() <= 0 ? numerator().toBigInteger() : numerator().unscaledValue();
  }

  private BigInteger below() {
    return numerator().scale() <= 0 ? denominator : BigInteger.TEN.pow(numerator().scale());
  }

  public boolean isFinite() {
    return numerator != null || Double.isFinite(nearest);
  }

  /** Opposite infinities must not meet. */
  public Fraction plus(Fraction other) {
    if (!isFinite() || other.signum() == 0) {
      return this;
    } else if (!other.isFinite() || signum() == 0) {
      return other;
    } else if (isDecimal() && other.isDecimal()) {
      return of(numerator().add(other.numerator()));
    }
    BigInteger common = below().gcd(other.below());
    BigInteger mine = below().divide(common);
    BigInteger theirs = other.below().divide(common);
    return reduced(
        above().multiply(theirs).add(other.above().multiply(mine)), below().multiply(theirs));
  }

  public Fraction minus(Fraction other) {
    return plus(other.negated());
  }

  public Fraction negated() {
    BigDecimal known = numerator;
    return new Fraction(known == null ? null : known.negate(), denominator, 0.0 - nearest);
  }

  public Fraction abs() {
    return signum() < 0 ? negated() : this;
  }

  /** Zero times infinity is zero, as for a term over an infinite range. */
  public Fraction times(Fraction other) {
    int sign = signum() * other.signum();
    if (sign == 0 || !isFinite() || !other.isFinite()) {
      return sign == 0 ? ZERO : sign > 0 ? INFINITY : MINUS_INFINITY;
    }
    return isDecimal() && other.isDecimal()
        ? of(numerator().multiply(other.numerator()))
        : reduced(above().multiply(other.above()), below().multiply(other.below()));
  }

  /** The divisor is finite and not zero. */
  public Fraction over(Fraction other) {
    return !isFinite() || other.abs().equals(ONE)
        ? times(other)
        : reduced(above().multiply(other.below()), below().multiply(other.above()));
  }

  public Fraction floor() {
    return !isFinite() || isWhole()
        ? this
        : of(new BigDecimal(above().subtract(above().mod(below())).divide(below())));
  }

  public Fraction ceil() {
    return negated().floor().negated();
  }

  /** The largest fraction of which both are whole multiples. */
  public Fraction gcd(Fraction other) {
    if (isDouble()
        && other.isDouble()
        && isSmallWhole(toDouble())
        && isSmallWhole(other.toDouble())) {
      return of(Vectors.gcd(Math.abs(toDouble()), Math.abs(other.toDouble())));
    }
    return reduced(
        above().multiply(other.below()).gcd(other.above().multiply(below())),
        below().multiply(other.below()));
  }

  public Fraction min(Fraction other) {
    return compareTo(other) <= 0 ? this : other;
  }

  public Fraction max(Fraction other) {
    return compareTo(other) >= 0 ? this : other;
  }

  public int signum() {
    BigDecimal known = numerator;
    return known == null ? (int) Math.signum(nearest) : known.signum();
  }

  public boolean isWhole() {
    return isFinite()
        && isDecimal()
        && toDouble() == Math.rint(toDouble())
        && (numerator().scale() <= 0 || numerator().stripTrailingZeros().scale() <= 0);
  }

  /** Whether {@link #toDouble} loses nothing. */
  public boolean isDouble() {
    double value = toDouble();
    if (Double.isInfinite(value)) {
      return !isFinite();
    }
    return (Math.abs(value) < Tolerances.EXACT_INTEGERS && value == Math.rint(value))
        ? isWhole()
        : numerator().compareTo(new BigDecimal(value).multiply(new BigDecimal(denominator))) == 0;
  }

  /** The nearest double, but never zero unless the fraction is. */
  public double toDouble() {
    double value = nearest;
    if (Double.isNaN(value)) {
      value = isDecimal() ? numerator().doubleValue() : quotient();
      value = value == 0 ? signum() * Double.MIN_VALUE : value;
      nearest = value;
    }
    return value;
  }

  /** A last bit stands for the remainder, so that a near tie is rounded the right way. */
  private double quotient() {
    BigInteger size = above().abs();
    int shift = QUOTIENT_BITS - size.bitLength() + denominator.bitLength();
    BigInteger[] parts =
        size.shiftLeft(Math.max(0, shift))
            .divideAndRemainder(denominator.shiftLeft(Math.max(0, -shift)));
    BigInteger bits = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
    return signum() * Math.scalb(bits.doubleValue(), -shift);
  }

  /** Rounding keeps the order, so doubles that are known and differ decide it. */
  @Override
  public int compareTo(Fraction other) {
    double mine = nearest;
    double theirs = other.nearest;
    if (!isFinite() || !other.isFinite()) {
      return Integer.compare(isFinite() ? 0 : signum(), other.isFinite() ? 0 : other.signum());
    } else if (mine < theirs || mine > theirs) {
      return mine < theirs ? -1 : 1;
    }
    return isDecimal() && other.isDecimal()
        ? numerator().compareTo(other.numerator())
        : above().multiply(other.below()).compareTo(other.above().multiply(below()));
  }

  public boolean isBelow(Fraction other) {
    return compareTo(other) < 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fraction that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(toDouble());
  }

  /** Checkpoints store this form. */
  @Override
  public String toString() {
    if (!isFinite()) {
      return Double.toString(nearest);
    }
    return isDecimal() ? numerator().stripTrailingZeros().toString() : above() + "/" + denominator;
  }

  /** The work of an operation on this number, in products of machine words. */
  long work() {
    long words =
        (numerator().unscaledValue().bitLength() + denominator.bitLength()) / Integer.SIZE + 1L;
    return 200 + 30 * words * words;
  }
}
