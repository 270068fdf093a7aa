package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.convex.simplex.SessionSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.relax.convex.Orthant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The LP in t and T = ttᵀ ≥ 0 of an {@link Orthant}, with each row times each tⱼ. It needs no
 * finite range, and is exact where f is a sum of such products, as in a complementarity problem.
 */
public final class RowProductBound {
  private RowProductBound() {}

  /** −∞ if nothing is proven. */
  public static double of(Region region, Effort effort) {
    Problem problem = region.problem();
    int n = problem.variables();
    Orthant orthant = Orthant.of(region);
    if ((long) n * (n + 2L * problem.rows()) > Limits.ROW_PRODUCTS
        || !Arrays.stream(orthant.end()).allMatch(Double::isFinite)) {
      return Double.NEGATIVE_INFINITY;
    }
    List<Row> rows = new ArrayList<>();
    for (int facet = 2 * n; facet < 2 * problem.coordinates(); facet++) {
      if (Double.isFinite(Facet.limit(facet, problem.lower(), problem.upper()))) {
        addProducts(problem, orthant, facet, rows);
      }
    }
    double[] cost = liftedCost(problem, orthant);
    SparseMatrix matrix = Row.matrixOf(rows, cost.length);
    double[] lower = new double[cost.length + rows.size()];
    double[] upper = new double[lower.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    IntStream.range(0, rows.size()).forEach(i -> lower[cost.length + i] = rows.get(i).lower());
    // The LP is too degenerate for the dense simplex.
    try (LinearSolver solver = new SessionSolver(matrix, effort)) {
      // Where the bound is exact, rays of zero slope abound, and rounding would tilt one. The proof
      // below does not use this cap.
      double[] capped = upper.clone();
      Arrays.fill(capped, 0, cost.length, Tolerances.COUNTED_SIZE);
      Solution solution = solver.minimise(cost, lower, capped);
      double[] lifted = solution.point();
      if (lifted == null || solution.ray() != null) {
        return Double.NEGATIVE_INFINITY;
      }
      double[] multipliers = solution.multipliers();
      Vectors.dropSmall(multipliers, Tolerances.DOUBTFUL_RESIDUAL);
      // Any point gives the same bound, and the origin adds the least rounding to it.
      double[] origin = new double[cost.length];
      DualBound dual =
          DualBound.of(matrix, Objective.linear(cost), origin, multipliers, lower, upper, effort);
      return problem.objective(orthant.end())
          + dual.safeDrop()
          - Tolerances.ROUNDING * problem.objectiveTerms(orthant.end());
    }
  }

  /** Column j is tⱼ, and the packed T follows. */
  private static double[] liftedCost(Problem problem, Orthant orthant) {
    int n = problem.variables();
    double[] sign = orthant.sign();
    double[] cost = Arrays.copyOf(problem.gradient(orthant.end()), n + Packed.length(n));
    for (int j = 0; j < n; j++) {
      cost[j] *= sign[j];
      for (int k = 0; k <= j; k++) {
        cost[n + Packed.index(j, k)] =
            sign[j] * sign[k] * problem.hessian().get(j, k) / (j == k ? 2 : 1);
      }
    }
    return cost;
  }

  /** Adds the constraint as aᵀt + slack ≥ 0, and that times each tⱼ. */
  private static void addProducts(Problem problem, Orthant orthant, int facet, List<Row> rows) {
    int n = problem.variables();
    Row row = Row.of(problem, Facet.coordinate(facet) - n);
    double[] a = new double[row.column().length];
    CompensatedSum atEnds = new CompensatedSum();
    atEnds.add(-Facet.inward(facet) * Facet.limit(facet, problem.lower(), problem.upper()));
    for (int at = 0; at < a.length; at++) {
      a[at] = Facet.inward(facet) * row.value()[at] * orthant.sign()[row.column()[at]];
      atEnds.addProduct(Facet.inward(facet) * row.value()[at], orthant.end()[row.column()[at]]);
    }
    double slack = atEnds.roundedUp();
    rows.add(new Row(row.column(), a, -slack, Double.POSITIVE_INFINITY));
    for (int j = 0; j < n; j++) {
      TreeMap<Integer, Double> entries = new TreeMap<>(Map.of(j, slack));
      for (int at = 0; at < a.length; at++) {
        entries.put(n + Packed.index(j, row.column()[at]), a[at]);
      }
      rows.add(Row.of(entries, 0, Double.POSITIVE_INFINITY));
    }
  }
}
