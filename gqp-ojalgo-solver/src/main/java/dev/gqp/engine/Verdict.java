package dev.gqp.engine;

import dev.gqp.core.control.Status;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.portfolio.Request;
import org.jspecify.annotations.Nullable;

/**
 * What a search has proven.
 *
 * @param floor the absolute gap that suffices, whatever the relative one
 */
record Verdict(Status status, double bound, double floor) {

  /**
   * Holds the model's own value of the best point against the bound.
   *
   * @param terms the size of the objective's terms there, as the search saw them
   * @param exact whether they add up without rounding
   */
  static Verdict of(
      SharedState.@Nullable Best best,
      double bound,
      double terms,
      boolean exact,
      BlockSearch blocks,
      SharedState state) {
    Status unproven =
        state.run().wasStopped()
            ? Status.STOPPED
            : blocks.isTooLarge() ? Status.TOO_LARGE : Status.UNDECIDED;
    if (best == null) {
      return new Verdict(unproven, bound, 0);
    }
    Request request = state.request();
    double noise = exact ? 0 : Tolerances.BOUND_NOISE * terms;
    // A poor choice of origin makes noise that the model does not have, and is not forgiven.
    ExactProblem model = state.model();
    double own =
        Math.min(
            noise, Tolerances.BOUND_NOISE * model.objective().estimateAt(best.point()).terms());
    // Rounding excuses a value that is zero for all one can tell, but no wrong digits of another.
    boolean isZero = Tolerances.BOUND_NOISE * Math.abs(best.value()) <= Tolerances.CERTAIN * own;
    double forgiven = isZero ? Math.min(own, blocks.forgivable()) : 0;
    double floor = Math.max(blocks.leastFloor(), forgiven);
    GapTarget target = new GapTarget(request.gap(), Math.max(floor, request.absoluteGap()), 0, 1);
    double digits = Feasibility.worthOfRounding(model, best.point());
    if (target.isMet(best.value(), Math.min(bound + digits, best.value() - noise / 10))) {
      return new Verdict(Status.OPTIMAL, bound, floor);
    }
    Status status = bound > request.steering().cutoff() ? Status.CUT_OFF : unproven;
    return new Verdict(status, Math.min(bound, best.value() - noise), floor);
  }
}
