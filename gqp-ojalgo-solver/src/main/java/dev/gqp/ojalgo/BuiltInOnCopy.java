package dev.gqp.ojalgo;

import dev.gqp.ojalgo.answer.Duals;
import dev.gqp.ojalgo.model.Start;
import dev.gqp.ojalgo.model.StockCopy;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.State;

/**
 * Gives the built-in solvers a copy of the model. Even without presolve they round the limits of
 * integer rows and remember which variables were fixed, which corrupts a model that is then edited.
 */
final class BuiltInOnCopy extends ExpressionsBasedModel.Integration<Optimisation.Solver> {

  @Override
  public boolean isCapable(ExpressionsBasedModel model) {
    return true;
  }

  @Override
  public Optimisation.Solver build(ExpressionsBasedModel model) {
    return kickStarter -> solve(model, kickStarter);
  }

  /** The default would invent a start from the midpoints of the ranges. */
  @Override
  public @Nullable Result prepareSolverCandidate(
      @Nullable Result candidate, ExpressionsBasedModel model) {
    return candidate;
  }

  private static Result solve(ExpressionsBasedModel model, @Nullable Result kickStarter) {
    Deadline deadline = new Deadline(model.getConfigurator(Settings.DEFAULT), model.options, 0);
    if (deadline.hasPassed()) {
      return stopped(model, kickStarter, null);
    }
    Optimisation.Options options =
        StockCopy.limited(model.options, Duration.ofNanos(deadline.nanosLeft()));
    Result result = Plugin.senseOf(model).solve(StockCopy.of(model, options));
    if (deadline.hasPassed()) {
      return stopped(model, kickStarter, result.getState().isFeasible() ? result : null);
    }
    return Duals.rekeyed(result, model).withValue(model.objective().evaluate(result).doubleValue());
  }

  /**
   * A built-in solver that was stopped may claim anything, since its search takes an unfinished LP
   * for an empty one. All that stands is the better of its point and the start, if feasible.
   */
  private static Result stopped(
      ExpressionsBasedModel model, @Nullable Result kickStarter, @Nullable Result reached) {
    double sign = Plugin.senseOf(model) == Optimisation.Sense.MAX ? -1 : 1;
    return Stream.of(
            reached == null ? null : Start.of(model, reached), Start.of(model, kickStarter))
        .filter(Objects::nonNull)
        .map(one -> Result.of(one.valueOf(model.objective()), State.FEASIBLE, one.point()))
        .min(Comparator.comparingDouble(one -> sign * one.getValue()))
        .orElseGet(() -> Result.of(State.FAILED, new double[model.countVariables()]));
  }
}
