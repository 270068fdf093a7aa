package dev.gqp.campaign;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs a solve on its own thread, so that one that never returns is reported and left behind. */
final class Watchdog {

  /** Long enough for a busy machine to load the native library. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private Watchdog() {}

  /** The TimeoutException carries the stack of the thread that hangs. */
  static <T> T call(Callable<T> solve, Duration limit)
      throws ExecutionException, TimeoutException, InterruptedException {
    FutureTask<T> task = new FutureTask<>(solve);
    Thread thread = new Thread(task, "campaign");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(limit.plus(GRACE).toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException hang) {
      hang.setStackTrace(thread.getStackTrace());
      thread.interrupt();
      throw hang;
    }
  }
}
