package dev.gqp.node.propagate;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Intervals;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;

/** The sum of the least values of the objective's terms. It is weak, but there from the start. */
public final class IntervalBound {

  private IntervalBound() {}

  /** The better of the sums about the origin and about the middle of the ranges. */
  public static double of(Region region) {
    return Math.max(of(region, region.problem().cost()), aboutMiddle(region));
  }

  /**
   * With x = m + d, f is f(m) + ∇f(m)ᵀd + ½dᵀQd. In a cut the linear terms then cancel, and the sum
   * is that of the weights.
   */
  private static double aboutMiddle(Region region) {
    Problem problem = region.problem();
    if (!region.boundsQuadraticVariables()) {
      return Double.NEGATIVE_INFINITY;
    }
    int n = problem.variables();
    double[] middle = new double[n];
    double[] reach = new double[n];
    double[] below = Arrays.copyOf(region.lower(), n);
    double[] above = Arrays.copyOf(region.upper(), n);
    for (int j = 0; j < n; j++) {
      if (problem.isQuadratic(j)) {
        middle[j] = (below[j] + above[j]) / 2;
        reach[j] = Math.max(-below[j], above[j]);
        below[j] -= middle[j];
        above[j] -= middle[j];
      }
    }
    double bound =
        leastSum(
                problem.objective(middle),
                problem.gradient(middle),
                problem.hessian(),
                below,
                above)
            - roundingShare(problem) * problem.objectiveTerms(reach);
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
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
            - Tolerances.CERTAIN * dual.terms()
            - roundingShare(problem) * problem.objectiveTerms(point);
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }

  /** f and its gradient are plain sums, with up to 2n roundings that may all go one way. */
  private static double roundingShare(Problem problem) {
    return Tolerances.CERTAIN + problem.variables() * Math.ulp(1.0);
  }

  private static double of(Region region, double[] cost) {
    Problem problem = region.problem();
    return leastSum(problem.constant(), cost, problem.hessian(), region.lower(), region.upper());
  }

  private static double leastSum(
      double constant, double[] cost, SparseMatrix q, double[] lower, double[] upper) {
    CompensatedSum sum = new CompensatedSum();
    sum.add(constant);
    double terms = Math.abs(constant);
    for (int j = 0; j < cost.length; j++) {
      double own = Intervals.leastProduct(cost[j], 1, 1, lower[j], upper[j]);
      sum.add(own);
      terms += Math.abs(own);
      for (int at = q.start()[j]; at < q.start()[j + 1] && q.column()[at] <= j; at++) {
        int k = q.column()[at];
        double term =
            Intervals.leastProduct(
                k == j ? q.value()[at] / 2 : q.value()[at], lower[k], upper[k], lower[j], upper[j]);
        term = k == j && q.value()[at] > 0 ? Math.max(0, term) : term;
        sum.add(term);
        terms += Math.abs(term);
      }
    }
    double bound = sum.value() - Tolerances.CERTAIN * terms;
    return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
  }
}
