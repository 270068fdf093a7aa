package dev.gqp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;

/** Claims on models whose answers hang on digits that doubles are about to lose. */
class ConditioningTest {
  private final ExpressionsBasedModel model = new ExpressionsBasedModel();

  private Report minimise() {
    return SolverGQP.solve(model, Sense.MIN, Settings.DEFAULT.withThreads(1));
  }

  private void assertOptimal(double value) {
    Report report = minimise();
    assertEquals(State.OPTIMAL, report.state());
    assertEquals(value, report.objective(), 1e-6 * Math.abs(value));
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000, 20_000_000_000L, 10_000_000_000_000L, 1_000_000_000_000_000L})
  void nearlyParallelRowsAreNeitherEmptyNorUnbounded(long big) {
    Variable x = model.addVariable("x").lower(0);
    Variable y = model.addVariable("y").lower(0);
    model.addExpression("f").weight(1).set(x, y, -1);
    Expression first = model.addExpression("first").set(x, big).set(y, -big).upper(1);
    Expression second = model.addExpression("second").set(x, -big).set(y, big + 1).upper(1);
    assertNoClaimBut(-2 * (2 + 1.0 / big));
    first.level(0);
    second.level(1);
    assertNoClaimBut(-1);
  }

  private void assertNoClaimBut(double optimum) {
    Report report = minimise();
    assertNotEquals(State.INFEASIBLE, report.state());
    assertNotEquals(State.UNBOUNDED, report.state());
    assertTrue(report.bound() <= optimum + 1e-6, report.toString());
    assertFalse(report.state() == State.OPTIMAL && report.objective() > optimum + 1e-5);
  }

  /** The rows are parallel in decimals, but not once they are doubles. */
  @Test
  void provesEmptinessAndRaysOnTheModelsDecimals() {
    Variable x = model.addVariable("x");
    Variable y = model.addVariable("y");
    model.addExpression("f").weight(1).set(x, y, 1);
    model.addExpression("tenths").set(x, 0.1).set(y, 0.3).level(1);
    Expression whole = model.addExpression("whole").set(x, 1).set(y, 3).level(10);
    assertEquals(State.UNBOUNDED, minimise().state());
    whole.level(9);
    assertEquals(State.INFEASIBLE, minimise().state());
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 9, 12, 15, 18})
  void bigMCancelsAgainstALimitThatNoDoubleHolds(int exponent) {
    BigDecimal big = BigDecimal.TEN.pow(exponent);
    Variable price = model.addVariable("price").lower(0).upper(0.05);
    Variable volume = model.addVariable("volume").lower(0).upper(100);
    Variable open = model.addVariable("open").binary();
    model.addExpression("f").weight(-1).set(price, volume, 1);
    model.addExpression("sell").set(volume, 1).set(open, big.negate()).upper(0);
    model.addExpression("cap").set(price, 1).set(open, big).upper(big.add(new BigDecimal("0.02")));
    assertOptimal(-2);
  }

  @Test
  void infeasibleMeansBeyondTheTolerance() {
    Variable x = model.addVariable("x").lower(0).upper(1);
    Variable y = model.addVariable("y").lower(0).upper(1);
    model.addExpression("f").weight(1).set(x, y, -1);
    model.addExpression("most").set(x, 1).set(y, 1).upper(1);
    Expression least = model.addExpression("least").set(x, 1).set(y, 1).lower(1 + 1e-10);
    assertOptimal(-0.25);
    least.lower(1 + 1e-8);
    assertEquals(State.INFEASIBLE, minimise().state());
  }

  @Test
  void aFarLimitStillBinds() {
    Variable x = model.addVariable("x").lower(0).upper(1e12);
    Variable y = model.addVariable("y").lower(1).upper(2);
    model.addExpression("f").weight(1).set(x, y, -1);
    assertOptimal(-2e12);
  }

  /**
   * Flows through a chain with losses, too large for the dense simplex and without upper bounds.
   * Each balance is stated twice, which makes every vertex degenerate.
   */
  @Test
  void solvesALargeDegenerateLinearModel() {
    Random random = new Random(1);
    Variable flow = model.addVariable("source").lower(0).weight(1);
    double share = 1;
    for (int stage = 0; stage < 600; stage++) {
      double kept = 1 - random.nextInt(100) / 1e4;
      Variable next = model.addVariable("flow" + stage).lower(0);
      Variable spill = model.addVariable("spill" + stage).lower(0);
      model.addExpression("pass" + stage).set(flow, kept).set(next, -1).set(spill, -1).level(0);
      model.addExpression("cap" + stage).set(spill, 1).set(next, 1).set(flow, -kept).upper(0);
      flow = next;
      share *= kept;
    }
    flow.lower(7_392_000);
    assertOptimal(7_392_000 / share);
  }
}
