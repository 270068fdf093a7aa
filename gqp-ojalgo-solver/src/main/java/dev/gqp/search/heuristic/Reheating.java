package dev.gqp.search.heuristic;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.search.descent.LocalSearch;
import dev.gqp.search.tree.SearchState;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;

/** Anneals the best point in ever longer runs, where the integers can move on their own. */
final class Reheating implements Heuristic {
  private static final double[] HEATS = {0.3, 0.15, 0.7};
  private static final double GROWTH = 1.4;

  private final SearchState state;
  private final LocalSearch search;
  private final boolean movable;
  private double sweeps = 12;
  private int runs;

  Reheating(SearchState state, LocalSearch search) {
    this.state = state;
    this.search = search;
    Problem problem = state.problem();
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
    return movable && !state.problem().hasQuadraticRows() && state.incumbent().point() != null;
  }

  @Override
  public double patience() {
    return 4;
  }

  @Override
  public Solution run() {
    sweeps *= GROWTH;
    return search.anneal(
        Objects.requireNonNull(state.incumbent().point()),
        HEATS[runs++ % HEATS.length],
        (long) sweeps);
  }
}
