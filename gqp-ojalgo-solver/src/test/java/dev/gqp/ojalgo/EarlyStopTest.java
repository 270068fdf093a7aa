package dev.gqp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.ojalgo.model.Routing;
import dev.gqp.ojalgo.model.Translation;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;

class EarlyStopTest {
  private static final Settings AT_ONCE = Settings.DEFAULT.withTimeLimit(Duration.ZERO);

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  /** Independent copies of c(x² + y²) with x + y = 3 on [0, 3]², started at (1, 2). */
  private static ExpressionsBasedModel pairs(Settings settings, int count, double curvature) {
    ExpressionsBasedModel model = SolverGQP.newModel(settings);
    Expression form = model.addExpression("f").weight(1);
    for (int k = 0; k < count; k++) {
      Variable x = model.addVariable().lower(0).upper(3);
      Variable y = model.addVariable().lower(0).upper(3);
      form.set(x, x, curvature).set(y, y, curvature);
      model.addExpression("sum" + k).set(x, 1).set(y, 1).level(3);
      x.setValue(1);
      y.setValue(2);
    }
    return model;
  }

  private static void assertIsTheStart(Report report, Termination reason, int count, int sign) {
    assertEquals(State.FEASIBLE, report.state());
    assertEquals(reason, report.termination());
    assertEquals(-5 * sign * count, report.objective());
    assertEquals(2, report.point().orElseThrow()[2 * count - 1]);
    assertTrue(sign * report.bound() <= -9 * count, report.toString());
    assertEquals(count, report.tightConstraints().size());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 5000})
  void returnsAFeasibleStartAtATimeLimitOfZero(int count) {
    Report least = SolverGQP.solve(pairs(AT_ONCE, count, -1), Sense.MIN);
    assertIsTheStart(least, Termination.TIME_LIMIT, count, 1);
    Report most = SolverGQP.solve(pairs(AT_ONCE, count, 1), Sense.MAX);
    assertIsTheStart(most, Termination.TIME_LIMIT, count, -1);
    Result result = pairs(AT_ONCE, count, -1).minimise();
    assertEquals(State.FEASIBLE, result.getState());
    assertEquals(-5 * count, result.getValue());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 5000})
  void returnsAFeasibleStartWhenAlreadyInterrupted(int count) {
    ExpressionsBasedModel model = pairs(Settings.DEFAULT, count, -1);
    Thread.currentThread().interrupt();
    assertIsTheStart(SolverGQP.solve(model, Sense.MIN), Termination.INTERRUPTED, count, 1);
    assertTrue(Thread.interrupted());
  }

  @Test
  void neverEndsWorseThanTheStartWhereverTheStopFalls() {
    for (int polls = 0; polls < 40; polls++) {
      AtomicInteger left = new AtomicInteger(polls);
      Listener listener =
          new Listener() {
            @Override
            public boolean shouldStop() {
              return left.getAndDecrement() <= 0;
            }
          };
      Settings settings = Settings.DEFAULT.withThreads(1).withListener(listener);
      Report report = SolverGQP.solve(pairs(settings, 7, -1), Sense.MIN);
      assertTrue(report.objective() <= -35 && report.bound() <= -63, report.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 5000})
  void doesNotReturnAnInfeasibleStart(int count) {
    ExpressionsBasedModel model = pairs(AT_ONCE, count, -1);
    model.getVariable(3).setValue(2.000001);
    assertEquals(State.FAILED, SolverGQP.solve(model, Sense.MIN).state());
  }

  @ParameterizedTest
  @ValueSource(strings = {"convex", "linear", "integer"})
  void theTimeLimitOfANewModelHoldsForTheBuiltIns(String kind) {
    for (Settings settings : List.of(AT_ONCE, AT_ONCE.withTimeLimit(Duration.ofDays(1)))) {
      ExpressionsBasedModel model = pairs(settings, 1, kind.equals("convex") ? 1 : 0);
      model.getVariable(0).weight(2).integer(kind.equals("integer"));
      long abort = model.options.time_abort;
      boolean stops = settings.timeLimit().orElseThrow().isZero();
      Result result = model.minimise();
      assertEquals(stops, !result.getState().isOptimal(), result.toString());
      assertEquals(kind.equals("convex") ? 7 : stops ? 2 : 0, result.getValue(), 1e-9);
      model.getVariable(0).setValue(2.5);
      assertEquals(stops, model.minimise().getState() == State.FAILED);
      assertEquals(abort, model.options.time_abort);
    }
  }

  /** Market split: no branch and bound ends on it, so only the limit can end this test. */
  @Test
  @Timeout(600)
  void aBuiltInSearchThatIsCutShortClaimsNoProof() {
    ExpressionsBasedModel model = SolverGQP.newModel(AT_ONCE.withTimeLimit(Duration.ofMillis(50)));
    Random random = new Random(1);
    for (int j = 0; j < 60; j++) {
      model.addVariable().binary().weight(1);
    }
    for (int i = 0; i < 7; i++) {
      Expression row = model.addExpression();
      int[] factors = random.ints(60, 0, 100).toArray();
      for (int j = 0; j < 60; j++) {
        row.set(j, factors[j]);
      }
      row.level(IntStream.of(factors).sum() / 2);
    }
    assertEquals(State.FAILED, model.minimise().getState());
  }

  @Test
  void stopsReadingAndRoutingALargeModel() {
    ExpressionsBasedModel convex = pairs(Settings.DEFAULT, 5000, 1);
    assertFalse(Routing.takes(convex, Sense.MIN, () -> false));
    assertTrue(Routing.takes(convex, Sense.MIN, () -> true));
    assertNull(Translation.of(convex, Sense.MIN, () -> true));
    Report report = SolverGQP.solve(Models.box(150, 1), Sense.MIN, AT_ONCE);
    assertEquals(Termination.TIME_LIMIT, report.termination());
    assertEquals(State.FAILED, report.state());
    assertTrue(report.negativeCurvatures().isEmpty());
  }

  @Test
  void aSolverBuiltDuringAnInterruptWorksAfterIt() {
    ExpressionsBasedModel model = Models.parabola(SolverGQP.newModel());
    for (int j = 0; j < 5000; j++) {
      model.addVariable().level(1);
    }
    Thread.currentThread().interrupt();
    SolverGQP solver = SolverGQP.INTEGRATION.build(model);
    assertEquals(State.FAILED, solver.solve().getState());
    assertTrue(Thread.interrupted());
    assertEquals(-4, solver.solve().getValue());
  }
}
