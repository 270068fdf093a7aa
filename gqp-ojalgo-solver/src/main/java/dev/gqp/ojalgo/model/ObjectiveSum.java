package dev.gqp.ojalgo.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.structure.Structure1D.IntIndex;
import org.ojalgo.structure.Structure2D.IntRowColumn;

/** Does what {@code model.objective()} does, which takes seconds on a dense form, but stoppably. */
final class ObjectiveSum {

  private ObjectiveSum() {}

  /**
   * Only ojAlgo can supply the constant, so it sums a shallow copy without the quadratic parts.
   * Copying rounds the limits of the original's integer rows, so a model with one is summed whole.
   */
  static Expression of(ExpressionsBasedModel model, Polling polling) {
    int n = model.countVariables();
    if (model.getExpressions().stream().anyMatch(row -> isUnsafeToCopy(row, n))) {
      return model.objective();
    }
    List<Expression> parts =
        model.getExpressions().stream()
            .filter(part -> part.isObjective() && part.isAnyQuadraticFactorNonZero())
            .toList();
    ExpressionsBasedModel rest = model.copy(true, false);
    parts.forEach(part -> rest.removeExpression(part.getName()));
    Expression sum = rest.objective();
    for (Expression part : parts) {
      BigDecimal weight = part.getContributionWeight();
      for (Map.Entry<IntIndex, BigDecimal> term : part.getLinearEntrySet()) {
        sum.add(term.getKey().index, weight.multiply(term.getValue()));
      }
      for (Map.Entry<IntRowColumn, BigDecimal> term : part.getQuadraticEntrySet()) {
        polling.pass();
        IntRowColumn key = term.getKey();
        if (Math.max(key.row, key.column) >= n) {
          return model.objective();
        }
        sum.add(key.row, key.column, weight.multiply(term.getValue()));
      }
    }
    return sum;
  }

  /** A variable of another model would fail the copy before the translation can name the cause. */
  private static boolean isUnsafeToCopy(Expression expression, int variables) {
    return expression.getLinearKeySet().stream().anyMatch(key -> key.index >= variables)
        || expression.isLinearAndAllInteger();
  }
}
