package dev.gqp.core.control;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets the spare threads of a search take pieces of another's long step. It starts no thread, and a
 * step needs no help to end: its owner takes every piece that is left.
 */
public final class Crew {
  /** How often a thread looks again before it naps. A nap costs as much as a small piece. */
  private static final int SPINS = 2000;

  private static final long NAP_NANOS = 20_000;

  /** A helper waits this many naps for the next step, as one often follows another. */
  private static final int LINGERING_NAPS = 20;

  /** One of the independent parts of a step. */
  public interface Piece {
    /** Takes the clock of the thread that runs it. */
    void run(int index, Effort effort);
  }

  private static final class Step {
    final int count;
    final Piece piece;
    final Effort owner;
    final AtomicInteger begun = new AtomicInteger();
    final AtomicInteger ended = new AtomicInteger();
    final AtomicLong helpersWork = new AtomicLong();
    volatile @Nullable Throwable failure;

    Step(int count, Piece piece, Effort owner) {
      this.owner = owner;
      this.count = count;
      this.piece = piece;
    }

    /** Runs pieces until none is left, or the clock has reached a time. */
    void runUntil(long time, Effort effort) {
      while (effort.spent() < time) {
        int index = begun.getAndIncrement();
        if (index >= count) {
          return;
        }
        run(index, effort);
      }
    }

    /** After a failure the rest are skipped. */
    private void run(int index, Effort effort) {
      long before = effort.spent();
      try {
        if (failure == null) {
          piece.run(index, effort);
        }
      } catch (RuntimeException | Error thrown) {
        fail(thrown);
      } finally {
        helpersWork.addAndGet(effort == owner ? 0 : effort.spent() - before);
        ended.incrementAndGet();
      }
    }

    /** A stop may be a mere consequence of a failure, and must not hide it. */
    synchronized void fail(Throwable thrown) {
      failure = failure == null || failure instanceof Stopped ? thrown : failure;
    }
  }

  private final Queue<Step> steps = new ConcurrentLinkedQueue<>();
  private final int size;
  private final Runnable onOffer;

  /** Takes the number of threads, and the way to wake those that wait for work. */
  public Crew(int size, Runnable onOffer) {
    this.size = size;
    this.onOffer = onOffer;
  }

  int size() {
    return size;
  }

  /** Returns, or throws what a piece has thrown, only when no thread is in a piece any more. */
  void share(int count, Piece piece, Effort owner) {
    Step step = new Step(count, piece, owner);
    steps.add(step);
    onOffer.run();
    step.runUntil(Long.MAX_VALUE, owner);
    steps.remove(step);
    for (int looks = 0; step.ended.get() < count; looks = Math.min(looks + 1, SPINS)) {
      pause(looks);
    }
    owner.note(step.helpersWork.get());
    if (step.failure instanceof Error error) {
      throw error;
    }
    if (step.failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Whether another thread than this clock's has a piece on offer. */
  public boolean hasPiece(Effort helper) {
    return openStep(helper) != null;
  }

  private @Nullable Step openStep(Effort helper) {
    for (Step step : steps) {
      if (step.owner != helper && step.begun.get() < step.count) {
        return step;
      }
    }
    return null;
  }

  /**
   * Takes pieces while they come, up to about this much work. That goes on their owners' clocks.
   *
   * @return the work done, which is 0 only if there was no piece
   */
  public long help(long work, Effort helper) {
    long done = 0;
    for (int looks = 0; done < work && looks < SPINS + LINGERING_NAPS; looks++) {
      Step step = openStep(helper);
      if (step != null) {
        Effort effort = helper.onLoan(() -> step.failure != null);
        step.runUntil(work - done, effort);
        done += effort.spent() + 1;
        looks = 0;
      } else if (done == 0) {
        break;
      } else {
        pause(looks);
      }
    }
    return done;
  }

  private static void pause(int looks) {
    if (looks < SPINS) {
      Thread.onSpinWait();
    } else {
      LockSupport.parkNanos(NAP_NANOS);
    }
  }
}
