package dev.gqp.search.explore;

import dev.gqp.node.WarmStart;
import dev.gqp.relax.NodeCallback;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.Headway;
import dev.gqp.search.tree.SearchState;
import org.jspecify.annotations.Nullable;

/** Connects a bound with the search that it serves. */
public record SearchCallback(SearchState state, Heuristics heuristics, Headway headway)
    implements NodeCallback {
  @Override
  public double cutoff() {
    return state.cutoff();
  }

  @Override
  public double ceiling() {
    return state.ceiling();
  }

  @Override
  public double @Nullable [] best() {
    return state.incumbent().point();
  }

  @Override
  public void suggest(double[] point) {
    heuristics.suggest(point);
  }

  @Override
  public void proved(double value) {
    headway.accept(value);
  }

  @Override
  public void keep(WarmStart warm) {
    headway.keep(warm);
  }
}
