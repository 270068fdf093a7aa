package dev.gqp.search.heuristic;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.search.descent.InteriorDescent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Alternates between rounding a point of the relaxation, and finding the point of the relaxation
 * nearest to that (Fischetti, Glover and Lodi, 2005). An integer that keeps missing its rounded
 * value is pulled harder, and at times rounded the other way.
 */
record FeasibilityPump(Workbench bench) implements Heuristic {
  private static final int ROUNDS = 15;
  private static final int RESTARTS = 5;
  private static final double PULL_GROWTH = 2;
  private static final long ENTRY_WORK = 20_000_000;

  @Override
  public boolean applies() {
    return bench.best() == null;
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
    double[] x = bench.relaxation(false);
    double[] pull = new double[bench.problem.variables()];
    Arrays.fill(pull, 1);
    for (int round = 0; round < ROUNDS && x != null && bench.best() == null; round++) {
      double[] rounded = bench.search().round(bench.root, x, RESTARTS);
      if (rounded != null) {
        bench.complete(rounded);
      }
      x = bench.best() != null ? x : nearest(x, rounded != null ? rounded : x, pull);
    }
  }

  /** The distance is linear for an integer at an end of its range, and else a square. */
  private double @Nullable [] nearest(double[] x, double[] rounded, double[] pull) {
    Problem problem = bench.problem;
    int n = x.length;
    double[] cost = new double[n];
    SparseMatrix.Builder squares = new SparseMatrix.Builder();
    for (int j = 0; j < n; j++) {
      if (problem.isInteger(j)) {
        double target = Math.floor(rounded[j] + bench.random.nextDouble(0.3, 0.7));
        pull[j] *= Math.abs(x[j] - target) > Tolerances.ROUGH_INTEGRALITY ? PULL_GROWTH : 1;
        boolean inside = target > bench.root.lower()[j] && target < bench.root.upper()[j];
        squares.add(j, j, inside ? pull[j] : 0);
        cost[j] = pull[j] * (inside ? -target : target > bench.root.lower()[j] ? -1 : 1);
      }
    }
    return new InteriorDescent(problem.withObjective(squares.build(n, n), cost, 0), bench.effort)
        .roughly(x, bench.root.lower(), bench.root.upper());
  }
}
