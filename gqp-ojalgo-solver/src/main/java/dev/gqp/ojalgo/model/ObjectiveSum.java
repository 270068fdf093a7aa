package dev.gqp.ojalgo.model;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Polynomial;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.structure.Structure1D.IntIndex;
import org.ojalgo.structure.Structure2D.IntRowColumn;

/**
 * A model's objective as its weighted expressions. {@code model.objective()} adds those up in a
 * hash map, which takes seconds on a dense form and cannot be stopped.
 *
 * @param rest the sum of all but the parts, with the constant
 */
record ObjectiveSum(Expression rest, List<Expression> parts) {
  /**
   * Only ojAlgo can supply the constant, so it sums a shallow copy without the quadratic parts.
   * Copying rounds the limits of the original's integer rows, so a model with one is summed whole.
   */
  static ObjectiveSum of(ExpressionsBasedModel model) {
    int n = model.countVariables();
    if (model.getExpressions().stream().anyMatch(row -> isUnsafeToCopy(row, n))) {
      return new ObjectiveSum(model.objective(), List.of());
    }
    List<Expression> parts =
        model.getExpressions().stream()
            .filter(part -> part.isObjective() && part.isAnyQuadraticFactorNonZero())
            .toList();
    ExpressionsBasedModel rest = model.copy(true, false);
    parts.forEach(part -> rest.removeExpression(part.getName()));
    return new ObjectiveSum(rest.objective(), parts);
  }

  /** What {@code model.objective()} returns. */
  static Expression whole(ExpressionsBasedModel model, Polling polling) {
    ObjectiveSum objective = of(model);
    Expression sum = objective.rest;
    for (Expression part : objective.parts) {
      BigDecimal weight = part.getContributionWeight();
      for (Map.Entry<IntIndex, BigDecimal> term : part.getLinearEntrySet()) {
        sum.add(term.getKey().index, weight.multiply(term.getValue()));
      }
      for (Map.Entry<IntRowColumn, BigDecimal> term : part.getQuadraticEntrySet()) {
        polling.pass();
        IntRowColumn key = term.getKey();
        if (Math.max(key.row, key.column) >= model.countVariables()) {
          return model.objective();
        }
        sum.add(key.row, key.column, weight.multiply(term.getValue()));
      }
    }
    return sum;
  }

  /** Like terms come apart, and the constant not at all. */
  void forEachTerm(Polynomial.Terms terms) {
    Translation.forEachTerm(rest, terms);
    for (Expression part : parts) {
      Fraction weight = Fraction.of(part.getContributionWeight());
      Translation.forEachTerm(
          part,
          weight.equals(Fraction.ONE)
              ? terms
              : (i, j, value) -> terms.accept(i, j, weight.times(value)));
    }
  }

  /** A variable of another model would fail the copy before the translation can name the cause. */
  private static boolean isUnsafeToCopy(Expression expression, int variables) {
    return expression.getLinearKeySet().stream().anyMatch(key -> key.index >= variables)
        || expression.isLinearAndAllInteger();
  }
}
