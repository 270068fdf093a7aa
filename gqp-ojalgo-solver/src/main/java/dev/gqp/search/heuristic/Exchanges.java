package dev.gqp.search.heuristic;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.search.incumbent.Incumbent;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A random walk among feasible points. A move steps one integer, and at times another the opposite
 * way; propagation moves those that must follow, and a descent the continuous variables. It is for
 * the problems in which {@link Reheating} cannot see what a move costs.
 */
final class Exchanges implements Heuristic {
  /** A run takes moves until it has had this much work, or made this many. */
  private static final long WORK = 20_000_000;

  private static final int MOVES = 100;

  /** The temperature, as a share of the median rise of f in a move. */
  private static final double HEAT = 0.1;

  /** The factor by which the estimate of that median follows each rise. */
  private static final double LEARNING = 1.1;

  private final Workbench bench;
  private final Problem problem;
  private final SplittableRandom random;
  private final int[] integers;
  private double[] current = {};
  private double value = Double.POSITIVE_INFINITY;
  private double bestSeen = Double.POSITIVE_INFINITY;
  private double typicalRise;

  Exchanges(Workbench bench) {
    this.bench = bench;
    problem = bench.problem;
    random = bench.random;
    integers = IntStream.range(0, problem.variables()).filter(problem::isInteger).toArray();
  }

  @Override
  public boolean applies() {
    return (problem.hasQuadraticRows() || integers.length < problem.variables())
        && bench.best() != null;
  }

  @Override
  public double patience() {
    return 10;
  }

  @Override
  public long entryWork() {
    return WORK / 4;
  }

  @Override
  public void run(long budget) {
    Incumbent incumbent = bench.state.incumbent();
    if (incumbent.value() < bestSeen || random.nextInt(MOVES / 10) == 0) {
      current = Objects.requireNonNull(bench.best());
      value = problem.objective(current);
    }
    long until = bench.effort.spent() + WORK;
    for (int move = 0; move < MOVES && bench.effort.spent() < until; move++) {
      double[] moved = propose();
      if (moved != null) {
        consider(moved);
      }
    }
    bestSeen = incumbent.value();
  }

  private void consider(double[] moved) {
    double rise = problem.objective(moved) - value;
    if (rise > Tolerances.IMPROVEMENT) {
      typicalRise =
          typicalRise == 0
              ? rise
              : rise > typicalRise ? typicalRise * LEARNING : typicalRise / LEARNING;
    }
    if (rise <= -HEAT * typicalRise * Math.log(random.nextDouble())
        && bench.state.incumbent().offer(moved)) {
      current = moved;
      value += rise;
    }
  }

  private double @Nullable [] propose() {
    // The integers above their lower ends go first, since they decide more.
    int[] order = integers.clone();
    for (int k = 1; k < order.length; k++) {
      swap(order, k, random.nextInt(k + 1));
    }
    int raised = 0;
    for (int k = 0; k < order.length; k++) {
      if (current[order[k]] > bench.root.lower()[order[k]]) {
        swap(order, k, raised++);
      }
    }
    double[] target = current.clone();
    int kind = raised == 0 ? 0 : random.nextInt(3);
    if (kind != 0) {
      target[order[0]]--;
    }
    int first = kind == 0 ? 0 : 1;
    int up = first + random.nextInt(Math.max(1, order.length - first));
    up =
        up < raised && !problem.isBinary(order[up])
            ? up
            : raised + random.nextInt(Math.max(1, order.length - raised));
    if (kind != 1 && up < order.length) {
      int j = order[up];
      target[j]++;
      System.arraycopy(order, first, order, first + 1, up - first);
      order[first] = j;
    }
    bench.effort.spend(20L * order.length + bench.size);
    double[] fixed = bench.search().fix(bench.root, order, target);
    return fixed == null || IntStream.of(integers).allMatch(j -> fixed[j] == current[j])
        ? null
        : bench.search().complete(fixed).point();
  }

  private static void swap(int[] order, int a, int b) {
    int kept = order[a];
    order[a] = order[b];
    order[b] = kept;
  }
}
