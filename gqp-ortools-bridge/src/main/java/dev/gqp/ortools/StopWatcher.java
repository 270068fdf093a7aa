package dev.gqp.ortools;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Polls a stop condition on behalf of an LP solver that cannot, from a thread of its own. The
 * thread starts with the first solve, and ends on closing or after a second without work.
 */
public final class StopWatcher implements AutoCloseable {
  private static final long POLL_MILLIS = 10;
  private static final int IDLE_POLLS = 100;

  private @Nullable Thread thread;
  private @Nullable Job job;
  private int idlePolls;
  private boolean closed;

  private static final class Job {
    final BooleanSupplier stop;
    final Runnable abort;
    boolean stopped;
    @Nullable Throwable thrown;

    Job(BooleanSupplier stop, Runnable abort) {
      this.stop = stop;
      this.abort = abort;
    }
  }

  /**
   * Runs a solve on the calling thread. Once {@code stop} is true, {@code abort} is called until
   * the solve returns, and never after. What {@code stop} throws is thrown from here.
   */
  public LpStatus watch(BooleanSupplier stop, Supplier<LpStatus> solve, Runnable abort) {
    if (stop.getAsBoolean()) {
      return LpStatus.STOPPED;
    }
    Job current = new Job(stop, abort);
    begin(current);
    LpStatus status;
    try {
      status = solve.get();
    } finally {
      end();
    }
    if (current.thrown instanceof Error error) {
      throw error;
    } else if (current.thrown instanceof RuntimeException exception) {
      throw exception;
    }
    return current.stopped && status != LpStatus.OPTIMAL ? LpStatus.STOPPED : status;
  }

  /** Waits for the thread to end. */
  @Override
  public void close() {
    Thread last;
    synchronized (this) {
      closed = true;
      last = thread;
      notifyAll();
    }
    if (last != null) {
      Threads.awaitEnd(last);
    }
  }

  private synchronized void begin(Job next) {
    job = next;
    if (thread == null || idlePolls >= IDLE_POLLS) {
      thread = new Thread(this::poll, "gqp-lp-watcher");
      thread.setDaemon(true);
      thread.start();
    }
    idlePolls = 0;
  }

  private synchronized void end() {
    job = null;
  }

  private synchronized void poll() {
    while (!closed && idlePolls < IDLE_POLLS) {
      try {
        wait(POLL_MILLIS);
      } catch (InterruptedException interruption) {
        idlePolls = IDLE_POLLS;
      }
      if (job == null) {
        idlePolls++;
      } else {
        check(job);
      }
    }
  }

  private static void check(Job job) {
    try {
      job.stopped = job.stopped || job.stop.getAsBoolean();
    } catch (RuntimeException | Error cause) {
      job.thrown = cause;
      job.stopped = true;
    }
    if (job.stopped) {
      job.abort.run();
    }
  }
}
