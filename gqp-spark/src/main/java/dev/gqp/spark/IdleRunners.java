package dev.gqp.spark;

import dev.gqp.engine.cluster.TaskRunner;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Keeps an executor's runners between tasks, with their cuts and bases, until they go unused. */
final class IdleRunners {
  private static final Executor WHEN_UNUSED =
      CompletableFuture.delayedExecutor(30, TimeUnit.SECONDS);

  /** One spell of a runner's idleness. Whoever removes it from the queue owns the runner. */
  private static final class Idle {
    final String search;
    final TaskRunner runner;

    Idle(String search, TaskRunner runner) {
      this.search = search;
      this.runner = runner;
    }
  }

  private static final Deque<Idle> IDLE = new ConcurrentLinkedDeque<>();

  private IdleRunners() {}

  static byte[] run(
      String search, Supplier<byte[]> assignment, byte[] task, BooleanSupplier cancelled) {
    TaskRunner runner = take(search, assignment);
    boolean reusable = false;
    try {
      byte[] result = runner.run(task, cancelled);
      reusable = !runner.isSpent();
      return result;
    } finally {
      if (reusable) {
        keep(new Idle(search, runner));
      } else {
        runner.close();
      }
    }
  }

  private static TaskRunner take(String search, Supplier<byte[]> assignment) {
    for (Idle idle : List.copyOf(IDLE)) {
      if (idle.search.equals(search) && IDLE.remove(idle)) {
        return idle.runner;
      }
    }
    return new TaskRunner(assignment.get());
  }

  private static void keep(Idle idle) {
    IDLE.push(idle);
    WHEN_UNUSED.execute(
        () -> {
          if (IDLE.remove(idle)) {
            idle.runner.close();
          }
        });
  }
}
