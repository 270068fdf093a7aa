package dev.gqp.relax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.convex.simplex.RowSolver;
import dev.gqp.core.control.Clocks;
import dev.gqp.core.problem.Curvature;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.relax.combinatorial.eliminate.EliminationBound;
import dev.gqp.relax.convex.ConvexBound;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  /** A star of like edges, and a centre that cancels them. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.7})
  void aFlatDirectionHasNoCurvature(double edge) {
    int n = 60_000;
    SparseMatrix.Builder star = new SparseMatrix.Builder();
    star.add(0, 0, -2 * n * edge);
    for (int j = 1; j <= n; j++) {
      star.add(0, j, edge);
      star.add(j, 0, edge);
    }
    Curvature curvature = Curvature.along(star.build(n + 1, n + 1), filled(n + 1, 1));
    assertFalse(curvature.isPositive() || curvature.isNegative(), curvature.toString());
  }

  /** With each multiplier at the decimal, the reduced cost of the one column is the cost's rest. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.7})
  void aLongColumnKeepsTheSignOfItsReducedCost(double multiplier) {
    int m = 60_000;
    Row row = new Row(new int[] {0}, new double[] {1}, 0, Double.POSITIVE_INFINITY);
    double cost = m * multiplier - 1e-9;
    DualBound dual =
        DualBound.of(
            Row.matrixOf(Collections.nCopies(m, row), 1),
            Objective.linear(new double[] {cost}),
            new double[1],
            filled(m, multiplier),
            new double[m + 1],
            filled(m + 1, 1),
            Clocks.endless());
    assertEquals(-1e-9, dual.reduced()[0], 1e-11);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.3, 0.7})
  void anLpOfRowsProvesNoMoreThanTheMinimum(double cost) {
    int n = 5000;
    try (RowSolver solver = RowSolver.of(n, Clocks.endless())) {
      solver.load(List.of(), filled(n, 1), filled(n, 2));
      assertJustBelow(
          n, cost, solver.minimise(filled(n, cost), Double.POSITIVE_INFINITY, 1).bound());
    }
  }

  /** Any one of the binaries may be 0. */
  @ParameterizedTest
  @CsvSource({"0.3, 17999.7, false", "0.6, 35999.4, false", "0.3, 17999.7, true"})
  void aLongRowFixesNoBinaryThatHasRoom(double entry, double limit, boolean isQuadratic) {
    int n = 60_000;
    double none = Double.POSITIVE_INFINITY;
    Row row = new Row(IntStream.range(0, n).toArray(), filled(n, entry), limit, none);
    QuadraticRow squares =
        QuadraticRow.of(
            terms -> IntStream.range(0, n).forEach(j -> terms.accept(j, j, entry)), limit, none, 0);
    double[] lower = new double[n + 1];
    double[] upper = filled(n + 1, 1);
    lower[n] = isQuadratic ? -none : limit;
    upper[n] = none;
    boolean[] integer = new boolean[n];
    Arrays.fill(integer, true);
    Problem problem =
        Problem.ofLinearRows(
                new SparseMatrix.Builder().build(n, n),
                filled(n, 1),
                0,
                Row.matrixOf(List.of(row), n),
                lower,
                upper,
                integer)
            .with(QuadraticRows.of(isQuadratic ? List.of(squares) : List.of(), n));
    Region ranges = Propagation.rangesOf(problem, Clocks.endless());
    assertFalse(ranges.isEmpty());
    assertEquals(0, IntStream.range(0, n).filter(ranges::isFixed).count());
  }
}
