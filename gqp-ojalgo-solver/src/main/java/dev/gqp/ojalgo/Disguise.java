package dev.gqp.ojalgo;

import java.math.BigDecimal;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/**
 * Makes ojAlgo's presolve pass over a model. Presolve leaves quadratic expressions alone, so each
 * linear one gets a product with the factor zero. The model means the same all the while.
 */
final class Disguise {
  /** An expression without weight or limits, which is in the model while it is disguised. */
  private static final String BADGE = "gqp: not to be presolved";

  private Disguise() {}

  /** Does nothing if all variables are fixed: ojAlgo then answers without any solver. */
  static void putOn(ExpressionsBasedModel model) {
    Variable free = model.variables().findFirst().orElse(null);
    if (free == null) {
      return;
    }
    for (Expression expression : model.getExpressions()) {
      if (!expression.isAnyQuadraticFactorNonZero()) {
        // The setter would drop a zero.
        expression.set(free, free, 1);
        expression.getQuadraticEntrySet().forEach(term -> term.setValue(BigDecimal.ZERO));
      }
    }
    // Presolve fixes a variable that was never in an expression, by the sense of an earlier solve.
    model.addExpression(BADGE).set(free, free, 1).setLinearFactorsSimple(model.getVariables());
  }

  /** Returns whether the model was disguised. */
  static boolean takeOff(ExpressionsBasedModel model) {
    if (model.getExpression(BADGE) == null) {
      return false;
    }
    model.removeExpression(BADGE);
    for (Expression expression : model.getExpressions()) {
      if (expression.getQuadraticEntrySet().size() == 1) {
        expression.getQuadraticEntrySet().removeIf(term -> term.getValue().signum() == 0);
      }
    }
    return true;
  }
}
