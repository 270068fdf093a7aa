package dev.gqp.search;

import dev.gqp.control.Effort;
import dev.gqp.control.Stopped;
import dev.gqp.heuristic.Heuristics;
import dev.gqp.tree.Dive;
import dev.gqp.tree.Explorer;
import dev.gqp.tree.SearchState;
import dev.gqp.tree.Tree;
import java.util.HashMap;
import java.util.Map;

/** One thread of a search. It owns its solvers, and closes them whatever happens. */
final class SearchThread {
  /** This part of a root's work earns the heuristics their share in advance. */
  private static final int ENTRY_PARTS = 20;

  private final SearchState state;
  private final Scheduler scheduler;
  private final Effort effort;
  private final Runnable onProgress;
  private final Map<Tree, Explorer> explorers = new HashMap<>();

  /** Calls {@code onProgress} after each dive, and when a long one raises its bound. */
  SearchThread(SearchState state, Scheduler scheduler, Effort effort, Runnable onProgress) {
    this.state = state;
    this.scheduler = scheduler;
    this.effort = effort;
    this.onProgress = onProgress;
  }

  /** Works until the search is over, and ends it on leaving it for any other reason. */
  void run(long seed) {
    try (Heuristics heuristics = new Heuristics(state, seed, effort)) {
      for (Dive dive = scheduler.next(); dive != null; dive = scheduler.next()) {
        long before = effort.spent() - heuristics.spent();
        try {
          if (state.problem().hasIntegers() && dive.tree.prunes && dive.tree.work() == 0) {
            heuristics.restartBefore(dive.tree.entryWork / ENTRY_PARTS);
          }
          Explorer explorer =
              explorers.computeIfAbsent(
                  dive.tree, tree -> scheduler.kindOf(tree).open(state, heuristics, effort));
          dive.run(state, explorer, effort, onProgress);
        } finally {
          scheduler.finish(dive, effort.spent() - heuristics.spent() - before + 1);
        }
        if (!scheduler.isOver()) {
          onProgress.run();
          if (dive.tree.prunes) {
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
}
