package dev.gqp.bound;

import dev.gqp.face.Region;
import dev.gqp.problem.Problem;
import dev.gqp.problem.SparseMatrix;
import dev.gqp.problem.Tolerances;

/** The sum of the least values of the objective's terms. It is weak, but there from the start. */
public final class IntervalBound {

  private IntervalBound() {}

  public static double of(Region region) {
    Problem problem = region.problem();
    SparseMatrix q = problem.hessian();
    double[] lower = region.lower();
    double[] upper = region.upper();
    double sum = problem.constant();
    double terms = Math.abs(sum);
    for (int j = 0; j < problem.variables(); j++) {
      double own = leastProduct(problem.cost()[j], 1, 1, lower[j], upper[j]);
      sum += own;
      terms += Math.abs(own);
      for (int at = q.start()[j]; at < q.start()[j + 1] && q.column()[at] <= j; at++) {
        int k = q.column()[at];
        double term =
            leastProduct(
                k == j ? q.value()[at] / 2 : q.value()[at], lower[k], upper[k], lower[j], upper[j]);
        term = k == j && q.value()[at] > 0 ? Math.max(0, term) : term;
        sum += term;
        terms += Math.abs(term);
      }
    }
    double bound = sum - Tolerances.CERTAIN * terms;
    return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
  }

  /** The least value of a·x·y with x and y in their ranges. */
  static double leastProduct(double a, double x0, double x1, double y0, double y1) {
    return Math.min(
        Math.min(product(a, x0, y0), product(a, x0, y1)),
        Math.min(product(a, x1, y0), product(a, x1, y1)));
  }

  private static double product(double a, double x, double y) {
    return a == 0 || x == 0 || y == 0 ? 0 : a * x * y;
  }
}
