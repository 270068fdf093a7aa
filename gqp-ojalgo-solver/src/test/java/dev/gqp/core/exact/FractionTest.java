package dev.gqp.core.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FractionTest {

  private static Fraction parse(String text) {
    return Fraction.parse(text);
  }

  @Test
  void decimalsAddUpExactly() {
    assertEquals(Fraction.ONE, parse("1.4").minus(parse("0.4")));
    assertEquals(parse("0.3"), Fraction.ofPrinted(0.1).plus(Fraction.ofPrinted(0.2)));
    assertNotEquals(parse("0.1"), Fraction.of(0.1));
    assertEquals(Fraction.ZERO, parse("3").over(parse("5")).minus(parse("0.6")));
  }

  @Test
  void roundsTowardsEitherInfinity() {
    assertEquals(parse("-3"), parse("-7/3").floor());
    assertEquals(parse("-2"), parse("-2.5").ceil());
    assertEquals(parse("1e20"), parse("1e20").ceil());
    assertEquals(parse("0.15"), parse("0.45").gcd(parse("-0.6")));
  }

  @Test
  void anInfiniteLimitStaysOneButForAFactorOfZero() {
    assertEquals(Fraction.INFINITY, Fraction.INFINITY.minus(parse("1e400")));
    assertEquals(Fraction.MINUS_INFINITY, Fraction.INFINITY.over(parse("-3")));
    assertEquals(Fraction.ZERO, Fraction.INFINITY.times(Fraction.ZERO));
    assertTrue(parse("1e400").isBelow(Fraction.INFINITY));
  }

  @Test
  void aQuotientRoundsAsTheDivisionOfDoublesDoes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      double a = random.nextGaussian() * 1e6;
      double b = random.nextGaussian();
      Fraction quotient = Fraction.of(a).over(Fraction.of(b));
      assertEquals(a / b, quotient.toDouble());
      assertEquals(quotient, parse(quotient.toString()));
    }
  }

  @Test
  void tellsNumbersApartThatShareADouble() {
    Fraction above = parse("1.00000000000000000001");
    assertEquals(1, above.toDouble());
    assertTrue(Fraction.ONE.isBelow(above));
    assertFalse(above.isWhole() || above.isDouble());
    assertTrue(parse("2.50").isDouble());
  }
}
