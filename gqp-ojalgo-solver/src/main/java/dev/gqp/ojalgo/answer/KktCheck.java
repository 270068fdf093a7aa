package dev.gqp.ojalgo.answer;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tests multipliers at a point. Those with the wrong sign or on a slack limit are set to zero, and
 * the rest must satisfy ∇f = λₓ + Σ λᵢ∇gᵢ. The tolerances rest on gradients and on widths, which a
 * shift of the origin leaves alone; the size of x enters only through its rounding error.
 */
final class KktCheck {
  private final Problem problem;
  private final double[] x;

  /** The gradients of all rows, the quadratic ones last. */
  private final SparseMatrix gradients;

  /** How far each variable may lie from where the conditions hold exactly. */
  private final double[] error;

  private final Evaluator.Contact contact;

  KktCheck(Problem problem, SparseMatrix gradients, double[] x) {
    this.problem = problem;
    this.gradients = gradients;
    this.x = x;
    error = new double[x.length];
    Arrays.setAll(error, this::errorOf);
    int count = x.length + gradients.rows();
    contact = new Evaluator.Contact(new boolean[count], new boolean[count]);
    for (int k = 0; k < count; k++) {
      contact.atLower()[k] = isAtLimit(k, -1);
      contact.atUpper()[k] = isAtLimit(k, 1);
    }
  }

  /** The limits that may have a multiplier. */
  Evaluator.Contact contact() {
    return contact;
  }

  /** The multipliers with exact signs and complementarity, or null if they are not stationary. */
  double @Nullable [] passed(double[] given) {
    if (given.length != x.length + gradients.rows()
        || !Arrays.stream(given).allMatch(Double::isFinite)) {
      return null;
    }
    double[] multipliers = new double[given.length];
    Arrays.setAll(multipliers, k -> mayHave(k, given[k]) ? given[k] : 0);
    double[] residual = new double[x.length];
    double[] size = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double slope = problem.hessian().excess(j, x, -problem.cost()[j]);
      residual[j] = slope - multipliers[j];
      size[j] = Math.abs(slope);
    }
    for (int row = 0; row < gradients.rows(); row++) {
      double multiplier = multipliers[x.length + row];
      gradients.addRowTo(row, -multiplier, residual);
      for (int at = gradients.start()[row]; at < gradients.start()[row + 1]; at++) {
        size[gradients.column()[at]] += Math.abs(multiplier * gradients.value()[at]);
      }
    }
    double[] drift = drift(multipliers);
    double largest = 0;
    for (int j = 0; j < x.length; j++) {
      largest = Math.max(largest, isFixed(j) ? 0 : size[j]);
    }
    for (int j = 0; j < x.length; j++) {
      double allowed = Tolerances.DUAL_RESIDUAL * size[j] + Tolerances.CERTAIN * largest + drift[j];
      if (!(Math.abs(residual[j]) <= allowed)) {
        if (!isFixed(j)) {
          return null;
        }
        // A fixed variable has no condition: the equation defines its multiplier.
        multipliers[j] += residual[j];
      }
    }
    return multipliers;
  }

  /** How far the point's error can move each entry of the Lagrangian's gradient. */
  private double[] drift(double[] multipliers) {
    double[] drift = new double[x.length];
    Arrays.setAll(drift, j -> problem.hessian().absoluteDot(j, error));
    for (int i = 0; i < problem.quadraticRows().count(); i++) {
      QuadraticRow row = problem.quadraticRows().get(i);
      double[] errors = row.valuesIn(error);
      double weight = Math.abs(multipliers[problem.coordinates() + i]);
      for (int a = 0; a < errors.length; a++) {
        drift[row.column()[a]] += weight * row.hessian().absoluteDot(a, errors);
      }
    }
    return drift;
  }

  private boolean mayHave(int k, double multiplier) {
    return (k < x.length && isFixed(k))
        || (multiplier > 0 ? contact.atLower() : contact.atUpper())[k];
  }

  private boolean isFixed(int j) {
    return problem.isInteger(j) || problem.lower()[j] == problem.upper()[j];
  }

  private double errorOf(int j) {
    double width = problem.upper()[j] - problem.lower()[j];
    return isFixed(j)
        ? Tolerances.ROUNDING * Math.abs(x[j])
        : Tolerances.CERTAIN * Math.abs(x[j])
            + Tolerances.DUAL_DISTANCE * Math.min(1, width)
            + Tolerances.ANSWER_NOISE;
  }

  /** The side is 1 for the upper limit, and −1 for the lower. */
  private boolean isAtLimit(int k, int side) {
    int row = k - x.length;
    if (k >= problem.coordinates()) {
      QuadraticRow own = problem.quadraticRows().get(row - problem.rows());
      double limit = side > 0 ? own.upper() : own.lower();
      double allowed =
          gradients.absoluteDot(row, error) + Tolerances.ROUNDING * own.terms(x, j -> true);
      return own.lower() == own.upper()
          || (Double.isFinite(limit) && -side * own.excess(x, limit) <= allowed);
    }
    double limit = (side > 0 ? problem.upper() : problem.lower())[k];
    if (Double.isInfinite(limit) || problem.lower()[k] == problem.upper()[k]) {
      return Double.isFinite(limit);
    }
    return row < 0
        ? side * (limit - x[k]) <= error[k]
        : -side * gradients.excess(row, x, limit) <= gradients.absoluteDot(row, error);
  }
}
