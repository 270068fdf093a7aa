package dev.gqp.ojalgo;

import dev.gqp.ojalgo.answer.Answer;
import dev.gqp.ojalgo.answer.Verifier;
import dev.gqp.ojalgo.model.Start;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.structure.Access1D;

/**
 * Answers with the user's start when a solve ends before the model is read.
 *
 * @param sign 1 when minimising, −1 when maximising
 */
record Fallback(ExpressionsBasedModel model, double sign, @Nullable Access1D<?> kickStarter) {

  /** The answer of a solve that was stopped while it read the model. */
  Answer unread() {
    double bound = sign * Double.NEGATIVE_INFINITY;
    Start start = Start.of(model, kickStarter);
    return start == null
        ? unproven(null, Double.NaN, bound, List.of())
        : unproven(start.point(), start.valueOf(model.objective()), bound, start.tight());
  }

  private Answer unproven(
      double @Nullable [] point, double objective, double bound, List<String> tight) {
    State state = point == null ? State.FAILED : State.FEASIBLE;
    double gap = Verifier.gap(sign * objective, sign * bound, 0);
    return new Answer(state, point, objective, bound, gap, null, null, List.of(), false, tight);
  }
}
