package dev.gqp.campaign;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;

/** Runs a solve on another thread, so that one that never returns is reported and left behind. */
final class Watchdog {

  /** The time that a solve has to heed its guard. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  /** Starting a thread costs more than most solves, so idle ones are used again. */
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "campaign");
            thread.setDaemon(true);
            return thread;
          });

  private Watchdog() {}

  /** The TimeoutException carries the stack of the thread that hangs. */
  static <T> T call(Callable<T> solve, Duration limit)
      throws ExecutionException, TimeoutException, InterruptedException {
    AtomicReference<Thread> solver = new AtomicReference<>(Thread.currentThread());
    Future<T> task =
        THREADS.submit(
            () -> {
              solver.set(Thread.currentThread());
              return solve.call();
            });
    try {
      return task.get(Budget.guard(limit).plus(GRACE).toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException hang) {
      hang.setStackTrace(Objects.requireNonNull(solver.get()).getStackTrace());
      task.cancel(true);
      throw hang;
    }
  }
}
