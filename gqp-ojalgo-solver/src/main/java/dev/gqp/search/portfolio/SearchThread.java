package dev.gqp.search.portfolio;

import dev.gqp.core.control.Crew;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Stopped;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.schedule.Scheduler;
import dev.gqp.search.schedule.Worker;
import dev.gqp.search.tree.Dive;
import dev.gqp.search.tree.Explorer;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread of a search, with its own solvers. Its {@link Scheduler} shares the work between the
 * heuristics and the proof, whose tasks are the steps on the root and then dives in the trees.
 */
public final class SearchThread implements Worker, AutoCloseable {
  /** This part of a root's work earns the heuristics their share in advance. */
  private static final int ENTRY_PARTS = 20;

  /** A task of the proof gives the heuristics their turn after this much work. */
  private static final long SLICE = 2_000_000;

  /** Up to about this much work, what the heuristics cost is mostly their first runs. */
  private static final long EARLY_WORK = 2_000_000_000;

  private final SearchState state;
  private final Effort effort;
  private final Runnable onProgress;
  private final Heuristics heuristics;
  private final Scheduler scheduler;
  private final Map<String, Explorer> explorers = new HashMap<>();
  private @Nullable Forest forest;
  private long nextTurn = SLICE;
  private long advance;
  private boolean sharing = true;

  /** Null while the thread is alone. */
  private @Nullable Crew crew;

  /** The dive under way, and the clock at its start. */
  private @Nullable Dive current;

  private long begun;

  /** Its work on other threads' pieces, which its own clock leaves out. */
  private long helped;

  /** The work for which it owes the heuristics nothing, and the time up to which that may grow. */
  private long excused;

  private long excusedUntil;

  /**
   * Takes the work that the search has had before this thread, and a clock that is its alone.
   *
   * @param onProgress called between tasks, and within long ones
   */
  public SearchThread(
      SearchState state, long seed, long earlierWork, Effort effort, Runnable onProgress) {
    this.state = state;
    this.effort = effort;
    this.onProgress = onProgress;
    heuristics = new Heuristics(state, seed, effort);
    heuristics.joinAfter(earlierWork);
    List<Worker> workers = new ArrayList<>(List.of(this));
    workers.addAll(heuristics.workers());
    scheduler = new Scheduler(workers);
    effort.interleave(
        () -> {
          if (effort.spent() >= nextTurn) {
            do {
              giveTurn();
            } while (hasPiece() && isHedging() && help());
          }
        });
  }

  Heuristics heuristics() {
    return heuristics;
  }

  void join(Crew others) {
    crew = others;
    effort.shareWith(others);
  }

  /** Each thread would repeat the heuristics' first runs, so one leaves them to the others. */
  void leaveEarlyHeuristics() {
    excusedUntil = EARLY_WORK;
  }

  /** The paper's own tree has no use for points. */
  void keepToTheProof() {
    sharing = false;
  }

  /** Whether the best point has come within the target of the bound. */
  boolean isSettled() {
    return state.incumbent().ray() != null
        || (sharing
            && state.optima() == null
            && state.bound().getAsDouble() >= state.cutoff()
            && state.incumbent().point() != null);
  }

  private void giveTurn() {
    if (crew != null && current != null) {
      current.report(effort.spent() - begun);
    }
    nextTurn = effort.spent() + SLICE;
    onProgress.run();
    heuristics.review();
    if (sharing && !isAwaited() && scheduler.yieldFrom(this, this::isSettled) && isSettled()) {
      throw new Stopped();
    }
  }

  /**
   * Whether others may be waiting for its step on the root, or for the nodes that it holds. They
   * seek better points meanwhile, and this thread catches up between its dives.
   */
  private boolean isAwaited() {
    return crew != null
        && state.incumbent().point() != null
        && (forest == null || (current != null && !isHedging()));
  }

  boolean hasPiece() {
    return crew != null && crew.hasPiece(effort);
  }

  /** Whether it works on a tree only because the one that is due had no node for it. */
  private boolean isHedging() {
    return forest != null && current != null && !forest.isDue(current.tree);
  }

  /** Takes some pieces of another thread's step. Returns whether there were any. */
  boolean help() {
    long work = crew == null ? 0 : crew.help(SLICE, effort);
    helped += work;
    return work > 0;
  }

  @Override
  public boolean hasTask() {
    return forest != null && forest.hasNode();
  }

  @Override
  public long spent() {
    return Math.max(advance, effort.spent() + helped - excused);
  }

  @Override
  public double share() {
    return 1;
  }

  /** Runs the heuristic that is most due, while the proof has no task for this thread. */
  boolean fillIn() {
    heuristics.review();
    effort.aside().interleave(this::helpMeanwhile);
    try {
      return sharing && !isSettled() && scheduler.runNext();
    } finally {
      effort.aside().interleave(() -> {});
    }
  }

  /**
   * One run of a heuristic can outlast another thread's step, which goes first once there is a
   * point.
   */
  private void helpMeanwhile() {
    boolean helps = state.incumbent().point() != null;
    while (helps && hasPiece()) {
      helps = help();
    }
  }

  /**
   * Works until the search is over, and ends it on leaving it for any other reason.
   *
   * @param enough asked between tasks
   */
  public void search(Forest trees, BooleanSupplier enough) {
    forest = trees;
    heuristics.narrowTo(trees.state().root());
    sharing &= trees.prunes();
    try {
      do {
        if (hasPiece() && !trees.hasDueNode()) {
          help();
        } else if (trees.hasNode()) {
          work();
        } else if (!trees.isWithCluster() && fillIn()) {
          onProgress.run();
        } else {
          trees.awaitNode(this::hasPiece);
        }
        if (!trees.isOver()) {
          giveTurn();
        }
      } while (!trees.isOver() && !isSettled() && !enough.getAsBoolean());
    } catch (Stopped stopped) {
      // The nodes are back in their tree, and the run knows why.
    } finally {
      trees.end();
    }
  }

  /**
   * A dive that fails is not finished: it keeps the nodes that it took, and no thread gets them.
   */
  @Override
  public void work() {
    Forest trees = Objects.requireNonNull(forest);
    Dive dive = trees.next();
    if (dive == null) {
      return;
    }
    long before = effort.spent();
    current = dive;
    begun = before;
    try {
      if (state.problem().hasIntegers() && dive.tree.work() == 0) {
        advance = before + dive.tree.entryWork / ENTRY_PARTS;
        giveTurn();
      }
      Explorer explorer =
          explorers.computeIfAbsent(
              dive.tree.kind,
              kind -> Method.kindNamed(kind).open(trees.state(), heuristics, effort));
      dive.run(trees.state(), explorer, effort, onProgress);
    } catch (Stopped stopped) {
      trees.finish(dive, effort.spent() - before + 1);
      throw stopped;
    } finally {
      excused += before < excusedUntil && isAwaited() ? effort.spent() - before : 0;
      current = null;
    }
    trees.finish(dive, effort.spent() - before + 1);
  }

  @Override
  public void close() {
    effort.interleave(() -> {});
    heuristics.close();
    explorers.values().forEach(Explorer::close);
  }
}
