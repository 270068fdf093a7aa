package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Counts;
import dev.gqp.core.control.Status;
import dev.gqp.core.control.Supervisor;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.engine.Engine;
import dev.gqp.engine.Outcome;
import dev.gqp.formats.ModelFile;
import dev.gqp.formats.ModelFiles;
import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.Request;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;

/** What the passes of a solve hand on to each other is the model's own. */
class RestartsTest {

  private static final Settings PLAIN = Settings.DEFAULT.withThreads(1);
  private static final int SIZE = 30;

  @TempDir Path folder;

  /** Random products on a box, whose minimum is far below −10. */
  private static Expression products(ExpressionsBasedModel model) {
    SplittableRandom random = new SplittableRandom(1);
    Expression form = model.addExpression("form");
    for (int i = 0; i < SIZE; i++) {
      model.addVariable().lower(0).upper(1);
      for (int j = 0; j < i; j++) {
        form.set(i, j, random.nextInt(-50, 51));
      }
    }
    return form;
  }

  private static ExpressionsBasedModel withObjectiveVariable(double least) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression form = products(model);
    form.set(model.addVariable("t").lower(least).weight(1), -1).upper(0);
    return model;
  }

  @Test
  void anObjectiveVariableStopsAtItsBound() {
    Report report = SolverGQP.solve(withObjectiveVariable(-10), Sense.MIN, PLAIN);
    assertEquals(State.OPTIMAL, report.state());
    assertEquals(-10, report.objective());
  }

  @Test
  void aResumedSolveReachesNoTargetThatOnlyTheRelaxationMeets() {
    Settings saving = PLAIN.withCheckpoint(folder.resolve("saved"));
    for (int polls = 0; polls < 12; polls++) {
      Settings stopping = saving.withTarget(-100).withListener(stoppingAfter(polls));
      Report report = SolverGQP.solve(withObjectiveVariable(0), Sense.MIN, stopping);
      assertFalse(report.stoppedAtTarget() || report.objective() < 0, report::toString);
    }
    assertEquals(
        State.OPTIMAL,
        SolverGQP.solve(withObjectiveVariable(0), Sense.MIN, saving.withTarget(-100)).state());
  }

  private static Listener stoppingAfter(int polls) {
    AtomicInteger left = new AtomicInteger(polls);
    return new Listener() {
      @Override
      public boolean shouldStop() {
        return left.getAndDecrement() <= 0;
      }
    };
  }

  /** In doubles 3/5 and 0.6 differ, which would pass for curvature. */
  @Test
  void squaresThatCancelLeaveNoBound() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable t = model.addVariable("t").lower(0).weight(1);
    Variable x = model.addVariable("x").lower(0).weight(-1);
    model.addExpression("f").weight(1).set(x, x, new BigDecimal("-0.6"));
    model.addExpression("row").set(t, 5).set(x, x, -3).lower(0);
    assertEquals(Double.NEGATIVE_INFINITY, SolverGQP.solve(model, Sense.MIN, PLAIN).bound());
    // A second row keeps the first out of the objective, and leaves the same to the bounds.
    model.addExpression("other").set(t, 1).set(x, 1).lower(1);
    model.options.iterations_abort = 400;
    assertEquals(Double.NEGATIVE_INFINITY, SolverGQP.solve(model, Sense.MIN, PLAIN).bound());
  }

  @Test
  void runningOutOfMemoryAtAnyPollKeepsThePointAndTheBound() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    products(model).weight(1);
    double least = SolverGQP.solve(model, Sense.MIN, PLAIN).objective();
    ExactProblem problem = Translation.of(model, Sense.MIN).exact();
    int withPoint = 0;
    for (int polls = 0; polls < 40; polls += 3) {
      Exhausting supervisor = new Exhausting(polls);
      Outcome outcome =
          Engine.solve(
              problem,
              new Request(Method.AUTOMATIC, 1e-6, 1, 0, null, supervisor, new LpSessions()));
      assertTrue(outcome.bound() <= least + 1e-9, outcome::toString);
      if (outcome.status() == Status.TOO_LARGE && supervisor.best < Double.POSITIVE_INFINITY) {
        assertEquals(supervisor.best, problem.objective().valueAt(outcome.point()));
        assertTrue(Double.isFinite(outcome.bound()));
        withPoint++;
      }
    }
    assertTrue(withPoint >= 3, withPoint + " solves ran out with a point");
  }

  /** Fails one poll, as an allocation there would. */
  private static final class Exhausting implements Supervisor {
    private int polls;
    double best = Double.POSITIVE_INFINITY;

    Exhausting(int polls) {
      this.polls = polls;
    }

    @Override
    public boolean shouldStop(long faces, boolean hasPoint) {
      if (polls-- == 0) {
        throw new OutOfMemoryError("injected");
      }
      return false;
    }

    @Override
    public void onIncumbent(double[] point, double objective, double bound, Counts counts) {
      best = objective;
    }
  }

  @Test
  void dualsAreThoseOfTheOptimumAndNotOfAnotherMinimum() throws Exception {
    ModelFile read =
        ModelFiles.read(
            Path.of(RestartsTest.class.getResource("/cases/duals-of-another-point.lp").toURI()));
    Map<String, Double> duals = SolverGQP.solve(read.model(), read.sense(), PLAIN).duals();
    assertEquals(0.0707, duals.get("c1"), 2e-4);
    assertEquals(0.0686, duals.get("c2"), 2e-4);
  }
}
