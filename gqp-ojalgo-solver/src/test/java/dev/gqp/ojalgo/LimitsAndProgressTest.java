package dev.gqp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.netio.CharacterRing;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.linear.LinearSolver;

@Timeout(600)
class LimitsAndProgressTest {
  private final ExpressionsBasedModel hard = Models.box(150, 1);

  private static String text(CharacterRing.RingLogger log) {
    StringBuilder text = new StringBuilder();
    log.flush(text);
    return text.toString();
  }

  @AfterEach
  void leavesNoThread() {
    assertFalse(
        Thread.getAllStackTraces().keySet().stream().anyMatch(t -> t.getName().startsWith("gqp")));
  }

  /** Stops for the given reason, claiming no more than a valid point and a bound below it. */
  private Report assertStops(Termination reason, Settings settings) {
    Report report = SolverGQP.solve(hard, Sense.MIN, settings);
    assertEquals(reason, report.termination());
    assertEquals(report.point().isPresent() ? State.FEASIBLE : State.FAILED, report.state());
    report.point().ifPresent(x -> assertTrue(hard.validate(Result.of(State.FEASIBLE, x))));
    assertFalse(report.bound() > report.objective());
    return report;
  }

  @Test
  void stopsAtEachTimeLimit() {
    assertStops(Termination.TIME_LIMIT, Settings.DEFAULT.withTimeLimit(Duration.ZERO));
    hard.options.time_abort = 50;
    Settings endless = Settings.DEFAULT.withTimeLimit(ChronoUnit.FOREVER.getDuration());
    assertTrue(assertStops(Termination.TIME_LIMIT, endless).time().toMillis() >= 50);
    hard.options.time_abort = Long.MAX_VALUE;
    hard.options.time_suffice = 0;
    assertEquals(State.FEASIBLE, assertStops(Termination.TIME_LIMIT, endless).state());
  }

  @Test
  void countsFacesAsIterations() {
    Settings plain = Settings.DEFAULT.withStrategy(Strategy.PLAIN).withThreads(1);
    hard.options.iterations_abort = 3;
    assertEquals(3, assertStops(Termination.ITERATION_LIMIT, plain).faces());
    hard.options.iterations_abort = Integer.MAX_VALUE;
    hard.options.iterations_suffice = 0;
    assertEquals(
        State.FEASIBLE, assertStops(Termination.ITERATION_LIMIT, Settings.DEFAULT).state());
  }

  @Test
  void stopsWhenInterruptedAndKeepsTheFlag() {
    Thread caller = Thread.currentThread();
    Listener interrupter =
        new Listener() {
          @Override
          public void onIncumbent(Progress progress, double[] point) {
            caller.interrupt();
          }
        };
    Report report =
        assertStops(Termination.INTERRUPTED, Settings.DEFAULT.withListener(interrupter));
    assertTrue(Thread.interrupted());
    assertEquals(State.FEASIBLE, report.state());
  }

  @Test
  void startsFromTheValuesThatAreSet() {
    hard.options.iterations_suffice = 0;
    double first = SolverGQP.solve(hard, Sense.MIN).objective();
    hard.options.iterations_suffice = Integer.MAX_VALUE;
    Settings untilBetter = Settings.DEFAULT.withTarget(first - 1);
    double reached = hard.minimise(SolverGQP.integration(untilBetter)).getValue();
    assertTrue(reached < first);
    hard.options.iterations_suffice = 0;
    assertTrue(SolverGQP.solve(hard, Sense.MIN).objective() <= reached + 1e-9 * Math.abs(reached));
  }

  @Test
  void tellsTheListenerInTheUsersSenseAndObeysIt() {
    List<Progress> incumbents = new ArrayList<>();
    List<Progress> rows = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void onIncumbent(Progress progress, double[] point) {
            double value =
                hard.objective().evaluate(Result.of(State.FEASIBLE, point)).doubleValue();
            assertEquals(value, progress.objective(), 1e-6);
            incumbents.add(progress);
          }

          @Override
          public void onProgress(Progress progress) {
            assertFalse(progress.bound() < progress.objective());
            rows.add(progress);
          }

          @Override
          public boolean shouldStop() {
            return rows.size() >= 3 && !incumbents.isEmpty();
          }
        };
    Report report = SolverGQP.solve(hard, Sense.MAX, Settings.DEFAULT.withListener(listener));
    assertEquals(Termination.LISTENER, report.termination());
    for (int k = 1; k < incumbents.size(); k++) {
      assertTrue(incumbents.get(k).objective() > incumbents.get(k - 1).objective());
    }
    assertEquals(report.objective(), incumbents.get(incumbents.size() - 1).objective(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"progress", "incumbent", "stop"})
  void passesOnWhatAListenerThrows(String where) {
    RuntimeException failure = new ArithmeticException(where);
    AtomicInteger thrown = new AtomicInteger();
    Listener listener =
        new Listener() {
          private boolean reach(String place) {
            if (place.equals(where) || thrown.get() > 0) {
              thrown.incrementAndGet();
              throw failure;
            }
            return false;
          }

          @Override
          public void onProgress(Progress progress) {
            reach("progress");
          }

          @Override
          public void onIncumbent(Progress progress, double[] point) {
            reach("incumbent");
          }

          @Override
          public boolean shouldStop() {
            return reach("stop");
          }
        };
    Settings settings = Settings.DEFAULT.withListener(listener);
    assertSame(
        failure,
        assertThrows(RuntimeException.class, () -> hard.minimise(SolverGQP.integration(settings))));
    assertEquals(1, thrown.get());
    assertFalse(hard.getVariable(0).isValueSet());
  }

  @Test
  void logsOnlyWhenTheOptionsNameThisSolver() {
    CharacterRing.RingLogger log = CharacterRing.newRingLogger();
    ExpressionsBasedModel model = Models.parabola(SolverGQP.newModel());
    model.getExpression("f").weight(-1);
    model.options.progress(LinearSolver.class).logger_appender = log;
    model.maximise();
    assertEquals("", text(log));
    model.options.progress(SolverGQP.class).logger_appender = log;
    model.maximise();
    List<String> lines = text(log).lines().toList();
    assertTrue(lines.get(0).matches(" *seconds +faces +incumbent +bound +gap"), lines.get(0));
    assertTrue(
        lines.get(lines.size() - 1).startsWith("OPTIMAL (proven): objective 4.0"), "" + lines);
  }
}
