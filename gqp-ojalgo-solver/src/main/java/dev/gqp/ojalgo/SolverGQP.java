package dev.gqp.ojalgo;

import dev.gqp.core.control.Counts;
import dev.gqp.core.control.Status;
import dev.gqp.ojalgo.answer.Answer;
import dev.gqp.ojalgo.answer.BuiltInAnswer;
import dev.gqp.ojalgo.answer.Duals;
import dev.gqp.ojalgo.model.Helper;
import dev.gqp.ojalgo.model.Translation;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Solves ojAlgo models with a quadratic objective or quadratic constraints to proven global
 * optimality, whether or not they are convex. Variables may be integer.
 *
 * <pre>{@code
 * SolverGQP.register();
 * Optimisation.Result result = model.minimise();
 * }</pre>
 *
 * <p>Different models may be solved at the same time.
 */
public final class SolverGQP implements Optimisation.Solver {

  /**
   * The plugin. Registered, it takes the models with a quadratic constraint, and those with a
   * quadratic objective that have integer variables or are not convex for the sense being solved.
   * Passed to {@code minimise} or {@code maximise}, it solves the other convex and linear ones too.
   * It uses the {@link Settings} that are a configurator of the model's environment, if any.
   */
  public static final ExpressionsBasedModel.Integration<SolverGQP> INTEGRATION = new Plugin(null);

  private final ExpressionsBasedModel model;
  private final Optimisation.Sense sense;
  private final Settings settings;

  /** Null if a limit or an interrupt stopped the reading. */
  private final @Nullable Translation translated;

  private final long readingNanos;

  SolverGQP(
      ExpressionsBasedModel model, Optimisation.Sense sense, Settings settings, long routingNanos) {
    OjAlgoVersion.require();
    this.settings = Objects.requireNonNull(settings, "settings");
    this.model = Objects.requireNonNull(model, "model");
    this.sense = Objects.requireNonNull(sense, "sense");
    Deadline deadline = new Deadline(settings, model.options, routingNanos);
    Helper.refuseOutgrown(model);
    this.translated = read(deadline::hasPassed);
    this.readingNanos = deadline.nanosSpent();
  }

  /**
   * Registers {@link #INTEGRATION} for all models of ojAlgo's default environment, and keeps
   * ojAlgo's presolve from rewriting them: other solvers get a presolved copy. Once it is
   * registered, further calls change nothing and are safe while other threads solve.
   *
   * @throws IllegalStateException if ojAlgo is older than 57.0.0
   */
  public static void register() {
    OjAlgoVersion.require();
    Registry.add(INTEGRATION);
    PresolveGuard.install();
  }

  /** Undoes {@link #register()}, and removes {@link #INTEGRATION} however it was added. */
  public static void unregister() {
    PresolveGuard.uninstall();
    Registry.remove(INTEGRATION);
  }

  /**
   * {@return an empty model that has the plugin registered and is safe to edit and solve again}
   * ojAlgo's presolve, which rewrites a model, never runs on it. While it is convex or linear, the
   * built-in solvers solve a copy.
   */
  public static ExpressionsBasedModel newModel() {
    return newModel(Settings.DEFAULT);
  }

  /**
   * {@return a model like {@link #newModel()} with its own settings}
   *
   * @param settings for every solve of the model; the built-in solvers obey their time limit
   */
  public static ExpressionsBasedModel newModel(Settings settings) {
    OjAlgoVersion.require();
    Optimisation.Environment environment = Optimisation.newEnvironment();
    environment.clearPresolvers();
    environment.setConfigurator(Objects.requireNonNull(settings, "settings"));
    environment.addIntegration(INTEGRATION);
    environment.addIntegration(new BuiltInOnCopy());
    return environment.newModel();
  }

  /**
   * {@return an empty builder for a problem that is given as matrices} ojAlgo's own {@code
   * ConvexSolver.newBuilder} bypasses every plugin, so its users come here.
   */
  public static MatrixBuilder newBuilder() {
    OjAlgoVersion.require();
    return new MatrixBuilder();
  }

  /**
   * {@return a plugin like {@link #INTEGRATION} with its own settings}
   *
   * @param settings used in place of the environment's
   */
  public static ExpressionsBasedModel.Integration<SolverGQP> integration(Settings settings) {
    return new Plugin(Objects.requireNonNull(settings, "settings"));
  }

