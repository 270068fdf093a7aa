package dev.gqp.model;

import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Copies a model for the built-in solvers alone. ojAlgo's {@code copy()} will not do: it keeps the
 * environment with its plugins, and rounds the limits of the original's integer rows.
 */
public final class StockCopy {

  private StockCopy() {}

  /** The copy has the same indices and names, but not the objective's constant. */
  public static ExpressionsBasedModel of(
      ExpressionsBasedModel model, Optimisation.Options options) {
    ExpressionsBasedModel copy = Optimisation.newEnvironment().newModel(options);
    boolean[] integer = Integrality.of(model);
    for (Variable variable : model.getVariables()) {
      Variable twin = copy.addVariable(variable.getName());
      twin.integer(integer[model.indexOf(variable)]);
      copyLimitsAndWeight(variable, twin);
      if (variable.isValueSet()) {
        twin.setValue(variable.getValue());
      }
    }
    for (Expression expression : model.getExpressions()) {
      Expression twin = copy.addExpression(expression.getName());
      copyLimitsAndWeight(expression, twin);
      twin.add(1L, expression);
    }
    return copy;
  }

  private static void copyLimitsAndWeight(ModelEntity<?> from, ModelEntity<?> to) {
    to.lower(from.getLowerLimit());
    to.upper(from.getUpperLimit());
    to.weight(from.getContributionWeight());
  }
}
