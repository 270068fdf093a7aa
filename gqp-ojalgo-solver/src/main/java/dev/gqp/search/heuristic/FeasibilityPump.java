package dev.gqp.search.heuristic;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;

/**
 * Alternates between rounding a vertex of the linear rows, and finding the vertex nearest to that
 * (Fischetti, Glover and Lodi, 2005). An integer that keeps missing its rounded value is pulled
 * harder, and at times rounded the other way. Each rounding that propagates is completed.
 */
final class FeasibilityPump implements Heuristic {
  private static final int ROUNDS = 30;
  private static final int RESTARTS = 2;
  private static final double PULL_GROWTH = 1.5;

  /** Its LPs may need the natives, whose loading should not come before the other heuristics. */
  private static final long ENTRY_WORK = 30_000_000;

  private final Workbench bench;
  private final Problem problem;
  private int runs;

  FeasibilityPump(Workbench bench) {
    this.bench = bench;
    problem = bench.problem;
  }

  @Override
  public boolean applies() {
    return bench.best() == null && problem.rows() > 0;
  }

  @Override
  public double patience() {
    return 2;
  }

  @Override
  public long entryWork() {
    return ENTRY_WORK;
  }

  @Override
  public void run(long budget) {
    Problem linear =
        problem.switches().inMatrix(problem.withLimits(bench.root.lower(), bench.root.upper()));
    int n = problem.variables();
    double[] pull = bench.random.doubles(n, 1, PULL_GROWTH).toArray();
    double[] suggested = bench.suggested;
    double[] x = runs++ % 2 == 1 && suggested != null ? suggested : new double[n];
    double[] aim = x;
    try (LinearSolver solver = LinearSolver.of(linear.matrix(), bench.effort)) {
      for (int round = 0; round < ROUNDS && bench.best() == null; round++) {
        x = solver.minimise(distanceTo(aim, x, pull), linear.lower(), linear.upper()).point();
        if (x == null) {
          return;
        }
        double[] rounded = bench.search().round(bench.root, x, RESTARTS);
        aim = rounded != null ? rounded : x;
        if (rounded != null) {
          bench.complete(rounded);
          // It has failed, or the loop ends: some integers are sent elsewhere.
          aim = bench.search().randomStart(bench.root, rounded);
        }
      }
    }
  }

  /** Inside its range, an integer is pulled from the side where it is now. */
  private double[] distanceTo(double[] aim, double[] x, double[] pull) {
    double[] cost = new double[pull.length];
    for (int j = 0; j < cost.length; j++) {
      if (problem.isInteger(j)) {
        double target = Math.floor(aim[j] + bench.random.nextDouble(0.3, 0.7));
        boolean misses = !Checks.isWhole(x[j]);
        pull[j] *= misses ? PULL_GROWTH : 1;
        double way =
            target <= bench.root.lower()[j]
                ? 1
                : target >= bench.root.upper()[j] ? -1 : misses ? Math.signum(x[j] - target) : 0;
        cost[j] =
            Double.isFinite((way > 0 ? bench.root.lower() : bench.root.upper())[j])
                ? way * pull[j]
                : 0;
      }
    }
    return cost;
  }
}
