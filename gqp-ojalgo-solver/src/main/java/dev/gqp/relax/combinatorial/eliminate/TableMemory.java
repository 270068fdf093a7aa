package dev.gqp.relax.combinatorial.eliminate;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Large tables may fill much of the heap, so the eliminations of a process share one allowance. */
final class TableMemory {
  private static final int KIB = 1024;
  private static final long WAIT_NANOS = 1_000_000;

  private static final Semaphore FREE_KIB = new Semaphore((int) (Limits.eliminationBytes() / KIB));
  private static final Set<Thread> HOLDERS = ConcurrentHashMap.newKeySet();

  private TableMemory() {}

  /**
   * Runs a solve once this much of the allowance is free. A heuristic may start another in its
   * midst, which must not wait for it.
   */
  static <T> T with(long bytes, Effort effort, Supplier<T> solve) {
    Thread thread = Thread.currentThread();
    if (HOLDERS.contains(thread)) {
      return solve.get();
    }
    int kib = (int) (bytes / KIB);
    while (!FREE_KIB.tryAcquire(kib)) {
      effort.poll();
      LockSupport.parkNanos(WAIT_NANOS);
    }
    try {
      HOLDERS.add(thread);
      return solve.get();
    } finally {
      FREE_KIB.release(kib);
      HOLDERS.remove(thread);
    }
  }
}
