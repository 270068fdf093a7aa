package dev.gqp.relax;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.core.control.Clocks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.relax.combinatorial.eliminate.EliminationBound;
import dev.gqp.relax.convex.ConvexBound;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Thousands of like decimals round the same way, by far more than a bound's margin. */
class LongSumsTest {
  private static final NodeCallback IDLE =
      new NodeCallback() {
        @Override
        public double cutoff() {
          return Double.POSITIVE_INFINITY;
        }

        @Override
        public double ceiling() {
          return Double.POSITIVE_INFINITY;
        }

        @Override
        public void suggest(double[] point) {}

        @Override
        public void proved(double bound) {}
      };

  /** Σ cost·xⱼ on [1, 2]ⁿ. */
  private static Region box(int n, double cost, boolean isInteger) {
    boolean[] integer = new boolean[n];
    Arrays.fill(integer, isInteger);
    return new Region(
        Problem.ofLinearRows(
            new SparseMatrix.Builder().build(n, n),
            filled(n, cost),
            0,
            Row.matrixOf(List.of(), n),
            filled(n, 1),
            filled(n, 2),
            integer));
  }

  private static double[] filled(int n, double value) {
    return DoubleStream.generate(() -> value).limit(n).toArray();
  }

  private static void assertJustBelow(int count, double term, double bound) {
    BigDecimal exact = new BigDecimal(term).multiply(BigDecimal.valueOf(count));
    double excess = new BigDecimal(bound).subtract(exact).doubleValue();
    assertTrue(excess <= 0 && excess > -1e-9, "off by " + excess);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.7})
  void anEliminationStaysBelowTheMinimum(double cost) {
    Region root = box(2000, cost, true);
    assertJustBelow(
        2000,
        cost,
        EliminationBound.KIND.open(root, Clocks.endless()).relax(root, null, IDLE).bound());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.7})
  void theConvexBoundStaysBelowTheMinimum(double cost) {
    Region root = box(1000, cost, false);
    assertJustBelow(
        1000, cost, ConvexBound.KIND.open(root, Clocks.endless()).relax(root, null, IDLE).bound());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.7})
  void multipliersProveNoMoreThanTheMinimum(double cost) {
    int n = 5000;
    DualBound dual =
        DualBound.of(
            Row.matrixOf(List.of(), n),
            Objective.linear(filled(n, -cost)),
            new double[n],
            new double[0],
            new double[n],
            filled(n, 1),
            Clocks.endless());
    assertJustBelow(-n, cost, dual.safeDrop());
  }
}
