package dev.gqp.node.propagate;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Intervals;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;

/** The sum of the least values of the objective's terms. It is weak, but there from the start. */
public final class IntervalBound {

  private IntervalBound() {}

  public static double of(Region region) {
    return of(region, region.problem().cost());
  }

  /** The same with the linear part bounded as a whole, by any point and any row multipliers. */
  public static double of(Region region, double[] point, double[] multipliers, Effort effort) {
    Problem problem = region.problem();
    double[] cost = problem.cost();
    DualBound dual =
        DualBound.of(
            problem.matrix(),
            Objective.linear(cost),
            point,
            multipliers,
            region.lower(),
            region.upper(),
            effort);
    double bound =
        of(region, new double[cost.length])
            + Vectors.dot(cost, point, cost.length)
            + dual.drop()
            - Tolerances.CERTAIN * (dual.terms() + problem.objectiveTerms(point));
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }

  private static double of(Region region, double[] cost) {
    Problem problem = region.problem();
    SparseMatrix q = problem.hessian();
    double[] lower = region.lower();
    double[] upper = region.upper();
    double sum = problem.constant();
    double terms = Math.abs(sum);
    for (int j = 0; j < problem.variables(); j++) {
      double own = Intervals.leastProduct(cost[j], 1, 1, lower[j], upper[j]);
      sum += own;
      terms += Math.abs(own);
      for (int at = q.start()[j]; at < q.start()[j + 1] && q.column()[at] <= j; at++) {
        int k = q.column()[at];
        double term =
            Intervals.leastProduct(
                k == j ? q.value()[at] / 2 : q.value()[at], lower[k], upper[k], lower[j], upper[j]);
        term = k == j && q.value()[at] > 0 ? Math.max(0, term) : term;
        sum += term;
        terms += Math.abs(term);
      }
    }
    double bound = sum - Tolerances.CERTAIN * terms;
    return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
  }
}
