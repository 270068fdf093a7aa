package dev.gqp.core.control;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Threads that do nothing but take the pieces of one clock. */
public final class Helpers implements AutoCloseable {
  private final Crew crew;
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicLong work = new AtomicLong();
  private volatile boolean closed;

  public Helpers(int count, Effort owner) {
    crew = new Crew(count + 1, () -> threads.forEach(LockSupport::unpark));
    owner.shareWith(crew);
    for (int k = 0; k < count; k++) {
      threads.add(new Thread(() -> help(new Effort(owner.run(), () -> false))));
    }
    threads.forEach(Thread::start);
  }

  private void help(Effort clock) {
    while (!closed) {
      work.addAndGet(crew.help(1, clock));
      if (!crew.hasPiece(clock) && !closed) {
        LockSupport.park();
      }
    }
  }

  /** What they have done in the pieces that they have left. */
  public long work() {
    return work.get();
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(LockSupport::unpark);
    for (Thread thread : threads) {
      try {
        thread.join();
      } catch (InterruptedException interrupted) {
        throw new IllegalStateException(interrupted);
      }
    }
  }
}
