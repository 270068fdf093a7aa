package dev.gqp.cli.compare;

import dev.gqp.cli.compare.Claim.Incumbent;
import dev.gqp.cli.compare.Claim.State;
import dev.gqp.cli.solve.FileSolver;
import dev.gqp.formats.ModelFile;
import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.Progress;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.Strategy;
import dev.gqp.ortools.ScipPeer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** The solvers that can be compared. Each is timed from a model in memory to its answer. */
enum Contender {
  GQP,
  PLAIN,
  OJALGO,
  SCIP;

  /** The absolute gap at which gqp stops, granted to SCIP too. */
  static final double ABSOLUTE_GAP = 1e-9;

  private static final int MAX_DIGITS = 14;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean tellsIncumbents() {
    return this == GQP || this == PLAIN;
  }

  Claim solve(ModelFile file, Terms terms) {
    return switch (this) {
      case GQP -> solveWithPlugin(file, terms, Strategy.BOUNDED);
      case PLAIN -> solveWithPlugin(file, terms, Strategy.PLAIN);
      case OJALGO -> solveWithBuiltIn(file, terms);
      case SCIP -> solveWithScip(file, terms);
    };
  }

  private static Claim solveWithPlugin(ModelFile file, Terms terms, Strategy strategy) {
    List<Incumbent> incumbents = new ArrayList<>();
    long start = System.nanoTime();
    Listener recorder =
        new Listener() {
          @Override
          public void onIncumbent(Progress progress, double[] point) {
            incumbents.add(new Incumbent(secondsSince(start), point));
          }
        };
    Settings settings =
        Settings.DEFAULT
            .withStrategy(strategy)
            .withTimeLimit(terms.timeLimit())
            .withGap(terms.gap())
            .withThreads(terms.threads())
            .withListener(recorder);
    Report report = FileSolver.solve(file, settings);
    return new Claim(
        state(report.state()),
        report.point().orElse(null),
        report.ray().orElse(null),
        report.objective(),
        report.bound(),
        secondsSince(start),
        incumbents,
        "");
  }

  private static Claim solveWithBuiltIn(ModelFile file, Terms terms) {
    ExpressionsBasedModel model = file.model();
    model.options.time_abort = Math.max(1, terms.timeLimit().toMillis());
    model.options.time_suffice = model.options.time_abort;
    // ojAlgo states a gap g as the digits 1 − log₁₀ g.
    int digits = (int) Math.max(1, Math.min(MAX_DIGITS, Math.ceil(1 - Math.log10(terms.gap()))));
    model.options.integer(
        IntegerStrategy.DEFAULT
            .withParallelism(terms::threads)
            .withGapTolerance(NumberContext.of(digits, MAX_DIGITS)));
    long start = System.nanoTime();
    Optimisation.Result result =
        file.sense() == Optimisation.Sense.MAX ? model.maximise() : model.minimise();
    double seconds = secondsSince(start);
    State state = state(result.getState());
    if (state != State.OPTIMAL && state != State.FEASIBLE) {
      return Claim.none(state, seconds, "");
    }
    return new Claim(
        state, result.toRawCopy1D(), null, result.getValue(), Double.NaN, seconds, List.of(), "");
  }

  private static Claim solveWithScip(ModelFile file, Terms terms) {
    ScipPeer.Model model = Program.of(file).data();
    long start = System.nanoTime();
    ScipPeer.Answer answer = ScipPeer.solve(model, terms.seconds(), terms.gap(), ABSOLUTE_GAP);
    double seconds = secondsSince(start);
    State state =
        answer.claim() == ScipPeer.Claim.NOTHING
            ? State.FAILED
            : State.valueOf(answer.claim().name());
    return new Claim(
        state, answer.point(), null, answer.objective(), answer.bound(), seconds, List.of(), "");
  }

  private static State state(Optimisation.State state) {
    return switch (state) {
      case OPTIMAL, DISTINCT -> State.OPTIMAL;
      case FEASIBLE -> State.FEASIBLE;
      case INFEASIBLE -> State.INFEASIBLE;
      case UNBOUNDED -> State.UNBOUNDED;
      default -> State.FAILED;
    };
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
