package dev.gqp.ojalgo;

import dev.gqp.ojalgo.answer.Duals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Variable;

/**
 * Has ojAlgo presolve and solve a copy in place of a model, and gives the model the copy's result
 * digit for digit. Unlike {@link BuiltInOnCopy} it keeps the environment, with the user's own
 * presolvers and integrations.
 */
final class StandIn implements Optimisation.Solver {
  private final ExpressionsBasedModel model;
  private final Function<ExpressionsBasedModel, Result> solver;
  private final List<Runnable> releases = new ArrayList<>();

  StandIn(ExpressionsBasedModel model, Function<ExpressionsBasedModel, Result> solver) {
    this.model = model;
    this.solver = solver;
  }

  @Override
  public Result solve(@Nullable Result kickStarter) {
    ExpressionsBasedModel copy = model.copy();
    // Presolve would go by the sense that the copy inherits; in a first solve it knows none.
    copy.prepare(null, unused -> null);
    fixIdleVariables(copy);
    Result result = solver.apply(copy);
    Result rekeyed = Duals.rekeyed(result, model);
    for (Variable variable : model.getVariables()) {
      Variable twin = copy.getVariable(variable.getIndex());
      pin(variable, result.get(model.indexOf(variable)), twin.getValue());
    }
    return rekeyed;
  }

  /** ojAlgo calls this once it has read the result off the variables. */
  @Override
  public void dispose() {
    releases.forEach(Runnable::run);
    releases.clear();
  }

  /** ojAlgo rounds the values of all but fixed variables, and presolve may have fixed any. */
  private void pin(Variable variable, BigDecimal reported, @Nullable BigDecimal kept) {
    BigDecimal lower = variable.getLowerLimit();
    BigDecimal upper = variable.getUpperLimit();
    releases.add(() -> variable.lower(null).upper(null).value(kept).lower(lower).upper(upper));
    variable.level(reported);
  }

  /**
   * Presolve fixes a variable that has no use and no value, at 0 or the nearest bound, but the
   * {@link Disguise} has hidden those from it. One that an earlier solve put there is fixed again.
   */
  private static void fixIdleVariables(ExpressionsBasedModel copy) {
    BitSet used = new BitSet();
    for (Expression expression : copy.getExpressions()) {
      expression.getLinearKeySet().forEach(key -> used.set(key.index));
      for (var key : expression.getQuadraticKeySet()) {
        used.set(key.row);
        used.set(key.column);
      }
    }
    for (Variable variable : copy.getVariables()) {
      if (!used.get(copy.indexOf(variable)) && !variable.isObjective()) {
        BigDecimal given = variable.getValue();
        BigDecimal rest = variable.value(BigDecimal.ZERO).getValue();
        if (given == null || given.compareTo(rest) == 0) {
          variable.level(rest);
        } else {
          variable.setValue(given);
        }
      }
    }
  }
}
