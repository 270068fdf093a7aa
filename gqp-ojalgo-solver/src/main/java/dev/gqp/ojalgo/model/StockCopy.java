package dev.gqp.ojalgo.model;

import java.time.Duration;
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

  /** A copy of the options with another {@code time_abort}, rounded up to milliseconds. */
  public static Optimisation.Options limited(Optimisation.Options given, Duration limit) {
    Optimisation.Options options = new Optimisation.Options();
    options.time_abort = limit.plusMillis(1).minusNanos(1).toMillis();
    options.time_suffice = given.time_suffice;
    options.iterations_abort = given.iterations_abort;
    options.iterations_suffice = given.iterations_suffice;
    options.feasibility = given.feasibility;
    options.solution = given.solution;
    options.sparse = given.sparse;
    options.experimental = given.experimental;
    options.validate = given.validate;
    options.print = given.print;
    options.logger_appender = given.logger_appender;
    options.logger_detailed = given.logger_detailed;
    options.logger_solver = given.logger_solver;
    return options.convex(given.convex()).linear(given.linear()).integer(given.integer());
  }

  private static void copyLimitsAndWeight(ModelEntity<?> from, ModelEntity<?> to) {
    to.lower(from.getLowerLimit());
    to.upper(from.getUpperLimit());
    to.weight(from.getContributionWeight());
  }
}
