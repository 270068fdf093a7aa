package dev.gqp.node.propagate;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;

/**
 * The least value of ±zⱼ, by an LP.
 *
 * @param least proven from the multipliers to within {@code error}; −∞ if nothing is proven
 * @param allowance how much lower it may be at a point that only nearly meets the rows
 */
public record Extreme(Solution solution, double least, double error, double allowance) {

  public static Extreme of(
      Problem problem,
      LinearSolver solver,
      int coordinate,
      double sign,
      double[] lower,
      double[] upper,
      Effort effort) {
    int n = problem.variables();
    double[] cost = new double[n];
    if (coordinate < n) {
      cost[coordinate] = sign;
    } else {
      problem.matrix().addRowTo(coordinate - n, sign, cost);
    }
    Solution solution = solver.minimise(cost, lower, upper);
    double[] x = solution.point();
    if (x == null || solution.ray() != null) {
      return new Extreme(solution, Double.NEGATIVE_INFINITY, 0, 0);
    }
    DualBound bound =
        DualBound.strict(problem.matrix(), cost, x, solution.multipliers(), lower, upper, effort);
    double value = Vectors.accurateDot(cost, x, n);
    return Double.isFinite(bound.terms())
        ? new Extreme(
            solution,
            value + bound.drop(),
            Tolerances.CERTAIN * (Tolerances.SMALL + Math.abs(value) + bound.terms()),
            bound.allowance())
        : new Extreme(solution, Double.NEGATIVE_INFINITY, 0, 0);
  }

  /** Whether ±zⱼ ≥ value holds to within rounding, which every proof allows for. */
  public boolean proves(double value) {
    double size = 1 + Math.abs(value);
    double rounding = Tolerances.ROUNDING / Tolerances.CERTAIN * error;
    return rounding <= Tolerances.SIMPLEX_FEASIBILITY * size
        && least >= value - Tolerances.ROUNDING * size;
  }
}
