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

/** Tightens the ranges of variables by minimising and maximising each over the rows. */
public final class RangeTightening {

  private static final int MAX_RAYS = 4;

  /** Work for the ranges that are finite already, per entry of the dense tableau. */
  private static final long TIGHTENING_WORK = 500;

  /** A further thread starts its LPs cold, which pays only if this many are left. */
  private static final int LEAST_SHARED = 16;

  // Threads read and write these under this object's lock, and solve their LPs outside it.
  private final Region region;
  private final BitSet endless = new BitSet();

  /** The facets that no thread has taken, and that no LP's point has reached. */
  private final BitSet waiting = new BitSet();

  private long budget;

  private RangeTightening(
      Region region, IntPredicate chosen, long budget, LinearSolver solver, Effort effort) {
    this.region = region;
    long before = effort.spent();
    Problem problem = region.problem();
    for (int facet = 0; facet < 2 * problem.variables() && problem.rows() > 0; facet++) {
      endless.set(facet, Double.isInfinite(Facet.limit(facet, region.lower(), region.upper())));
      waiting.set(facet, chosen.test(Facet.coordinate(facet)));
    }
    if (waiting.intersects(endless)) {
      enclose(region, solver, effort);
    }
    this.budget = budget - (effort.spent() - before);
  }

  /** For the variables whose ranges the bounds and the branching rest on. */
  public static void ofRoot(Region root, Effort effort) {
    Problem problem = root.problem();
    boolean dense = LinearSolver.prefersDense(problem);
    boolean curved = problem.hessian().entries() > 0;
    try (LinearSolver solver = LinearSolver.of(problem.matrix(), effort)) {
      RangeTightening ranges =
          new RangeTightening(
              root,
              j ->
                  !root.isTwoValued(j)
                      && (problem.isQuadratic(j)
                          || problem.isInteger(j)
                          || (dense && curved && !root.isBounded(j))),
              dense ? TIGHTENING_WORK * problem.rows() * problem.variables() : 0,
              solver,
              effort);
      for (boolean more = true; more && effort.threads() == 1; ) {
        more = ranges.tightenNext(solver, effort);
      }
      effort.forEach(
          effort.threads(),
          (piece, clock) -> {
            if (clock == effort) {
              ranges.tightenAll(solver, effort);
            } else if (ranges.left() >= LEAST_SHARED) {
              try (LinearSolver own = LinearSolver.of(problem.matrix(), clock)) {
                ranges.tightenAll(own, clock);
              }
            }
          });
      // Helpers may have taken every piece, and found too little to start on.
      ranges.tightenAll(solver, effort);
    }
  }

  /** Treats every infinite end of the chosen variables, and finite ends while the budget lasts. */
  public static void apply(
      Region region, IntPredicate chosen, long budget, LinearSolver solver, Effort effort) {
    new RangeTightening(region, chosen, budget, solver, effort).tightenAll(solver, effort);
  }

  private void tightenAll(LinearSolver solver, Effort effort) {
    for (boolean more = true; more; ) {
      more = tightenNext(solver, effort);
    }
  }

  private synchronized int left() {
    return (int) waiting.stream().filter(this::isWanted).count();
  }

  private boolean isWanted(int facet) {
    return !region.isFixed(Facet.coordinate(facet)) && (endless.get(facet) || budget > 0);
  }

  /** An LP over ranges that have since been narrowed still bounds the variable. */
  private boolean tightenNext(LinearSolver solver, Effort effort) {
    int facet;
    double[] lower;
    double[] upper;
    synchronized (this) {
      facet = waiting.stream().filter(this::isWanted).findFirst().orElse(-1);
      if (facet < 0 || region.isEmpty()) {
        return false;
      }
      waiting.clear(0, facet + 1);
      lower = region.lower().clone();
      upper = region.upper().clone();
    }
    Problem problem = region.problem();
    long before = effort.spent();
    Extreme extreme =
        Extreme.of(
            problem, solver, Facet.coordinate(facet), Facet.inward(facet), lower, upper, effort);
    effort.spend(4L * problem.coordinates() + problem.matrix().entries());
    narrow(facet, extreme, effort.spent() - before);
    return true;
  }

  private synchronized void narrow(int facet, Extreme extreme, long work) {
    budget -= work;
    int j = Facet.coordinate(facet);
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
        waiting.clear(Facet.lower(k));
      }
      if (x[k] >= region.upper()[k] || (ray != null && ray[k] > 0)) {
        waiting.clear(Facet.upper(k));
      }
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
