package dev.gqp.search.heuristic;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.search.descent.LocalSearch;
import dev.gqp.search.tree.SearchState;

/** Local search from random starts, where one descent is cheap. */
record RandomRestarts(SearchState state, LocalSearch search) implements Heuristic {
  @Override
  public boolean applies() {
    return LinearSolver.prefersDense(state.problem())
        || (state.incumbent().point() == null && state.problem().hasIntegers());
  }

  @Override
  public double patience() {
    if (state.problem().hasQuadraticRows()) {
      // Each descent is a whole sequence of quadratic programs.
      return 12;
    }
    // In integers alone, annealing soon does better.
    return state.problem().hasContinuous() ? 60 : 5;
  }

  @Override
  public Solution run() {
    return search.from(search.randomStart(state.root(), state.incumbent().point()));
  }
}
