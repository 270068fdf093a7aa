package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.LpChoice;
import dev.gqp.ojalgo.Progress;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;

/** Small models whose answers are worked out by hand. The campaign has the random ones. */
class QuadraticRowsTest {
  private static final Settings ONE = Settings.DEFAULT.withThreads(1);
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final Variable x = model.addVariable("x");
  private final Variable y = model.addVariable("y");

  private Expression circle() {
    return model.addExpression("circle").set(x, x, 1).set(y, y, 1);
  }

  private Report minimise(Settings settings) {
    return SolverGQP.solve(model, Sense.MIN, settings);
  }

  @Test
  void aRegisteredPluginTakesALinearObjectiveOnADisc() {
    x.weight(3);
    y.weight(4);
    circle().upper(4);
    SolverGQP.register();
    try {
      Optimisation.Result result = model.maximise();
      assertEquals(State.OPTIMAL, result.getState());
      assertEquals(10, result.getValue(), 1e-9);
      assertTrue(model.validate(result));
      assertEquals(1.25, result.getDualValues().get(0).doubleValue(), 1e-7);
    } finally {
      SolverGQP.unregister();
    }
  }

  /** The minimum is −5√r, so its slope at r = 4 is −5/4. */
  @ParameterizedTest
  @EnumSource(LpChoice.class)
  void theDualOfAnEquationIsTheSlopeOfTheOptimum(LpChoice choice) {
    x.weight(3);
    y.weight(4);
    circle().level(4);
    Report report = minimise(ONE.withLpChoice(choice));
    assertEquals(State.OPTIMAL, report.state());
    assertEquals(-10, report.objective(), 1e-9);
    assertEquals(-1.25, report.duals().get("circle"), 1e-7);
    assertEquals(List.of("circle"), report.tightConstraints());
  }

  /** No multiplier of x² + y² ≤ 0 balances a slope at 0, but one does at a tolerated point. */
  @Test
  void aRowThatOnlyTouchesTheRegionIsWorthTheRootOfItsTolerance() {
    x.weight(1).lower(-1).upper(1);
    circle().upper(0);
    Report report = minimise(ONE);
    assertEquals(State.OPTIMAL, report.state());
    assertEquals(0, report.objective(), Math.sqrt(Tolerances.CONSTRAINT_FEASIBILITY));
    assertEquals(1, 2 * report.objective() * report.duals().get("circle"), 1e-6);
  }

  @Test
  void aRangeHasBothItsLimits() {
    x.weight(1).lower(0).integer();
    y.weight(1).lower(0).integer();
    circle().lower(19).upper(24);
    assertEquals(6, minimise(ONE).objective());
    assertEquals(6, SolverGQP.solve(model, Sense.MAX, ONE).objective());
  }

  @Test
  void aConflictNamesItsQuadraticRow() {
    circle().upper(1);
    model.addExpression("idle").set(x, y, 1).upper(5);
    model.addExpression("far").set(x, 1).set(y, 1).lower(2);
    Report report = minimise(ONE.withConflict(true));
    assertEquals(State.INFEASIBLE, report.state());
    assertEquals(
        Set.of("circle", "far"), Set.copyOf(report.conflict().orElseThrow().constraints()));
    assertTrue(report.conflict().orElseThrow().irreducible());
  }

  /** The line touches the disc, but for its twelfth digit. */
  @Test
  void roundedDataAreNotCalledInfeasible() {
    circle().upper(1);
    model.addExpression("line").set(x, 1).set(y, 1).lower(1.41421356238);
    assertEquals(State.OPTIMAL, minimise(ONE).state());
  }

  /** x falls without end, but along no ray. */
  @Test
  void noBoxIsInventedForAParabola() {
    x.weight(1);
    model.addExpression("parabola").set(x, x, 1).set(y, -1).level(0);
    Report report = minimise(ONE);
    assertEquals(State.FEASIBLE, report.state());
    assertEquals(Double.NEGATIVE_INFINITY, report.bound());
    assertTrue(report.message().contains("'x'"), report.message());
  }

  @Test
  void aRayKeepsTheRow() {
    x.weight(-1).lower(0);
    y.lower(0);
    model.addExpression("product").set(x, y, 1).lower(1);
    Report report = minimise(ONE);
    assertEquals(State.UNBOUNDED, report.state());
    assertTrue(report.ray().orElseThrow()[0] > 0 && report.ray().orElseThrow()[1] >= 0);
  }

