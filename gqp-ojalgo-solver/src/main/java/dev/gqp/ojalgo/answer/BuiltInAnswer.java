package dev.gqp.ojalgo.answer;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.ojalgo.model.StockCopy;
import dev.gqp.ojalgo.model.Translation;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;

/**
 * The answer of ojAlgo's built-in solver, evaluated on the original model.
 *
 * @param sign 1 when minimising, −1 when maximising
 * @param breaksLimit whether the point, claimed to be feasible, is clearly not
 */
public record BuiltInAnswer(
    State state,
    double @Nullable [] point,
    double objective,
    double sign,
    boolean breaksLimit,
    Duration time,
    @Nullable String error) {

  /** Solves a copy, with no plugin to route to. */
  public static BuiltInAnswer solve(
      ExpressionsBasedModel model, Translation translation, Duration limit) {
    double sign = translation.sign();
    ExpressionsBasedModel copy = StockCopy.of(model, StockCopy.limited(model.options, limit));
    long began = System.nanoTime();
    Optimisation.Result result;
    try {
      result = sign < 0 ? copy.maximise() : copy.minimise();
    } catch (RuntimeException cause) {
      Duration time = Duration.ofNanos(System.nanoTime() - began);
      return new BuiltInAnswer(State.FAILED, null, Double.NaN, sign, false, time, cause.toString());
    }
    Duration time = Duration.ofNanos(System.nanoTime() - began);
    if (!result.getState().isFeasible()) {
      return new BuiltInAnswer(result.getState(), null, Double.NaN, sign, false, time, null);
    }
    double[] point = result.toRawCopy1D();
    double objective = model.objective().evaluate(result).doubleValue();
    boolean breaks = breaksLimit(translation.problem().linearisedAt(point), point);
    return new BuiltInAnswer(result.getState(), point, objective, sign, breaks, time, null);
  }

  /** Whether this answer is false, given a checked one for the same model. */
  public boolean isRefutedBy(State checked, double checkedObjective, double bound) {
    if (state == State.INFEASIBLE) {
      return checked.isFeasible();
    } else if (state == State.UNBOUNDED) {
      return checked == State.INFEASIBLE || Double.isFinite(bound);
    }
    double allowed = Tolerances.RIVAL_ACCURACY * Math.abs(checkedObjective) + Tolerances.GAP_FLOOR;
    boolean beaten = checked == State.UNBOUNDED || sign * (objective - checkedObjective) > allowed;
    return breaksLimit || (state.isOptimal() && beaten);
  }

  private static boolean breaksLimit(Problem problem, double[] x) {
    double[] z = problem.coordinatesOf(x);
    for (int k = 0; k < z.length; k++) {
      double terms = k < x.length ? Math.abs(z[k]) : problem.matrix().absoluteDot(k - x.length, x);
      double violation = Math.max(problem.lower()[k] - z[k], z[k] - problem.upper()[k]);
      double fraction = problem.isInteger(k) ? Math.abs(z[k] - Math.rint(z[k])) : 0;
      if (violation > Tolerances.RIVAL_ACCURACY * Math.max(1, terms)
          || fraction > Tolerances.RIVAL_ACCURACY) {
        return true;
      }
    }
    return false;
  }
}
