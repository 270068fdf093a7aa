package dev.gqp.simplex;

import dev.gqp.problem.Checks;
import dev.gqp.problem.SparseMatrix;
import dev.gqp.problem.Tolerances;
import java.util.Arrays;

/**
 * A lower bound that holds for any point x̂ and any row multipliers y, however they were found.
 *
 * <p>With r = (∇f(x̂) − Aᵀy, y), the tangent of f at x̂ is f(x̂) + rᵀ(z − ẑ), and each term of that
 * sum has a least value on its coordinate's range. For convex f the tangent lies below f.
 *
 * @param drop the least value of rᵀ(z − ẑ), possibly −∞
 * @param reduced r
 * @param terms the size of the row terms that rounding errors of {@code drop} are relative to
 */
public record DualBound(double drop, double[] reduced, double terms) {

  public static DualBound of(
      SparseMatrix matrix,
      Objective objective,
      double[] point,
      double[] multipliers,
      double[] lower,
      double[] upper) {
    int n = matrix.columns();
    double[] reduced = Arrays.copyOf(objective.gradient(point), lower.length);
    double[] sizes = Checks.gradientTerms(objective.hessian(), objective.cost(), point);
    double drop = 0;
    double terms = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      double y = multipliers[i];
      double limit = y > 0 ? lower[n + i] : upper[n + i];
      if (y == 0 || !Double.isFinite(y * limit)) {
        continue;
      }
      reduced[n + i] = y;
      drop += y * (limit - matrix.dot(i, point));
      terms += Math.abs(y) * (Math.abs(limit) + matrix.absoluteDot(i, point));
      for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
        double term = y * matrix.value()[at];
        reduced[matrix.column()[at]] -= term;
        sizes[matrix.column()[at]] += Math.abs(term);
      }
    }
    for (int j = 0; j < n; j++) {
      double limit = reduced[j] > 0 ? lower[j] : upper[j];
      double noise = Double.isFinite(limit) ? Tolerances.ROUNDING : Tolerances.CANCELLATION;
      if (Math.abs(reduced[j]) <= noise * sizes[j]) {
        reduced[j] = 0;
      } else {
        drop += reduced[j] * (limit - point[j]);
        terms += sizes[j] * Math.abs(limit - point[j]);
      }
    }
    return new DualBound(Double.isNaN(drop) ? Double.NEGATIVE_INFINITY : drop, reduced, terms);
  }

  /**
   * Farkas: whether the multipliers bound the zero function above zero, so that no point exists.
   */
  public static boolean provesEmpty(
      SparseMatrix matrix, double[] multipliers, double[] lower, double[] upper) {
    double[] zero = new double[matrix.columns()];
    DualBound bound = of(matrix, Objective.linear(zero), zero, multipliers, lower, upper);
    return bound.drop > Tolerances.CERTAIN * bound.terms;
  }

  /** The drop, less what rounding may have added to it. */
  public double safeDrop() {
    return drop - Tolerances.ROUNDING * terms;
  }
}
