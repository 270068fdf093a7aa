package dev.gqp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;

/** The one definition of feasible, as a user meets it: in points, starts and claims. */
class ExactNumbersTest {

  private final ExpressionsBasedModel model = new ExpressionsBasedModel();

  private Report solve() {
    return SolverGQP.solve(model, Sense.MIN, Settings.DEFAULT.withThreads(1));
  }

  private static BigDecimal decimal(String text) {
    return new BigDecimal(text);
  }

  private static void assertOptimal(double value, Report report) {
    assertEquals(State.OPTIMAL, report.state());
    assertEquals(value, report.objective());
  }

  @Test
  void mirroredProductsAddUpExactly() {
    Variable x = model.addVariable("x").binary().weight(1);
    Variable y = model.addVariable("y").binary().weight(1);
    model
        .addExpression("row")
        .set(x, y, decimal("2.3"))
        .set(y, x, decimal("-1.9"))
        .level(decimal("0.4"));
    assertOptimal(2, solve());
    double[][] q = {{0, 4.6}, {-3.8, 0}};
    assertOptimal(
        2,
        SolverGQP.newBuilder()
            .cost(1, 1)
            .lower(0, 0)
            .upper(1, 1)
            .integers(0, 1)
            .quadratic(q, new double[2], 0.4, 0.4)
            .solve(Sense.MIN));
  }

  /** Doubles round the first cost to a whole number, and then every value would seem whole. */
  @Test
  void aCostThatDoublesRoundAwayIsNotTakenForWhole() {
    Variable x = model.addVariable("x").binary();
    Variable y = model.addVariable("y").binary();
    model
        .addExpression("f")
        .weight(1)
        .set(x, 1)
        .set(y, decimal("999999999999.99995"))
        .set(x, y, -1e12);
    model.addExpression("one").set(x, 1).set(y, 1).lower(1);
    Report report = solve();
    assertTrue(report.bound() <= 0.99995, report.toString());
  }

  /** The disc of radius 5 around (o, o) keeps the point from (o + 3, o). */
  private void keepOut(long origin) {
    BigDecimal o = BigDecimal.valueOf(origin);
    Variable x = model.addVariable("x");
    Variable y = model.addVariable("y");
    Variable dx = model.addVariable("dx");
    Variable dy = model.addVariable("dy");
    model.addExpression("east").set(x, 1).set(dx, -1).level(origin + 3);
    model.addExpression("north").set(y, 1).set(dy, -1).level(origin);
    model.addExpression("f").weight(1).set(dx, dx, 1).set(dy, dy, 1);
    BigDecimal twice = o.add(o).negate();
    model
        .addExpression("disc")
        .set(x, x, 1)
        .set(y, y, 1)
        .set(x, twice)
        .set(y, twice)
        .lower(BigDecimal.valueOf(25).add(twice.multiply(o)));
    Stream.of(x, y).forEach(one -> one.lower(origin - 100).upper(origin + 100));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 5_000, 10_000_000})
  void theAnswerIsTheSameWhereverTheOriginLies(long origin) {
    keepOut(origin);
    Report report = solve();
    assertOptimal(4, report);
    assertArrayEquals(new double[] {origin + 5, origin, 2, 0}, report.point().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 10_000_000})
  void aStartThatIsAMillimetreOffIsRefusedWhereverTheOriginLies(long origin) {
    keepOut(origin);
    model.getVariable(0).setValue(BigDecimal.valueOf(origin).add(decimal("4.999")));
    model.getVariable(1).setValue(origin);
    model.getVariable(2).setValue(decimal("1.999"));
    model.getVariable(3).setValue(0);
    assertOptimal(4, solve());
  }

  @Test
  void integersMeetRoundedDataWithinTheTolerance() {
    Expression shares = model.addExpression("shares").level(1);
    IntStream.range(0, 3)
        .forEach(
            j -> shares.set(model.addVariable().binary().weight(1), decimal("0.333333333333")));
    assertOptimal(3, solve());
    shares.level(decimal("1.00000001"));
    assertEquals(State.INFEASIBLE, solve().state());
  }

  /** The good value of z misses three rows together by 1e-10, where no single row shows it. */
  @Test
  void anIntegerPointThatOnlyTheToleranceAdmitsIsNotCutOff() {
    Variable z = model.addVariable("z").binary().weight(-10);
    Variable[] x = new Variable[3];
    Arrays.setAll(x, j -> model.addVariable().lower(-5).upper(5));
    model.addExpression("f").weight(1).set(x[0], x[1], decimal("0.01"));
    model.addExpression("a").set(x[0], 1).set(x[1], -1).upper(0);
    model.addExpression("b").set(x[1], 1).set(x[2], -1).upper(0);
    model.addExpression("c").set(x[2], 1).set(x[0], -1).set(z, decimal("1.0000000001")).upper(1);
    Report report = solve();
    assertEquals(State.OPTIMAL, report.state());
    assertEquals(-10, report.objective(), 1e-6);
  }
}