  @Test
  void enumeratingFacesIsRefusedByName() {
    circle().upper(1);
    for (Settings settings : List.of(ONE.withStrategy(Strategy.PLAIN), ONE.withAllOptima(5))) {
      String message =
          assertThrows(IllegalArgumentException.class, () -> minimise(settings)).getMessage();
      assertTrue(message.contains("'circle'"), message);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, OPTIMAL", "1, INFEASIBLE"})
  void aRowWhoseProductsCancelIsStillJudged(int least, State state) {
    x.weight(1).lower(0).upper(1);
    y.lower(0).upper(1);
    model.addExpression("nothing").set(x, y, 1).set(y, x, -1).lower(least);
    assertEquals(state, minimise(ONE).state());
    assertEquals(
        state,
        SolverGQP.newBuilder()
            .quadratic(new double[1][1], new double[1], least, NONE)
            .solve(Sense.MIN)
            .state());
  }

  @Test
  void theBuilderHalvesItsQ() {
    Report report =
        SolverGQP.newBuilder()
            .cost(3, 4)
            .quadratic(new double[][] {{2, 1}, {-1, 2}}, new double[2], -NONE, 4)
            .solve(Sense.MAX);
    assertEquals(10, report.objective(), 1e-9);
    assertEquals(1.25, report.duals().get("quadratic0"), 1e-7);
  }

  @Test
  void aPartialStartIsCompletedOnTheRow() {
    x.lower(0).upper(5).setValue(3);
    y.lower(0).upper(5).weight(1);
    circle().level(25);
    List<double[]> points = new ArrayList<>();
    minimise(
        ONE.withListener(
            new Listener() {
              @Override
              public void onIncumbent(Progress progress, double[] point) {
                points.add(point);
              }
            }));
    assertArrayEquals(new double[] {3, 4}, points.get(0), 1e-9);
  }

  /** A limit of t that binds is the optimum itself, which the plain form does not know. */
  @ParameterizedTest
  @CsvSource({"-1e9, false", "-1e9, true", "-20, false", "-20, true"})
  void anObjectiveInARowIsSolvedLikeThePlainForm(double least, boolean equation) {
    Random random = new Random(1);
    ExpressionsBasedModel plain = new ExpressionsBasedModel();
    ExpressionsBasedModel inRow = new ExpressionsBasedModel();
    int n = 12;
    for (int j = 0; j < n; j++) {
      plain.addVariable().lower(0).upper(1);
      inRow.addVariable().lower(0).upper(1);
    }
    Expression f = plain.addExpression("f").weight(1);
    Expression row =
        inRow.addExpression("f").set(inRow.addVariable("t").lower(least).weight(1), -1).upper(0);
    if (equation) {
      row.lower(0);
    }
    for (int k = 0; k < n * n; k++) {
      int factor = random.nextInt(21) - 10;
      f.set(k / n, k % n, factor);
      row.set(k / n, k % n, factor);
    }
    Report expected = SolverGQP.solve(plain, Sense.MIN, ONE);
    Report report = SolverGQP.solve(inRow, Sense.MIN, ONE);
    assertEquals(State.OPTIMAL, report.state());
    assertEquals(Math.max(least, expected.objective()), report.objective(), 1e-7);
    if (least < expected.objective()) {
      assertEquals(expected.faces(), report.faces());
      assertEquals(-1, report.duals().get("f"), 1e-9);
    }
  }

  @Test
  void aVarianceCapOn200AssetsNeedsNoBranching() {
    int n = 200;
    Random random = new Random(1);
    double[][] loadings =
        IntStream.range(0, n)
            .mapToObj(i -> random.doubles(10, -0.1, 0.15).toArray())
            .toArray(double[][]::new);
    double[][] twice = new double[n][n];
    for (int k = 0; k < n * n; k++) {
      twice[k / n][k % n] =
          2 * Vectors.dot(loadings[k / n], loadings[k % n], 10) + (k / n == k % n ? 0.08 : 0);
    }
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    Report report =
        SolverGQP.newBuilder()
            .cost(random.doubles(n, 0.01, 0.15).toArray())
            .lower(new double[n])
            .equalities(new double[][] {ones}, new double[] {1})
            .quadratic(twice, new double[n], -NONE, 0.004)
            .solve(Sense.MAX, ONE);
    assertEquals(State.OPTIMAL, report.state());
    assertTrue(report.faces() <= 1, report.toString());
    assertTrue(report.duals().get("quadratic0") > 0);
  }
}
