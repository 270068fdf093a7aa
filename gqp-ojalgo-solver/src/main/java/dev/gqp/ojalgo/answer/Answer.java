package dev.gqp.ojalgo.answer;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Minimiser;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation.State;

/**
 * An outcome that has been checked against the model. Values are in the model's sense.
 *
 * @param multipliers those of the minimised problem, one per coordinate, when optimal
 * @param tight the names of the variables and expressions that are at a limit
 */
public record Answer(
    State state,
    double @Nullable [] point,
    double objective,
    double bound,
    double gap,
    double @Nullable [] ray,
    double @Nullable [] multipliers,
    List<Minimiser> optima,
    boolean allOptima,
    List<String> tight) {

  static Answer withoutPoint(State state, double bound) {
    double gap = Double.POSITIVE_INFINITY;
    return new Answer(state, null, Double.NaN, bound, gap, null, null, List.of(), false, List.of());
  }

  /**
   * The same without a point that is worse than a cutoff, given as one to minimise. An optimum
   * stays if the cutoff lies within its gap.
   */
  public Answer cutOffAt(double cutoff, double sign) {
    boolean worse =
        sign * (isProven() ? bound : objective)
            > cutoff + Tolerances.OBJECTIVE_ACCURACY * Math.abs(cutoff);
    return worse && point != null ? withoutPoint(State.FAILED, bound) : this;
  }

  public boolean isProven() {
    return state != State.FEASIBLE && state != State.FAILED;
  }
}
