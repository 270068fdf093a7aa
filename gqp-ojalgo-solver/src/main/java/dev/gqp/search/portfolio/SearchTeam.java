package dev.gqp.search.portfolio;

import dev.gqp.core.control.Effort;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the trees of a search on the caller's thread, and on further processors once it has proved
 * long enough. No thread outlives it, and a failure in one reaches the caller.
 */
final class SearchTeam {
  /** Work after which further threads are worth their start. */
  private static final long SOLO_WORK = 3_000_000;

  private final SearchState state;
  private final Forest forest;
  private final Processors processors;
  private final Runnable onProgress;
  private final long earlierWork;
  private final List<Thread> threads = new ArrayList<>();
  private volatile @Nullable Throwable failure;

  SearchTeam(SearchState state, Forest forest, Processors processors, Runnable onProgress) {
    this.state = state;
    this.forest = forest;
    this.processors = processors;
    this.onProgress = onProgress;
    earlierWork = forest.work();
  }

  void run(Effort caller) {
    Effort effort = caller.nested(forest::isOver);
    try {
      if (processors.remote() != null) {
        recruit(earlierWork);
      }
      search(
          1,
          effort,
          () -> {
            recruit(earlierWork + effort.spent());
            onProgress.run();
          });
      caller.account(effort);
    } finally {
      forest.end();
      join();
    }
  }

  private void recruit(long work) {
    Remote remote = processors.remote();
    if (!threads.isEmpty() || work <= (remote == null ? SOLO_WORK : remote.soloWork())) {
      return;
    }
    if (remote != null) {
      forest.leaveNodesToTasks();
      start(() -> remote.serve(state, forest, onProgress));
    }
    for (int k = 2; k <= processors.threads() && remote == null; k++) {
      int number = k;
      start(() -> search(number, new Effort(state.run(), forest::isOver), onProgress));
    }
  }

  /** A resumed search draws other random numbers than it did before. */
  private void search(int number, Effort effort, Runnable afterDive) {
    SearchThread thread = new SearchThread(state, number + earlierWork, earlierWork, effort);
    // The JVM may throw one OutOfMemoryError twice, which try-with-resources cannot suppress.
    try {
      thread.run(forest, () -> false, afterDive);
    } finally {
      thread.close();
    }
  }

  private void start(Runnable task) {
    Thread thread = new Thread(task, "gqp-search-" + (threads.size() + 1));
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((source, thrown) -> fail(thrown));
    threads.add(thread);
    thread.start();
  }

  /** Allocates nothing, as memory may have run out. The others must not wait for this thread. */
  private synchronized void fail(Throwable thrown) {
    if (failure == null) {
      failure = thrown;
    }
    forest.end();
  }

  /**
   * Waits for the threads, which must have been told to end, even if interrupted or out of memory.
   */
  private void join() {
    boolean interrupted = false;
    for (int k = 0; k < threads.size(); k++) {
      Thread thread = threads.get(k);
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException ignored) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
