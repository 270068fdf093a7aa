package dev.gqp.search.portfolio;

import dev.gqp.core.control.Crew;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Slots;
import dev.gqp.core.control.Stopped;
import dev.gqp.node.Region;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one search. The caller's takes the steps on the root and then plants the trees.
 * Further ones join once the search has proved long enough, and look for points while there is no
 * node for them. No thread outlives the team, and a failure in one reaches the caller.
 */
final class SearchTeam {
  /** Work after which further threads are worth their start. */
  private static final long SOLO_WORK = 3_000_000;

  private final SearchState state;
  private final Processors processors;
  private final Runnable onProgress;
  private final Effort caller;
  private final Effort effort;
  private final SearchThread leader;
  private final long earlierWork;
  private final boolean plain;
  private final List<Thread> threads = new ArrayList<>();
  private final Crew crew;
  private boolean staysHere;
  private volatile @Nullable Forest forest;
  private volatile boolean over;
  private volatile @Nullable Throwable failure;

  /** Takes the work that the trees have had in earlier searches. */
  SearchTeam(
      SearchState state,
      Method method,
      Processors processors,
      long earlierWork,
      Runnable onProgress,
      Effort caller) {
    this.state = state;
    this.processors = processors;
    this.earlierWork = earlierWork;
    this.onProgress = onProgress;
    this.caller = caller;
    plain = method == Method.PLAIN;
    crew = new Crew(processors.threads(), this::wake);
    effort = caller.nested(this::isOver);
    Remote remote = processors.remote();
    effort.spreadOver(() -> remote == null || staysHere ? Slots.NONE : remote.slots());
    leader =
        member(
            1,
            effort,
            () -> {
              recruit();
              onProgress.run();
            });
  }

  /** A resumed search draws other random numbers than it did before. */
  private SearchThread member(int number, Effort clock, Runnable afterTask) {
    SearchThread thread =
        new SearchThread(state, number + earlierWork, earlierWork, clock, afterTask);
    if (plain) {
      thread.keepToTheProof();
    }
    return thread;
  }

  /** That of the caller's thread. */
  Effort effort() {
    return effort;
  }

  Heuristics heuristics() {
    return leader.heuristics();
  }

  boolean isSettled() {
    return leader.isSettled() || state.bound().getAsDouble() == Double.POSITIVE_INFINITY;
  }

  /** Takes a step on the root, unless the target is met. */
  void perform(Runnable step) {
    if (!isSettled()) {
      effort.poll();
      step.run();
    }
  }

  /** The same for a step that is likely to find the best point itself. */
  void performAlone(Runnable step) {
    heuristics().bePatient(true);
    perform(step);
    heuristics().bePatient(false);
  }

  /** Takes a root that some step has narrowed. */
  void narrowTo(Region root) {
    heuristics().narrowTo(root);
  }

  /** Leaves the cluster out. */
  void stayHere() {
    staysHere = true;
  }

  /** Searches the trees, and ends the team. */
  void search(Forest trees) {
    synchronized (this) {
      forest = trees;
      notifyAll();
    }
    recruit();
    leader.search(trees, () -> false);
    end();
  }

  private boolean isOver() {
    Forest trees = forest;
    return over || (trees != null && trees.isOver());
  }

  private void recruit() {
    Remote remote = staysHere ? null : processors.remote();
    Forest trees = forest;
    if (!threads.isEmpty()
        || earlierWork + effort.total() <= (remote == null ? SOLO_WORK : remote.soloWork())) {
      return;
    }
    if (remote != null && trees != null) {
      trees.leaveNodesToTasks();
      start(() -> remote.serve(trees.state(), trees, onProgress));
    }
    for (int k = 2; k <= processors.threads() && remote == null; k++) {
      int number = k;
      leader.join(crew);
      leader.leaveEarlyHeuristics();
      start(() -> help(member(number, new Effort(state.run(), this::isOver), onProgress)));
    }
  }

  private synchronized void wake() {
    notifyAll();
    Forest trees = forest;
    if (trees != null) {
      trees.wake();
    }
  }

  private void help(SearchThread thread) {
    thread.join(crew);
    // The JVM may throw one OutOfMemoryError twice, which try-with-resources cannot suppress.
    try {
      while (forest == null && !over && (thread.help() || thread.fillIn() || awaitWork(thread))) {
        if (thread.isSettled()) {
          signalEnd();
        }
      }
      Forest trees = forest;
      if (trees != null) {
        thread.search(trees, () -> false);
      }
    } catch (Stopped stopped) {
      // The caller's thread meets the same stop.
    } finally {
      thread.close();
    }
  }

  /** Waits for the trees, for a piece of a root step or for the end. An interrupt returns false. */
  private synchronized boolean awaitWork(SearchThread thread) {
    try {
      while (forest == null && !over && !thread.hasPiece()) {
        wait();
      }
      return true;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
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
    signalEnd();
  }

  private synchronized void signalEnd() {
    over = true;
    notifyAll();
    Forest trees = forest;
    if (trees != null) {
      trees.end();
    }
  }

  /** Waits for the threads, even if interrupted or out of memory. */
  private void end() {
    signalEnd();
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
  }

  /** To be called however the search ends. */
  void close() {
    end();
    leader.close();
    caller.account(effort);
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
