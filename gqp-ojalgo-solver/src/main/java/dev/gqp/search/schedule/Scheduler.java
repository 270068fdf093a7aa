package dev.gqp.search.schedule;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a thread's next task to the worker that is furthest behind its share. Work is counted in
 * arithmetic, so the order is deterministic. A long task calls {@link #yieldFrom} as it goes, which
 * runs the others' tasks in its midst: so it starves nobody, and needs no way to pause.
 */
public final class Scheduler {
  private final List<Worker> workers;
  private boolean yielding;

  /** The earlier of two workers wins a tie. */
  public Scheduler(List<Worker> workers) {
    this.workers = workers;
  }

  /** Returns whether any worker had a task. */
  public boolean runNext() {
    Worker next = mostBehind(Double.POSITIVE_INFINITY, null);
    if (next != null) {
      next.work();
    }
    return next != null;
  }

  /** Runs the others until none is further behind than this one. Returns whether any ran. */
  public boolean yieldFrom(Worker running, BooleanSupplier enough) {
    if (yielding) {
      return false;
    }
    yielding = true;
    try {
      boolean ran = false;
      for (Worker next = mostBehind(claim(running), running);
          next != null && !enough.getAsBoolean();
          next = mostBehind(claim(running), running)) {
        next.work();
        ran = true;
      }
      return ran;
    } finally {
      yielding = false;
    }
  }

  private @Nullable Worker mostBehind(double below, @Nullable Worker excluded) {
    Worker chosen = null;
    double least = below;
    for (Worker worker : workers) {
      double claim = worker.equals(excluded) ? least : claim(worker);
      if (claim < least && worker.hasTask()) {
        chosen = worker;
        least = claim;
      }
    }
    return chosen;
  }

  private static double claim(Worker worker) {
    return worker.spent() / worker.share();
  }
}
