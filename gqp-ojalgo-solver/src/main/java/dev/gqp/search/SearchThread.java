package dev.gqp.search;

import dev.gqp.bound.ConvexBound;
import dev.gqp.bound.LiftedLpBound;
import dev.gqp.control.Effort;
import dev.gqp.control.Method;
import dev.gqp.control.Stopped;
import dev.gqp.explore.BoundedExplorer;
import dev.gqp.explore.PlainExplorer;
import dev.gqp.explore.ProjectionExplorer;
import dev.gqp.heuristic.Heuristics;
import dev.gqp.semidefinite.SemidefiniteBound;
import dev.gqp.tree.Dive;
import dev.gqp.tree.Explorer;
import dev.gqp.tree.SearchState;
import java.util.EnumMap;
import java.util.Map;

/** One thread of a search. It owns its solvers, and closes them whatever happens. */
final class SearchThread {
  private final SearchState state;
  private final Scheduler scheduler;
  private final Effort effort;
  private final Runnable onProgress;
  private final Map<Method, Explorer> explorers = new EnumMap<>(Method.class);

  /** Calls {@code onProgress} after each dive, and when a long one raises its bound. */
  SearchThread(SearchState state, Scheduler scheduler, Effort effort, Runnable onProgress) {
    this.state = state;
    this.scheduler = scheduler;
    this.effort = effort;
    this.onProgress = onProgress;
  }

  /** Works until the race is over, and ends the race on leaving it for any other reason. */
  void run(long seed) {
    try (Heuristics heuristics = new Heuristics(state, seed, effort)) {
      for (Dive dive = scheduler.next(); dive != null; dive = scheduler.next()) {
        long before = effort.spent() - heuristics.spent();
        try {
          Explorer explorer =
              explorers.computeIfAbsent(
                  dive.tree.method, method -> newExplorer(method, heuristics));
          dive.run(state, explorer, effort, onProgress);
        } finally {
          scheduler.finish(dive, effort.spent() - heuristics.spent() - before + 1);
        }
        if (!scheduler.isOver()) {
          onProgress.run();
          if (dive.tree.method != Method.PLAIN) {
            heuristics.restart();
          }
        }
      }
    } catch (Stopped stopped) {
      // The nodes are back in their tree, and the run knows why.
    } finally {
      scheduler.end();
      explorers.values().forEach(Explorer::close);
    }
  }

  private Explorer newExplorer(Method method, Heuristics heuristics) {
    return switch (method) {
      case PLAIN -> new PlainExplorer(state, effort);
      case LP_BOUND ->
          new BoundedExplorer(
              state, new LiftedLpBound(state.problem(), effort), heuristics, effort);
      case PROJECTION -> new ProjectionExplorer(state, effort);
      case SEMIDEFINITE_BOUND ->
          new BoundedExplorer(
              state, new SemidefiniteBound(state.problem(), effort), heuristics, effort);
      case CONVEX_BOUND, AUTOMATIC ->
          new BoundedExplorer(state, new ConvexBound(state.problem(), effort), heuristics, effort);
    };
  }
}
