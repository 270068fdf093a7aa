package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.stress.ConvexScale;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Convex models in their disguises. Each is to be proven at the root, without any LP. */
class ConvexModelsTest {
  private static final Settings ONE = Settings.DEFAULT.withThreads(1);

  private final ExpressionsBasedModel model = new ExpressionsBasedModel();

  private static Report provenAtOnce(
      ExpressionsBasedModel model, Optimisation.State state, Settings settings) {
    Report report = SolverGQP.solve(model, Optimisation.Sense.MIN, settings);
    assertEquals(state, report.state());
    assertEquals(
        List.of(0L, 0L), List.of(report.faces(), report.linearPrograms()), report::toString);
    return report;
  }

  private Report optimum() {
    return provenAtOnce(model, Optimisation.State.OPTIMAL, ONE);
  }

  private void addDistance(Variable x, Variable y, int a, int b, double weight) {
    Variable distance = model.addVariable().lower(0).weight(weight);
    model
        .addExpression("to" + a + "_" + b)
        .set(x, x, 1)
        .set(x, -2 * a)
        .set(y, y, 1)
        .set(y, -2 * b)
        .set(distance, distance, -1)
        .upper(-a * a - b * b);
  }

  @Test
  void expandedDistancesMeetAtFermatsPoint() {
    Variable x = model.addVariable();
    Variable y = model.addVariable();
    addDistance(x, y, 0, 0, 1);
    addDistance(x, y, 1, 0, 1);
    addDistance(x, y, 0, 1, 1);
    assertEquals(Math.sqrt(2 + Math.sqrt(3)), optimum().objective(), 1e-9);
  }

  @Test
  void anOptimumMayLieAtTheApexOfACone() {
    Variable x = model.addVariable();
    Variable y = model.addVariable();
    addDistance(x, y, 0, 0, 5);
    addDistance(x, y, 3, 4, 1);
    addDistance(x, y, -5, 12, 1);
    Report report = optimum();
    assertEquals(18, report.objective());
    assertArrayEquals(new double[] {0, 0, 0, 5, 13}, report.point().orElseThrow());
  }

  /** The delay is 1/(rate − 3). With the rate at a price of 1, the limit of the row is worth 2. */
  @Test
  void anEquationWhoseOneSideNeverBindsIsAConeAndHasItsDual() {
    Variable rate = model.addVariable().lower(0).weight(1);
    Variable delay = model.addVariable().lower(0).weight(4);
    model.addExpression("queue").set(rate, delay, 1).set(delay, -3).level(1);
    Report report = optimum();
    assertEquals(7, report.objective());
    assertEquals(2, report.duals().get("queue"), 1e-9);
  }

  @Test
  void anEquationWhoseOtherSideBindsIsLeftToTheTree() {
    Variable x = model.addVariable().lower(-0.5).upper(0.5);
    Variable y = model.addVariable().lower(-2).upper(2);
    model.addExpression("cost").set(y, y, 1).weight(1);
    model.addExpression("circle").set(x, x, 1).set(y, y, 1).level(1);
    Report report = SolverGQP.solve(model, Optimisation.Sense.MIN, ONE);
    assertEquals(Optimisation.State.OPTIMAL, report.state());
    assertEquals(0.75, report.objective(), 1e-9);
  }

  @Test
  void aParabolaAboveALineIsInfeasibleInFreeVariables() {
    Variable x = model.addVariable().weight(1);
    Variable y = model.addVariable().weight(1);
    model.addExpression("parabola").set(x, x, 1).set(y, -1).upper(0);
    model.addExpression("line").set(y, 1).set(x, -1).upper(-1);
    provenAtOnce(model, Optimisation.State.INFEASIBLE, ONE);
  }

  /** Work is counted in polls. */
  @ParameterizedTest
  @EnumSource(ConvexScale.Family.class)
  void tenTimesTheSizeIsAtMostTwentyTimesTheWork(ConvexScale.Family family) {
    long[] polls = new long[2];
    for (int k = 0; k < polls.length; k++) {
      AtomicLong count = new AtomicLong();
      Listener counter =
          new Listener() {
            @Override
            public boolean shouldStop() {
              return count.incrementAndGet() < 0;
            }
          };
      Report report =
          provenAtOnce(
              family.draw(k == 0 ? 600 : 6000),
              Optimisation.State.OPTIMAL,
              ONE.withListener(counter));
      assertFalse(report.duals().isEmpty());
      polls[k] = count.get();
    }
    assertTrue(polls[1] <= 20 * polls[0], Arrays.toString(polls));
  }
}
