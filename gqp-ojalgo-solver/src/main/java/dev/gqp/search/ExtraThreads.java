package dev.gqp.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** The extra threads of a search. None outlives it, and a failure in one reaches the caller. */
final class ExtraThreads implements AutoCloseable {
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  boolean isStarted() {
    return !threads.isEmpty();
  }

  /** Starts threads numbered from 1. */
  void start(int count, IntConsumer task) {
    for (int k = 1; k <= count; k++) {
      int number = k;
      Thread thread = new Thread(() -> task.accept(number), "gqp-search-" + k);
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler((source, thrown) -> failure.compareAndSet(null, thrown));
      threads.add(thread);
      thread.start();
    }
  }

  /** Waits for the threads, which must have been told to end, even if interrupted. */
  @Override
  public void close() {
    boolean interrupted = false;
    for (Thread thread : threads) {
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
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
