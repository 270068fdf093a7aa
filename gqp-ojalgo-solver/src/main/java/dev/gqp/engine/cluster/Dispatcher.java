package dev.gqp.engine.cluster;

import dev.gqp.search.portfolio.Forest;
import dev.gqp.search.portfolio.Portion;
import dev.gqp.search.tree.Dive;
import dev.gqp.search.tree.SavedTree;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps every slot of a cluster busy with open nodes. There are no rounds to wait for, and a node
 * counts as open until its result has arrived.
 */
final class Dispatcher {
  private static final long POLL_NANOS = 2_000_000;

  private record Flight(Dive dive, Portion portion, Future<byte[]> result) {}

  private final Cluster cluster;
  private final SearchState state;
  private final Forest forest;
  private final Portions portions;
  private final List<Flight> flights = new ArrayList<>();
  private final long began = System.nanoTime();
  private long tasks;

  Dispatcher(Cluster cluster, SearchState state, Forest forest) {
    this.cluster = cluster;
    this.state = state;
    this.forest = forest;
    portions = new Portions(cluster.grainNanos());
  }

  /** Dives that are left unfinished keep their nodes in the tree. */
  void run(Runnable onProgress) {
    try {
      Assignment assignment =
          new Assignment(state.root(), state.target(), state.run().usesSessionsOnly());
      Cluster.Session session = cluster.open(assignment.toBytes());
      // The JVM may throw one OutOfMemoryError twice, which try-with-resources cannot suppress.
      try {
        serve(session, onProgress);
      } finally {
        session.close();
      }
    } finally {
      forest.end();
    }
  }

  private void serve(Cluster.Session session, Runnable onProgress) {
    try {
      while (!forest.isOver() && !state.run().shouldStop()) {
        dispatch(session);
        onProgress.run();
        if (!flights.removeIf(this::land)) {
          LockSupport.parkNanos(POLL_NANOS);
        }
      }
    } finally {
      flights.forEach(flight -> flight.result.cancel(true));
    }
  }

  private void dispatch(Cluster.Session session) {
    int slots = Math.max(1, cluster.slots());
    while (flights.size() < slots) {
      Dive dive =
          forest.nextTask(
              open -> portions.next(open, slots, flights.size(), System.nanoTime() - began));
      if (dive == null) {
        return;
      }
      SavedTree share =
          new SavedTree(dive.tree.kind, 0, List.of(), Double.POSITIVE_INFINITY, dive.taken());
      Task task =
          new Task(
              forest.work() + tasks++,
              dive.promised,
              forest.work(),
              forest.bound(),
              state.riskySplits().get(),
              state.incumbent().point(),
              share);
      flights.add(
          new Flight(
              dive,
              new Portion(dive.taken().size(), dive.promised),
              session.submit(task.toBytes(state.root()))));
    }
  }

  /** Takes a task's result, if that has arrived. */
  private boolean land(Flight flight) {
    if (!flight.result.isDone()) {
      return false;
    }
    TaskResult result = TaskResult.of(bytesOf(flight.result), state.root());
    double leafBound = result.share().leafBound();
    double[] best = result.best();
    if (best != null && !state.incumbent().offer(best)) {
      // It has failed a check that only the driver can make, so what it pruned may hold better.
      leafBound =
          Math.min(leafBound, Math.min(state.problem().objective(best), state.target().limit()));
    }
    if (result.ray() != null) {
      state.incumbent().offerRay(best, result.ray());
    }
    state.incumbent().forgive(result.lowestForgiven());
    state.run().add(result.counts());
    state.riskySplits().addAndGet(result.riskySplits());
    portions.record(flight.portion, result.share().open().isEmpty());
    flight.dive.settle(result.share().open(), leafBound);
    forest.finish(flight.dive, result.share().work());
    return true;
  }

  private static byte[] bytesOf(Future<byte[]> result) {
    try {
      return result.get();
    } catch (ExecutionException | CancellationException | InterruptedException failure) {
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      throw new IllegalStateException("The cluster gave up a task: " + cause.getMessage(), cause);
    }
  }
}
