package dev.gqp.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RationalTest {

  @Test
  void agreesWithDecimalsOnBothSidesOfTheSizeOfALong() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      BigDecimal a = decimal(random);
      BigDecimal b = decimal(random);
      assertSame(Rational.of(a.subtract(b)), Rational.of(a).minus(Rational.of(b)));
      Rational product = Rational.of(a).times(Rational.of(b));
      assertSame(Rational.of(a.multiply(b)), product);
      if (b.signum() != 0) {
        assertSame(Rational.of(a), product.times(Rational.of(b).reciprocal()));
      }
    }
  }

  private static BigDecimal decimal(Random random) {
    BigInteger digits = new BigInteger(random.nextInt(70), random);
    return new BigDecimal(random.nextBoolean() ? digits : digits.negate(), random.nextInt(-2, 13));
  }

  private static void assertSame(Rational expected, Rational actual) {
    assertEquals(expected.top(), actual.top());
    assertEquals(expected.bottom(), actual.bottom());
  }
}
