package dev.gqp.ojalgo.answer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Counts;
import dev.gqp.core.control.Status;
import dev.gqp.core.problem.Minimiser;
import dev.gqp.engine.Outcome;
import dev.gqp.ojalgo.model.Translation;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;

/** Hands the verifier outcomes, true and false, that the engine might. */
class VerifierTest {
  private static final double NO_BOUND = Double.NEGATIVE_INFINITY;
  private static final Counts NONE = new Counts(0, 0, 0);

  private ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final Variable x = model.addVariable("x").lower(0);
  private final Variable y = model.addVariable("y").lower(0);

  private Answer verify(Outcome outcome) {
    return new Verifier(Translation.of(model, Sense.MIN), model.options.feasibility)
        .verify(outcome, 1e-6);
  }

  private Answer claim(Status status, double bound, double[] ray, double... point) {
    return verify(
        switch (status) {
          case OPTIMAL ->
              new Outcome.Optimal(point, bound, 1e-9, null, Outcome.Listing.NONE, List.of(), NONE);
          case INFEASIBLE -> new Outcome.Infeasible(NONE);
          case UNBOUNDED -> new Outcome.Unbounded(point, ray, NONE);
          default -> new Outcome.Open(status, point, bound, 1e-9, List.of(), NONE);
        });
  }

  private Answer optimal(double bound, double... point) {
    return claim(Status.OPTIMAL, bound, null, point);
  }

  private State unbounded(double... ray) {
    return claim(Status.UNBOUNDED, NO_BOUND, ray, 0, 0).state();
  }

  private boolean validatesOnceRounded(double... point) {
    for (int j = 0; j < point.length; j++) {
      model.getVariable(j).setValue(model.options.solution.enforce(BigDecimal.valueOf(point[j])));
    }
    return model.validate(model.getVariableValues());
  }

  @Test
  void keepsOptimalOnlyWithinTheGap() {
    model.addExpression("f").weight(1).set(x, x, -1);
    model.addExpression("sum").set(x, 1).set(y, 1).upper(2);
    Answer answer = optimal(-4.000002, 2, 0);
    assertEquals(State.OPTIMAL, answer.state());
    assertEquals(5e-7, answer.gap(), 1e-12);
    assertEquals(List.of("y", "sum"), answer.tight());
    assertEquals(State.FEASIBLE, optimal(-4.00001, 2, 0).state());
    assertEquals(-4, optimal(-4 + 1e-12, 2, 0).bound());
    assertEquals(0, optimal(-1e-10, 0, 0).gap());
  }

  @Test
  void dropsABoundThatItsOwnPointRefutes() {
    x.weight(1);
    Answer answer = optimal(3, 2, 0);
    assertEquals(State.FEASIBLE, answer.state());
    assertEquals(NO_BOUND, answer.bound());
    assertEquals(State.FEASIBLE, optimal(Double.NaN, 2, 0).state());
    assertEquals(NO_BOUND, optimal(Double.NaN, 2, 0).bound());
  }

  @Test
  void refinesAPointThatNearlyHolds() {
    model.addExpression("sum").set(x, 3).set(y, 7).upper(2);
    double[] point = optimal(0, 1.0 / 3 + 1e-8, 1.0 / 7 + 1e-8).point();
    assertEquals(2, 3 * point[0] + 7 * point[1], 1e-13);
  }

  @Test
  void takesTheNoiseOutOfAPointAndItsValue() {
    x.weight(100);
    y.weight(300);
    model.addExpression("mix").set(x, 1).set(y, 3).lower(4);
    Answer whole = optimal(400, 1.00000000000001, 1.0000000000000002);
    assertArrayEquals(new double[] {1, 1}, whole.point());
    assertEquals(400, whole.objective());
    Answer third = optimal(400, 3.00000000000007, 1.0 / 3);
    assertEquals(3, third.point()[0]);
    assertEquals(400, third.objective());
  }

  @Test
  void refusesAPointOutsideTheModel() {
    model.addExpression("sum").set(x, 1).set(y, 1).upper(2);
    assertEquals(State.FAILED, optimal(0, 1, 1.0001).state());
    assertNull(optimal(0, Double.NaN, 0).point());
  }

  @Test
  void evaluatesAnObjectiveThatCancelsExactly() {
    model.addExpression("f").weight(1).set(x, x, 1).set(y, y, -1);
    assertEquals(-20000000.01, optimal(-20000000.01, 1e8, 1e8 + 0.1).objective());
  }

