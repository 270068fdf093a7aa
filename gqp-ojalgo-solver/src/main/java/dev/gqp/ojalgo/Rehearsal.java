package dev.gqp.ojalgo;

import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.IntermediateSolver;
import org.ojalgo.optimisation.Optimisation;

/** Takes ojAlgo's own steps up to the solver, to learn what a model does not tell. */
final class Rehearsal extends IntermediateSolver {

  Rehearsal(ExpressionsBasedModel model) {
    super(model);
  }

  /** The integration that is forced on the model, or else the one that ojAlgo would choose. */
  ExpressionsBasedModel.Integration<?> choice() {
    return super.getIntegration();
  }

  /** What ojAlgo answers before it gets to a solver, or UNEXPLORED. This presolves the model. */
  Optimisation.State ownAnswer() {
    return solve(null).getState();
  }

  @Override
  protected ExpressionsBasedModel.Integration<?> getIntegration() {
    return new Detour(() -> start -> Optimisation.Result.of(Optimisation.State.UNEXPLORED));
  }
}
