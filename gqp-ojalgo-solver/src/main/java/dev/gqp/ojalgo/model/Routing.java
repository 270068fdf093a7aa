package dev.gqp.ojalgo.model;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Components;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Decides which models the plugin takes: those with a quadratic constraint, and those with a
 * quadratic objective that have integer variables or cannot be shown convex. The tests run cheapest
 * first, and exact arithmetic settles what rounding leaves open.
 */
public final class Routing {

  /**
   * Beyond this many variables, taking a model out of mere doubt could turn one that the built-ins
   * solve into one that is too large. Then fixed variables count as constants, and a block counts
   * as convex if its negative curvature is within rounding error.
   */
  static final int LARGE = 1000;

  private Routing() {}

  public static boolean takes(ExpressionsBasedModel model, Optimisation.Sense sense) {
    return takes(model, sense, () -> false);
  }

  /** Once {@code stop} holds the model is taken, since only this solver is sure to stop at once. */
  public static boolean takes(
      ExpressionsBasedModel model, Optimisation.Sense sense, BooleanSupplier stop) {
    List<Expression> parts = new ArrayList<>();
    for (Expression expression : model.getExpressions()) {
      if (expression.isAnyQuadraticFactorNonZero()) {
        if (Translation.isLimited(expression)) {
          return true;
        } else if (expression.isObjective()) {
          parts.add(expression);
        }
      }
    }
    int sign = sense == Optimisation.Sense.MAX ? -1 : 1;
    try {
      return !parts.isEmpty()
          && (hasIntegers(model) || !isConvex(model, parts, sign, new Polling(stop)));
    } catch (Polling.Abandoned abandoned) {
      return true;
    }
  }

  /** ojAlgo's own test overlooks integer variables that are fixed, as presolve may leave them. */
  private static boolean hasIntegers(ExpressionsBasedModel model) {
    return model.isAnyVariableDeclaredInteger()
        ? model.isAnyVariableInteger()
        : model.getVariables().stream().anyMatch(Variable::isInteger);
  }

  private static boolean isConvex(
      ExpressionsBasedModel model, List<Expression> parts, int sign, Polling polling) {
    int n = model.countVariables();
    IntPredicate counts = n > LARGE ? j -> !model.getVariable(j).isEqualityConstraint() : j -> true;
    QuadraticTerms terms = new QuadraticTerms(parts, n, sign, counts, polling);
    if (!terms.hasPositiveDiagonal()) {
      return !terms.hasNegativeDiagonal()
          && new ExactForm(model, sign, counts, polling).isShownConvex();
    } else if (terms.isDiagonallyDominant()) {
      return true;
    }
    QuadraticTerms.Scaled scaled = terms.scaled();
    List<int[]> blocks = Components.of(scaled.form());
    Definiteness test = new Definiteness(scaled.form(), Components.positions(blocks, n), polling);
    boolean[] inLargeBlock = new boolean[n];
    boolean doubtful = false;
    for (int[] block : blocks) {
      double margin = 0;
      for (int j : block) {
        margin = Math.max(margin, scaled.error()[j] + Tolerances.ROUNDING * block.length);
        inLargeBlock[j] = block.length > LARGE;
      }
      if (block.length > LARGE || !test.isPositive(block, -margin)) {
        if (!test.isPositive(block, margin)) {
          return false;
        }
        doubtful |= block.length <= LARGE;
      }
    }
    return !doubtful
        || new ExactForm(model, sign, counts.and(j -> !inLargeBlock[j]), polling).isShownConvex();
  }
}
