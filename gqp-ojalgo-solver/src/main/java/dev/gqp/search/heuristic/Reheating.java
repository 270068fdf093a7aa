package dev.gqp.search.heuristic;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.search.descent.FlipAnnealing;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Anneals the best point in ever longer runs, where the integers can move on their own. */
final class Reheating implements Heuristic {
  private static final double[] HEATS = {0.3, 0.15, 0.7};
  private static final double GROWTH = 1.4;
  private static final double SHORT_HEAT = 0.25;
  private static final int SHORT_SWEEPS = 80;

  private final Workbench bench;
  private final boolean movable;
  private @Nullable FlipAnnealing flips;
  private double sweeps = 12;
  private int runs;

  Reheating(Workbench bench) {
    this.bench = bench;
    Problem problem = bench.problem;
    BitSet tied = new BitSet();
    for (int i = 0; i < problem.rows(); i++) {
      if (!IntStream.of(Row.of(problem, i).column()).allMatch(problem::isInteger)) {
        problem.matrix().forEachColumn(i, tied::set);
      }
    }
    movable =
        IntStream.range(0, problem.variables()).anyMatch(j -> problem.isInteger(j) && !tied.get(j));
  }

  @Override
  public boolean applies() {
    return movable && !bench.problem.hasQuadraticRows() && bench.best() != null;
  }

  @Override
  public double patience() {
    return 4;
  }

  @Override
  public double earlyShare() {
    return 0.125;
  }

  @Override
  public void run(long budget) {
    // Its length is known, and half a run would be worth nothing.
    bench.effort.extend(Long.MAX_VALUE / 4);
    sweeps *= GROWTH;
    double[] best = Objects.requireNonNull(bench.best());
    double heat = HEATS[runs++ % HEATS.length];
    if (FlipAnnealing.suits(bench.problem)) {
      flips = flips != null ? flips : new FlipAnnealing(bench.problem, bench.random, bench.effort);
      best = flips.run(best, heat, (long) sweeps);
      // On a sparse graph short runs differ from the best point in small parts, and the crossover
      // takes the good ones.
      for (int run = 0; run < (long) sweeps / SHORT_SWEEPS; run++) {
        bench.state.incumbent().offer(best);
        best = flips.run(best, SHORT_HEAT, SHORT_SWEEPS);
      }
      bench.state.incumbent().offer(best);
    } else {
      bench.offer(bench.search().anneal(best, heat, (long) sweeps));
    }
  }
}
