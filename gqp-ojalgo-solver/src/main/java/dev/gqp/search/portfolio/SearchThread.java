package dev.gqp.search.portfolio;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Stopped;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.Dive;
import dev.gqp.search.tree.Explorer;
import dev.gqp.search.tree.SearchState;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** One thread of a search. It owns its solvers. */
public final class SearchThread implements AutoCloseable {
  /** This part of a root's work earns the heuristics their share in advance. */
  private static final int ENTRY_PARTS = 20;

  private final SearchState state;
  private final Effort effort;
  private final Heuristics heuristics;
  private final Map<String, Explorer> explorers = new HashMap<>();

  /** Takes the work that the search has had before this thread. */
  public SearchThread(SearchState state, long seed, long earlierWork, Effort effort) {
    this.state = state;
    this.effort = effort;
    heuristics = new Heuristics(state, seed, effort);
    heuristics.joinAfter(earlierWork);
  }

  /**
   * Works until the search is over, and ends it on leaving it for any other reason.
   *
   * @param enough asked between dives
   * @param onProgress called after each dive, and when a long one raises its bound
   */
  public void run(Forest forest, BooleanSupplier enough, Runnable onProgress) {
    try {
      for (Dive dive = forest.next();
          dive != null;
          dive = enough.getAsBoolean() ? null : forest.next()) {
        work(forest, dive, onProgress);
        if (!forest.isOver()) {
          onProgress.run();
          if (dive.tree.prunes) {
            heuristics.restart();
          }
        }
      }
    } catch (Stopped stopped) {
      // The nodes are back in their tree, and the run knows why.
    } finally {
      forest.end();
    }
  }

  /**
   * A dive that fails is not finished: it keeps the nodes that it took, and no thread gets them.
   */
  private void work(Forest forest, Dive dive, Runnable onProgress) {
    long before = ownWork();
    try {
      if (state.problem().hasIntegers() && dive.tree.prunes && dive.tree.work() == 0) {
        heuristics.restartBefore(dive.tree.entryWork / ENTRY_PARTS);
      }
      Explorer explorer =
          explorers.computeIfAbsent(
              dive.tree.kind, kind -> Method.kindNamed(kind).open(state, heuristics, effort));
      dive.run(state, explorer, effort, onProgress);
    } catch (Stopped stopped) {
      forest.finish(dive, ownWork() - before + 1);
      throw stopped;
    }
    forest.finish(dive, ownWork() - before + 1);
  }

  private long ownWork() {
    return effort.spent() - heuristics.spent();
  }

  @Override
  public void close() {
    heuristics.close();
    explorers.values().forEach(Explorer::close);
  }
}
