package dev.gqp.search.heuristic;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Searches the neighbourhood of the best point in which only some related integers are free, with
 * all the solver's means. Its size follows how hard the last ones were.
 */
final class Neighbourhoods implements Heuristic {
  /** The work of one search. None starts before the thread has done some times as much. */
  private static final long WORK = 30_000_000;

  private static final int LEAST_HEAD_START = 8;
  private static final double GROWTH = 1.25;

  /** Of this many links that the walk follows, one is a product and the others are rows. */
  private static final int LINKS_FOLLOWED = 6;

  private final SearchState state;
  private final Problem problem;
  private final Effort effort;
  private final SplittableRandom random;
  private final int[] integers;
  private double size = 30;

  Neighbourhoods(SearchState state, long seed, Effort effort) {
    this.state = state;
    this.effort = effort;
    problem = state.problem();
    random = new SplittableRandom(seed);
    integers = IntStream.range(0, problem.variables()).filter(problem::isInteger).toArray();
  }

  @Override
  public boolean applies() {
    return integers.length > size
        && problem.rows() > 0
        && state.incumbent().point() != null
        && effort.spent() > LEAST_HEAD_START * WORK;
  }

  @Override
  public double patience() {
    return 2;
  }

  @Override
  public Solution run() {
    double[] best = Objects.requireNonNull(state.incumbent().point());
    BitSet free = related();
    Problem switched = problem.switchedAs(best);
    double[] lower = switched.lower().clone();
    double[] upper = switched.upper().clone();
    for (int j : integers) {
      lower[j] = free.get(j) ? lower[j] : best[j];
      upper[j] = free.get(j) ? upper[j] : best[j];
    }
    long before = effort.spent();
    double[] found =
        state.subsolver().improve(switched.withLimits(lower, upper), best, WORK, effort);
    size =
        effort.spent() - before < WORK
            ? Math.min(size * GROWTH, integers.length - 1.0)
            : Math.max(size / GROWTH, LINKS_FOLLOWED);
    return new Solution(false, found, new double[problem.rows()], null);
  }

  /** Walks at random from variable to variable, through the rows and products that they share. */
  private BitSet related() {
    BitSet free = new BitSet();
    List<Integer> reached = new ArrayList<>(List.of(integers[random.nextInt(integers.length)]));
    int count = 0;
    for (int step = 0; count < size && step < LINKS_FOLLOWED * LINKS_FOLLOWED * size; step++) {
      int j = neighbour(reached.get(random.nextInt(reached.size())));
      if (!free.get(j)) {
        free.set(j);
        reached.add(j);
        count += problem.isInteger(j) ? 1 : 0;
      }
    }
    return free;
  }

  private int neighbour(int j) {
    SparseMatrix columns = state.columns();
    boolean byRow =
        columns.entries(j) > 0 && (!problem.isQuadratic(j) || random.nextInt(LINKS_FOLLOWED) > 0);
    return byRow
        ? anyOf(problem.matrix(), anyOf(columns, j))
        : problem.isQuadratic(j) ? anyOf(problem.hessian(), j) : j;
  }

  private int anyOf(SparseMatrix matrix, int row) {
    return matrix.column()[matrix.start()[row] + random.nextInt(matrix.entries(row))];
  }
}
