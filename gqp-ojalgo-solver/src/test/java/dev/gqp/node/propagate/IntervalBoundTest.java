package dev.gqp.node.propagate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class IntervalBoundTest {
  private static final int SIZE = 100_000;

  /** Equal terms round the same way, so the error of a plain sum grows with their number. */
  @Test
  void aLongSumOfEqualTermsStaysBelowTheMinimum() {
    for (double weight : new double[] {0.1, 0.3, 0.7, 1.1}) {
      BigDecimal total = new BigDecimal(weight).multiply(BigDecimal.valueOf(SIZE));
      assertBounds(total, IntervalBound.of(ring(0, weight)));
      // The cut of an even ring takes every edge.
      assertBounds(total.negate(), IntervalBound.of(ring(2 * weight, -2 * weight)));
    }
  }

  private static void assertBounds(BigDecimal minimum, double bound) {
    assertTrue(new BigDecimal(bound).compareTo(minimum) <= 0, bound + " passes " + minimum);
    assertEquals(minimum.doubleValue(), bound, 1e-9 * Math.abs(bound));
  }

  /** Neighbours have a product and lie in [0, 1]. Without products the ranges are [1, 2]. */
  private static Region ring(double product, double slope) {
    SparseMatrix.Builder q = new SparseMatrix.Builder();
    for (int j = 0; j < SIZE && product != 0; j++) {
      q.add(j, (j + 1) % SIZE, product);
      q.add((j + 1) % SIZE, j, product);
    }
    double lower = product == 0 ? 1 : 0;
    return new Region(
        Problem.ofLinearRows(
            q.build(SIZE, SIZE),
            filled(slope),
            0,
            new SparseMatrix.Builder().build(0, SIZE),
            filled(lower),
            filled(lower + 1),
            new boolean[SIZE]));
  }

  private static double[] filled(double value) {
    double[] values = new double[SIZE];
    Arrays.fill(values, value);
    return values;
  }
}
