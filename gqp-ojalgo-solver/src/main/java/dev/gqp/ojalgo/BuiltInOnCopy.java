package dev.gqp.ojalgo;

import dev.gqp.answer.Duals;
import dev.gqp.model.StockCopy;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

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
    return kickStarter -> {
      Optimisation.Result result = Plugin.senseOf(model).solve(StockCopy.of(model, model.options));
      return Duals.rekeyed(result, model)
          .withValue(model.objective().evaluate(result).doubleValue());
    };
  }
}
