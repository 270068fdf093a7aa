package dev.gqp.ojalgo;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Variable;

/**
 * Makes ojAlgo pass a model on to a solver unchanged. Presolve leaves quadratic expressions alone,
 * so each linear one gets a product with the factor zero.
 */
final class Disguise {
  private final List<Expression> linear = new ArrayList<>();

  /** The upper limits that were taken away. */
  private final IdentityHashMap<ModelEntity<?>, BigDecimal> lifted = new IdentityHashMap<>();

  private Disguise() {}

  /** The model must have a variable. */
  static Disguise putOn(ExpressionsBasedModel model) {
    Disguise disguise = new Disguise();
    Variable first = model.getVariable(0);
    for (Expression expression : model.getExpressions()) {
      if (!expression.isAnyQuadraticFactorNonZero()) {
        // The setter would drop a zero.
        expression.set(first, first, 1);
        expression.getQuadraticEntrySet().forEach(term -> term.setValue(BigDecimal.ZERO));
        disguise.linear.add(expression);
      }
      // ojAlgo remembers that the answer is no, and so a later copy() does not round the limits.
      expression.isInteger();
      disguise.liftIfCrossed(expression);
    }
    // Presolve fixes a variable that was never in an expression, even one outside the model.
    new Expression("all", model) {}.setLinearFactorsSimple(model.getVariables());
    model.getVariables().forEach(disguise::liftIfCrossed);
    if (model.variables().findAny().isEmpty()) {
      disguise.lift(first);
    }
    return disguise;
  }

  /** Whether ojAlgo would answer without a solver: all variables are fixed, or limits cross. */
  boolean hidesATrivialModel() {
    return !lifted.isEmpty();
  }

  void takeOff() {
    linear.forEach(expression -> expression.getQuadraticEntrySet().clear());
    lifted.forEach(ModelEntity::upper);
  }

  /** ojAlgo would answer INFEASIBLE for this model ever after. */
  private void liftIfCrossed(ModelEntity<?> entity) {
    if (entity.isLowerLimitSet()
        && entity.isUpperLimitSet()
        && entity.getLowerLimit().compareTo(entity.getUpperLimit()) > 0) {
      lift(entity);
    }
  }

  private void lift(ModelEntity<?> entity) {
    lifted.put(entity, entity.getUpperLimit());
    entity.upper(null);
  }
}