  /**
   * Solves a model without changing it, with the settings of its environment or else the defaults.
   *
   * @param model convex or not, with linear or quadratic constraints
   * @param sense whether to minimise or maximise
   * @return the result
   * @throws IllegalArgumentException if a constraint is a special ordered set, a number overflows a
   *     double, an edit has outgrown a file's switch, or the settings need linear constraints and
   *     one is quadratic
   */
  public static Report solve(ExpressionsBasedModel model, Optimisation.Sense sense) {
    OjAlgoVersion.require();
    Objects.requireNonNull(model, "model");
    return solve(model, sense, model.getConfigurator(Settings.DEFAULT));
  }

  /**
   * Solves a model without changing it.
   *
   * @param model convex or not, with linear or quadratic constraints
   * @param sense whether to minimise or maximise
   * @param settings used in place of the environment's
   * @return the result
   * @throws IllegalArgumentException if a constraint is a special ordered set, a number overflows a
   *     double, an edit has outgrown a file's switch, or the settings need linear constraints and
   *     one is quadratic
   */
  public static Report solve(
      ExpressionsBasedModel model, Optimisation.Sense sense, Settings settings) {
    return new SolverGQP(model, sense, settings, 0).run(null).report();
  }

  /**
   * Solves a model with this solver and then with ojAlgo's built-in one, without changing it.
   *
   * @param model convex or not, with linear or quadratic constraints
   * @param sense whether to minimise or maximise
   * @param settings their time limit applies to each solver
   * @return both answers
   * @throws IllegalArgumentException if a constraint is a special ordered set, a number overflows a
   *     double, an edit has outgrown a file's switch, or the settings need linear constraints and
   *     one is quadratic
   */
  public static Comparison compare(
      ExpressionsBasedModel model, Optimisation.Sense sense, Settings settings) {
    Run run = new SolverGQP(model, sense, settings, 0).run(null);
    Translation translation =
        Objects.requireNonNullElseGet(run.translation(), () -> Translation.of(model, sense));
    Duration limit = Duration.ofNanos(Monitor.abortNanos(settings, model.options));
    return new Comparison(run.report(), BuiltInAnswer.solve(model, translation, limit));
  }

  /**
   * Solves the model that this solver was built from.
   *
   * @param kickStarter a point to start from, or null for the values set on the variables
   * @return the result by variable index, with duals and reduced gradients when optimal
   */
  @Override
  public Optimisation.Result solve(Optimisation.@Nullable Result kickStarter) {
    Run run = run(kickStarter);
    Answer answer = run.answer();
    double[] point = answer.point();
    double[] values = point == null ? new double[model.countVariables()] : point.clone();
    Optimisation.Result result = Optimisation.Result.of(answer.objective(), answer.state(), values);
    double[] multipliers = answer.multipliers();
    Translation translation = run.translation();
    return multipliers == null || translation == null
        ? result
        : Duals.attach(result, translation, multipliers);
  }

  private Run run(Optimisation.@Nullable Result kickStarter) {
    double sign = sense == Optimisation.Sense.MAX ? -1 : 1;
    Monitor monitor = new Monitor(settings, model.options, sign, readingNanos);

    // The interrupt that stopped the first reading may have been cleared since.
    Translation translation =
        translated != null ? translated : read(() -> monitor.shouldStop(0, false));
    Run run =
        translation == null
            ? giveUp(monitor, new Fallback(model, sign, kickStarter))
            : search(translation, translation.startFrom(kickStarter), monitor);
    monitor.finish(run.report());
    return run;
  }

  /** Null if a stop or a full heap ends the reading. */
  private @Nullable Translation read(BooleanSupplier stop) {
    try {
      return Translation.of(model, sense, stop);
    } catch (OutOfMemoryError exhausted) {
      return null;
    }
  }

  private static Run giveUp(Monitor monitor, Fallback fallback) {
    monitor.settle();
    Answer answer = fallback.unread();
    Termination reason =
        monitor.termination(monitor.hasStopped() ? Status.STOPPED : Status.TOO_LARGE, false);
    Report report =
        new Report(
            answer,
            reason,
            new Counts(0, 0, 0),
            monitor.elapsed(),
            LpSolver.NONE,
            null,
            Report.Extras.NONE);
    return new Run(answer, report, null);
  }

  private Run search(Translation translation, double @Nullable [] start, Monitor monitor) {
    Solve solve = Solve.of(translation, start, settings, model.options.feasibility, monitor);
    return new Run(solve.answer(), solve.report(), translation);
  }

  private record Run(Answer answer, Report report, @Nullable Translation translation) {}
}