  @Test
  void keepsDigitsThatTheObjectiveCannotSpare() {
    x.weight(1e16);
    assertArrayEquals(new double[] {3e-16, 0}, optimal(3, 3e-16, 0).point());
  }

  @Test
  void checksRays() {
    Expression objective = model.addExpression("f").weight(1).set(x, y, -1);
    model.addExpression("order").set(x, 1).set(y, -1).upper(0);
    assertEquals(State.UNBOUNDED, unbounded(1, 1));
    assertEquals(State.FEASIBLE, unbounded(1.001, 1));
    assertEquals(State.FEASIBLE, unbounded(-1, -1));
    assertEquals(State.FEASIBLE, unbounded(0, 1));
    assertEquals(State.FEASIBLE, unbounded(0, 0));
    objective.set(y, -1);
    assertEquals(State.UNBOUNDED, unbounded(0, 1));
    objective.set(y, y, 1e-9);
    assertEquals(State.FEASIBLE, unbounded(0, 1));
  }

  @Test
  void dropsListedOptimaThatAreNot() {
    x.weight(1);
    double[] best = {0, 0};
    List<Minimiser> listed =
        List.of(new Minimiser(best, false), new Minimiser(new double[] {1, 0}, true));
    Answer answer =
        verify(
            new Outcome.Optimal(
                best, 0, 1e-9, null, new Outcome.Listing(listed, true), List.of(), NONE));
    assertEquals(1, answer.optima().size());
    assertFalse(answer.allOptima());
  }

  @Test
  void repairsWhatRoundingBreaks() {
    Expression row = model.addExpression("row").set(x, 30000).set(y, 30001).level(1);
    double[] point = {1 / 70000.0, 4 / 7.0 / 30001};
    assertFalse(validatesOnceRounded(point));
    assertTrue(validatesOnceRounded(optimal(0, point).point()));
    row.set(y, 0).upper(null);
    assertFalse(validatesOnceRounded(1 / 30000.0, 0));
    assertTrue(validatesOnceRounded(optimal(0, 1 / 30000.0, 0).point()));
  }

  @Test
  void keepsMoreDecimalsWhereFourteenCannotValidate() {
    model.addExpression("row").set(x, 30000).level(1);
    Answer answer = optimal(0, 1 / 30000.0, 0);
    assertEquals(State.OPTIMAL, answer.state());
    assertTrue(model.validate(Result.of(State.OPTIMAL, answer.point())));
  }

  /**
   * The rows hold exactly at a point of 14 decimals, and the verifier gets a slightly wrong one.
   */
  @Test
  void repairsCoupledRowsWhoseTermsDwarfTheirLimits() {
    Random random = new Random(1);
    int broken = 0;
    for (int trial = 0; trial < 300; trial++) {
      model = new ExpressionsBasedModel();
      BigDecimal[] exact = new BigDecimal[2 + random.nextInt(trial % 10 == 0 ? 40 : 8)];
      double[] near = new double[exact.length];
      for (int j = 0; j < exact.length; j++) {
        model.addVariable();
        exact[j] = j == 0 ? BigDecimal.ONE : BigDecimal.valueOf(random.nextLong(1L << 47), 14);
        near[j] = exact[j].doubleValue() * (1 + 1e-13 * random.nextGaussian());
      }
      for (int rows = 1 + random.nextInt(exact.length); rows > 0; rows--) {
        BigDecimal limit = BigDecimal.valueOf(1 + random.nextInt(9), 1);
        Expression row = model.addExpression().upper(limit).lower(rows % 3 == 0 ? null : limit);
        BigDecimal rest = limit;
        for (int j = 1; j < exact.length; j++) {
          BigDecimal factor = BigDecimal.valueOf(random.nextInt(20001) - 10000);
          row.set(j, factor);
          rest = rest.subtract(factor.multiply(exact[j]));
        }
        row.set(0, rest);
      }
      broken += validatesOnceRounded(near) ? 0 : 1;
      double[] repaired = optimal(0, near).point();
      assertTrue(validatesOnceRounded(repaired), "trial " + trial);
      assertArrayEquals(near, repaired, 1e-8);
    }
    assertTrue(broken > 250, broken + " needed repair");
  }
}
