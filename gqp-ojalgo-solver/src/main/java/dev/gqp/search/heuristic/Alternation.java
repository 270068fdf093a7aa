package dev.gqp.search.heuristic;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.search.descent.Descent;
import dev.gqp.search.descent.InteriorDescent;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fixes the two sides of a {@link ProductCover} in turn, and solves the convex problems that
 * remain. Where products are many, those cost far less than one descent in all variables.
 */
final class Alternation implements Heuristic {
  private static final int TURNS = 8;

  private final Workbench bench;
  private final Problem problem;
  private @Nullable ProductCover cover;
  private int runs;

  Alternation(Workbench bench) {
    this.bench = bench;
    problem = bench.problem;
  }

  @Override
  public boolean applies() {
    return problem.hasQuadraticRows()
        && !Descent.isCheap(problem)
        && (cover == null || cover.isBipartite());
  }

  @Override
  public double patience() {
    return 4;
  }

  @Override
  public void run(long budget) {
    ProductCover sides = cover != null ? cover : new ProductCover(bench.root, bench.effort);
    cover = sides;
    double[] x = sides.isBipartite() ? start() : null;
    int first = runs++;
    double value = Double.POSITIVE_INFINITY;
    for (int turn = first; x != null && turn < first + TURNS; turn++) {
      double[] lower = problem.lower().clone();
      double[] upper = problem.upper().clone();
      for (int j : sides.inTurn(turn).stream().toArray()) {
        lower[j] = x[j];
        upper[j] = x[j];
      }
      Solution found = new InteriorDescent(problem, bench.effort).from(x, lower, upper);
      bench.offer(found);
      if (found.point() == null && turn == first) {
        continue;
      }
      x = found.point();
      if (x == null
          || (turn > first + 1
              && !(problem.objective(x)
                  < value - Tolerances.DISTINCT * Math.abs(problem.objective(x))))) {
        return;
      }
      value = problem.objective(x);
    }
  }

  /**
   * The point of the linear rows that is nearest to the origin, a relaxation's point or a random
   * one.
   */
  private double @Nullable [] start() {
    int n = problem.variables();
    double[] suggested = bench.suggested;
    double[] aim =
        runs == 0
            ? new double[n]
            : suggested != null && runs % 4 == 1
                ? suggested.clone()
                : bench.search().randomStart(bench.root, bench.best());
    // An aim on a bound leaves an interior point just off it, and fixing such values contradicts.
    Arrays.setAll(
        aim,
        j -> aim[j] + (aim[j] <= problem.lower()[j] ? -1 : aim[j] >= problem.upper()[j] ? 1 : 0));
    SparseMatrix.Builder identity = new SparseMatrix.Builder();
    IntStream.range(0, n).forEach(j -> identity.add(j, j, 1));
    Problem nearest =
        problem
            .with(QuadraticRows.NONE)
            .withObjective(
                identity.build(n, n), DoubleStream.of(aim).map(value -> -value).toArray(), 0);
    return new InteriorDescent(nearest, bench.effort)
        .from(aim, problem.lower(), problem.upper())
        .point();
  }
}
