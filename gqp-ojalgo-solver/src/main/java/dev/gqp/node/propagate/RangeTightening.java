package dev.gqp.node.propagate;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tightens the ranges of variables by minimising and maximising each over the rows. */
public final class RangeTightening {

  private static final int MAX_RAYS = 4;

  /** Work for the ranges that are finite already, per entry of the dense tableau. */
  private static final long TIGHTENING_WORK = 500;

  private RangeTightening() {}

  /** For the variables whose ranges the bounds and the branching rest on. */
  public static void ofRoot(Region root, Effort effort) {
    Problem problem = root.problem();
    boolean dense = LinearSolver.prefersDense(problem);
    boolean curved = problem.hessian().entries() > 0;
    try (LinearSolver solver = LinearSolver.of(problem.matrix(), effort)) {
      apply(
          root,
          j ->
              !root.isTwoValued(j)
                  && (problem.isQuadratic(j)
                      || problem.isInteger(j)
                      || (dense && curved && !root.isBounded(j))),
          dense ? TIGHTENING_WORK * problem.rows() * problem.variables() : 0,
          solver,
          effort);
    }
  }

  /** Treats every infinite end of the chosen variables, and finite ends while the budget lasts. */
  public static void apply(
      Region region, IntPredicate chosen, long budget, LinearSolver solver, Effort effort) {
    Problem problem = region.problem();
    BitSet reached = new BitSet();
    long until = effort.spent() + budget;
    BitSet endless = new BitSet();
    for (int facet = 0; facet < 2 * problem.variables(); facet++) {
      endless.set(facet, Double.isInfinite(Facet.limit(facet, region.lower(), region.upper())));
    }
    BitSet wanted = new BitSet();
    IntStream.range(0, problem.variables()).filter(chosen).forEach(wanted::set);
    if (problem.rows() > 0
        && endless.stream().anyMatch(facet -> wanted.get(Facet.coordinate(facet)))) {
      enclose(region, solver, effort);
    }
    for (int facet = 0;
        facet < 2 * problem.variables() && problem.rows() > 0 && !region.isEmpty();
        facet++) {
      int j = Facet.coordinate(facet);

      if (reached.get(facet)
          || region.isFixed(j)
          || !wanted.get(j)
          || !(endless.get(facet) || effort.spent() < until)) {
        continue;
      }
      Extreme extreme =
          Extreme.of(
              problem, solver, j, Facet.inward(facet), region.lower(), region.upper(), effort);
      if (extreme.solution().empty()) {
        region.markEmpty();
      } else if (Facet.isUpper(facet)) {
        region.atMost(j, -extreme.least(), extreme.error(), extreme.allowance());
      } else {
        region.atLeast(j, extreme.least(), extreme.error(), extreme.allowance());
      }
      double[] x = extreme.solution().point();
      double[] ray = extreme.solution().ray();
      for (int k = j; x != null && k < x.length; k++) {
        if (x[k] <= region.lower()[k] || (ray != null && ray[k] < 0)) {
          reached.set(Facet.lower(k));
        }
        if (x[k] >= region.upper()[k] || (ray != null && ray[k] > 0)) {
          reached.set(Facet.upper(k));
        }
      }
      effort.spend(4L * problem.coordinates() + problem.matrix().entries());
    }
  }

  /**
   * Closes all ranges with one end by a single LP, which maximises their sum. Its multipliers leave
   * each a residual of at least 1, where those of an LP for one variable leave the others' in
   * doubt.
   */
  private static void enclose(Region region, LinearSolver solver, Effort effort) {
    int n = region.problem().variables();
    double[] lower = region.lower();
    double[] upper = region.upper();
    double[] cost = new double[n];
    Arrays.setAll(
        cost, j -> (Double.isFinite(upper[j]) ? 1 : 0) - (Double.isFinite(lower[j]) ? 1 : 0));
    Solution solution = solver.minimise(cost, lower, upper);
    for (int rays = 0; solution.ray() != null && rays < MAX_RAYS; rays++) {
      double[] ray = solution.ray();
      Arrays.setAll(cost, j -> ray[j] == 0 ? cost[j] : 0);
      solution = solver.minimise(cost, lower, upper);
    }
    if (solution.point() == null || solution.ray() != null) {
      return;
    }
    DualBound zero =
        DualBound.strict(
            region.problem().matrix(),
            new double[n],
            solution.point(),
            solution.multipliers(),
            lower,
            upper,
            effort);
    double room = 2 * (Tolerances.CERTAIN * zero.terms() - zero.drop());
    for (int j = 0; j < n && room >= 0; j++) {
      double slope = zero.reduced()[j];
      if (slope * cost[j] < -0.5) {
        double end = slope > 0 ? lower[j] : upper[j];
        double error = Tolerances.CERTAIN * (Tolerances.SMALL + Math.abs(end));
        if (slope > 0) {
          region.atMost(j, end + room / slope, error, zero.allowance() / slope);
        } else {
          region.atLeast(j, end + room / slope, error, zero.allowance() / -slope);
        }
      }
    }
  }
}
