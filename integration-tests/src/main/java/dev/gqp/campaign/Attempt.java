package dev.gqp.campaign;

import dev.gqp.core.control.Status;
import dev.gqp.core.control.Supervisor;
import dev.gqp.engine.Engine;
import dev.gqp.engine.Outcome;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.answer.Verifier;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.program.Program;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * The ways to hand one program to the solver.
 *
 * @param limit the nominal time of each solve's {@link Budget}
 */
public record Attempt(Program program, int threads, Duration limit) {

  public Settings settings() {
    return Settings.DEFAULT.withThreads(threads);
  }

  public Answer solve(Settings settings) {
    return Answer.of(solve(program.toModel(), settings));
  }

  Report solve(ExpressionsBasedModel model, Settings settings) {
    return SolverGQP.solve(model, program.sense(), new Budget(limit).limit(settings));
  }

  /** Makes some runs that share a checkpoint, and then the usual one. */
  Answer resumed(List<Settings> runs) {
    try {
      Path file = Files.createTempFile("gqp", ".checkpoint");
      Files.delete(file);
      try {
        runs.forEach(run -> solve(run.withCheckpoint(file)));
        return solve(settings().withCheckpoint(file));
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Answer solveFrom(double[] start) {
    ExpressionsBasedModel model = program.toModel();
    for (int j = 0; j < start.length; j++) {
      model.getVariable(j).setValue(BigDecimal.valueOf(start[j]));
    }
    return Answer.of(solve(model, settings()));
  }

  /** Writes the program into an empty model, and has ojAlgo call the plugin. */
  Answer optimise(ExpressionsBasedModel empty) {
    ExpressionsBasedModel model = program.writeTo(empty);
    Budget budget = new Budget(limit);
    ExpressionsBasedModel.Integration<SolverGQP> plugin =
        SolverGQP.integration(budget.limit(settings()));
    Optimisation.Result result =
        program.maximise() ? model.maximise(plugin) : model.minimise(plugin);
    return Answer.of(result, budget.isSpent());
  }

  /** Leaves it to ojAlgo to choose a solver, with the plugin registered. */
  Answer registered() {
    ExpressionsBasedModel model = program.toModel();
    // An ordinary model carries no listener, so nodes are counted, and a stop reads as undecided.
    model.options.iterations_abort = Budget.nodes(limit);
    model.options.time_abort = Budget.guard(limit).toMillis();
    SolverGQP.register();
    try {
      Optimisation.Result result = program.maximise() ? model.maximise() : model.minimise();
      return Answer.of(result, false);
    } finally {
      SolverGQP.unregister();
    }
  }

  Answer audit(Method method, double[] minimiser, Supervisor audit) {
    return engine(method, minimiser, audit, FaultySessions.sound());
  }

  /** Whether a solve would come to the trees of this method. It stops there. */
  public boolean reaches(Method method) {
    Budget budget = new Budget(limit);
    Forced scout =
        new Forced() {
          @Override
          public boolean shouldStop(long faces, boolean hasPoint) {
            return reachedTrees() || budget.poll();
          }
        };
    engine(method, scout, FaultySessions.sound());
    return scout.ran(method);
  }

  /** It is an error if the solve ends by other means than this method. */
  Answer engine(Method method) {
    Saboteur idle = Saboteur.idle(limit);
    Answer answer = engine(method, idle, FaultySessions.sound());
    if (!idle.ran(method) && answer.status() != Status.STOPPED) {
      throw new IllegalStateException(method + " did not run");
    }
    return answer;
  }

  /** Calls the engine itself. Leaving a session open is an error, however the solve ends. */
  public Answer engine(Method method, Supervisor supervisor, FaultySessions sessions) {
    return engine(method, null, supervisor, sessions);
  }

  private Answer engine(
      Method method, double @Nullable [] start, Supervisor supervisor, FaultySessions sessions) {
    ExpressionsBasedModel model = program.toModel();
    Translation translation = Translation.of(model, program.sense());
    Request request = new Request(method, Margins.GAP, threads, 0, start, supervisor, sessions);
    try {
      Outcome outcome = Engine.solve(translation.exact(), request);
      // A ray is no claim until the verifier has checked it exactly.
      return outcome.status() == Status.UNBOUNDED
          ? Answer.of(
              new Verifier(translation, model.options.feasibility).verify(outcome, Margins.GAP))
          : Answer.of(outcome, program);
    } finally {
      requireClosed(sessions);
    }
  }

  private static void requireClosed(FaultySessions sessions) {
    if (sessions.unclosed() > 0) {
      throw new IllegalStateException(sessions.unclosed() + " LP sessions were left open");
    }
  }
}
