package dev.gqp.ojalgo.answer;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.ojalgo.model.Translation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.optimisation.ConstraintsMetaData;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation.ConstraintType;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.type.keyvalue.EntryPair;
import org.ojalgo.type.keyvalue.EntryPair.KeyedPrimitive;

/**
 * Words multipliers as ojAlgo's ConvexSolver does. With every constraint written as g(x) ≤ b or
 * g(x) = b and f the objective to minimise, the duals μ satisfy ∇f + Σ μ∇g = 0, and μ ≥ 0 on
 * inequalities. The reduced gradient leaves out the variables' bounds and is in the model's sense.
 */
public final class Duals {

  private Duals() {}

  /** Lists equality rows, then upper limits, then lower limits, with rows ahead of variables. */
  public static Result attach(Result result, Translation translation, double[] multipliers) {
    // At the origin a tangent has its row's own limits.
    Problem problem =
        translation.problem().linearisedAt(new double[translation.variables().size()]);
    int n = problem.variables();
    List<KeyedPrimitive<EntryPair<ModelEntity<?>, ConstraintType>>> duals = new ArrayList<>();
    for (ConstraintType type :
        List.of(ConstraintType.EQUALITY, ConstraintType.UPPER, ConstraintType.LOWER)) {
      for (int at = 0; at < multipliers.length; at++) {
        int k = (at + n) % multipliers.length;
        if (hasLimit(problem, k, type)) {
          double dual = type == ConstraintType.LOWER ? multipliers[k] : -multipliers[k];
          double value = type == ConstraintType.EQUALITY ? dual + 0.0 : Math.max(0, dual);
          duals.add(entry(translation.entity(k), type, value));
        }
      }
    }
    double[] reduced = new double[n];
    for (int j = 0; j < n; j++) {
      reduced[j] = translation.sign() * multipliers[j] + 0.0;
    }
    return withDuals(result, duals).withReducedGradient(() -> ArrayR064.wrap(reduced.clone()));
  }

  /** The result of a copy of a model, with its duals keyed by the entities of the model itself. */
  public static Result rekeyed(Result result, ExpressionsBasedModel model) {
    // The row of limitObjective() is not filed under its name.
    Map<String, Expression> rows = new HashMap<>();
    model.getExpressions().forEach(row -> rows.put(row.getName(), row));
    List<KeyedPrimitive<EntryPair<ModelEntity<?>, ConstraintType>>> duals = new ArrayList<>();
    for (KeyedPrimitive<EntryPair<ModelEntity<?>, ConstraintType>> dual : result.getDualValues()) {
      ModelEntity<?> twin = dual.getKey().left();
      ModelEntity<?> entity =
          twin instanceof Variable variable
              ? model.getVariable(variable.getIndex())
              : rows.get(twin.getName());
      if (entity != null) {
        duals.add(entry(entity, dual.getKey().right(), dual.doubleValue()));
      }
    }
    Result rekeyed = withDuals(new Result(result.getState(), result), duals);
    rekeyed.withDualSolution(result.getDualSolution().orElse(null));
    result.getReducedGradient().ifPresent(rekeyed::withReducedGradient);
    return rekeyed;
  }

  /**
   * Moves multipliers from bounds to tight rows that have none, as far as the signs allow. ojAlgo's
   * presolve copies short rows into bounds, where their shadow prices would otherwise be lost.
   */
  static double[] favouringRows(Problem problem, Evaluator.Contact contact, double[] multipliers) {
    double[] moved = multipliers.clone();
    for (int row = 0; row < problem.rows(); row++) {
      int k = problem.variables() + row;
      if (moved[k] == 0 && contact.atLower()[k]) {
        shift(problem, contact, row, 1, moved);
      }
      if (moved[k] == 0 && contact.atUpper()[k]) {
        shift(problem, contact, row, -1, moved);
      }
    }
    return moved;
  }

  /** A ratio test: the row's multiplier grows until that of one of its variables reaches zero. */
  private static void shift(
      Problem problem, Evaluator.Contact contact, int row, int direction, double[] multipliers) {
    SparseMatrix matrix = problem.matrix();
    double limited = Double.POSITIVE_INFINITY;
    double useful = 0;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int j = matrix.column()[at];
      double rate = direction * matrix.value()[at];
      double ratio = Math.max(0, multipliers[j] / rate);
      boolean mayCrossZero = rate > 0 ? contact.atUpper()[j] : contact.atLower()[j];
      limited = mayCrossZero ? limited : Math.min(limited, ratio);
      useful = Math.max(useful, ratio);
    }
    double step = direction * Math.min(limited, useful);
    matrix.addRowTo(row, -step, multipliers);
    multipliers[problem.variables() + row] = step;
  }

  private static boolean hasLimit(Problem problem, int coordinate, ConstraintType type) {
    double lower = problem.lower()[coordinate];
    double upper = problem.upper()[coordinate];
    if (type == ConstraintType.EQUALITY) {
      return lower == upper && coordinate >= problem.variables();
    }
    return lower != upper && Double.isFinite(type == ConstraintType.LOWER ? lower : upper);
  }

  private static KeyedPrimitive<EntryPair<ModelEntity<?>, ConstraintType>> entry(
      ModelEntity<?> entity, ConstraintType type, double value) {
    return EntryPair.<ModelEntity<?>, ConstraintType>of(entity, type).asKeyTo(value);
  }

  /**
   * Fills the result's own list. Letting ojAlgo match the values would rescale them by each
   * entity's adjustment factor, and computing that rounds the limits of the model's integer rows.
   */
  private static Result withDuals(
      Result result, List<KeyedPrimitive<EntryPair<ModelEntity<?>, ConstraintType>>> duals) {
    result.withDualValues(ConstraintsMetaData.newEntityMap(0), () -> ArrayR064.make(0));
    result.getDualValues().addAll(duals);
    return result.withDualSolution(
        () -> ArrayR064.wrap(duals.stream().mapToDouble(KeyedPrimitive::doubleValue).toArray()));
  }
}
