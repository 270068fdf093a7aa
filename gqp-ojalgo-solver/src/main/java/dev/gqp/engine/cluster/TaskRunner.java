package dev.gqp.engine.cluster;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Node;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.portfolio.Forest;
import dev.gqp.search.portfolio.NestedSearch;
import dev.gqp.search.portfolio.SearchThread;
import dev.gqp.search.tree.SavedTree;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks of one search, one at a time. What it keeps between them is only a cache: a new runner
 * would give as valid a result.
 */
public final class TaskRunner implements AutoCloseable {
  private final SearchState state;
  private BooleanSupplier cancelled = () -> false;
  private double searchBound = Double.NEGATIVE_INFINITY;
  private @Nullable SearchThread thread;

  public TaskRunner(byte[] assignment) {
    Assignment given = Assignment.of(assignment);
    Problem problem = given.root().problem();
    state =
        new SearchState(
            given.root(),
            problem.matrix().transpose(),
            new Incumbent(problem, point -> true, () -> {}),
            given.target(),
            null,
            new AtomicInteger(),
            new NestedSearch(),
            () -> searchBound,
            new Run(
                (faces, hasPoint) -> cancelled.getAsBoolean(),
                new LpSessions(),
                given.sessionsOnly()));
  }

  /** A cancelled task returns its nodes as they stand, and leaves the runner {@link #isSpent}. */
  public byte[] run(byte[] bytes, BooleanSupplier isCancelled) {
    long began = System.nanoTime();
    Task task = Task.of(bytes, state.root());
    cancelled = isCancelled;
    searchBound = task.searchBound();
    state.riskySplits().set(task.riskySplits());
    Incumbent incumbent = state.incumbent();
    if (task.best() != null) {
      incumbent.offer(task.best());
    }
    if (thread == null) {
      thread =
          new SearchThread(
              state,
              task.number(),
              task.searchWork(),
              new Effort(state.run(), () -> false),
              () -> {});
    }
    Forest forest = new Forest(state, task.share());
    thread.search(forest, () -> System.nanoTime() - began >= task.nanos());
    return new TaskResult(
            state.run().takeCounts(),
            state.riskySplits().get() - task.riskySplits(),
            incumbent.lowestForgiven(),
            incumbent.point(),
            incumbent.ray(),
            withoutClosedNodes(forest.saved().get(0)))
        .toBytes(state.root());
  }

  private SavedTree withoutClosedNodes(SavedTree share) {
    List<Node> open = new ArrayList<>();
    double leafBound = share.leafBound();
    for (Node node : share.open()) {
      if (node.bound() < state.cutoff()) {
        open.add(node);
      } else {
        leafBound = Math.min(leafBound, node.bound());
      }
    }
    return new SavedTree(share.kind(), share.work(), List.of(), leafBound, open);
  }

  public boolean isSpent() {
    return state.run().wasStopped();
  }

  @Override
  public void close() {
    if (thread != null) {
      thread.close();
    }
  }
}
