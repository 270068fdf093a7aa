package dev.gqp.engine;

import dev.gqp.core.control.Stopped;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Minimiser;
import dev.gqp.presolve.Postsolve;
import dev.gqp.search.incumbent.Optima;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What follows a search, in the model's variables: duals, the list of all optima, and the pool. */
record Finishing(
    List<GivenBlock> given, BlockSearch blocks, Postsolve postsolve, SharedState state) {

  /**
   * Makes each block's point stationary, and returns the duals of the model's rows if that
   * succeeds.
   */
  double @Nullable [] polish() {
    double[] duals = new double[state.model().rows().size()];
    try {
      boolean stationary = blocks.point() != null;
      for (GivenBlock block : stationary ? given : List.<GivenBlock>of()) {
        stationary &= block.polish(duals);
      }
      double[] point = blocks.point();
      return stationary && point != null ? postsolve.dualsAt(point, duals) : null;
    } catch (Stopped stopped) {
      return null;
    }
  }

  /** The reduced costs of the variables that are integers or at a bound, and then the duals. */
  double[] multipliers(double[] x, double[] duals) {
    ExactProblem model = state.model();
    double[] all = Arrays.copyOf(model.reducedCosts(x, duals), x.length + duals.length);
    for (int j = 0; j < x.length; j++) {
      all[j] = model.isInteger(j) || Feasibility.touches(model, j, all[j] <= 0, x) ? all[j] : 0;
    }
    System.arraycopy(duals, 0, all, x.length, duals.length);
    return all;
  }

  /** All global minimisers, if they were asked for. Then there is one block at most. */
  Outcome.Listing listOptima(double[] best, double floor, Runnable onProgress) {
    if (state.request().maxOptima() == 0) {
      return Outcome.Listing.NONE;
    } else if (given.isEmpty()) {
      return new Outcome.Listing(List.of(new Minimiser(best, true)), true);
    }
    GivenBlock block = given.get(0);
    Optima optima = block.listOptima(state.request(), floor, blocks.constant(), onProgress);
    return new Outcome.Listing(
        optima.minimisers().stream()
            .map(
                one ->
                    new Minimiser(
                        postsolve.restore(block.searched().postsolve().restore(one.point())),
                        one.isolated()))
            .toList(),
        optima.isComplete());
  }

  /** Good points that each differ from the best one in a single block. */
  List<double[]> pool() {
    double[] best = blocks.point();
    int size = state.request().steering().pool();
    if (best == null || size == 0) {
      return List.of();
    }
    return given.stream()
        .flatMap(block -> block.alternatives().stream())
        .sorted(Comparator.comparingDouble(GivenBlock.Alternative::loss))
        .limit(size)
        .map(
            one -> {
              double[] point = best.clone();
              one.block().embed(one.point(), point);
              return postsolve.restore(point);
            })
        .toList();
  }
}
