package dev.gqp.core.control;

import java.util.function.BooleanSupplier;

/**
 * One thread's clock. It counts arithmetic, in units of about a nanosecond, so that sharing work by
 * progress stays deterministic. Spending also polls for a stop, which makes every kernel stoppable.
 */
public final class Effort {
  private static final long POLL_INTERVAL = 200_000;

  private final Run run;
  private final BooleanSupplier cancelled;
  private final long budget;
  private long spent;
  private long nextPoll = POLL_INTERVAL;

  /** The clock of a thread that also stops once {@code cancelled} holds. */
  public Effort(Run run, BooleanSupplier cancelled) {
    this(run, cancelled, Long.MAX_VALUE);
  }

  private Effort(Run run, BooleanSupplier cancelled, long budget) {
    this.budget = budget;
    this.run = run;
    this.cancelled = cancelled;
  }

  /** A clock for a search within this thread's, which also stops once {@code cancelled} holds. */
  public Effort nested(BooleanSupplier alsoCancelled) {
    return new Effort(
        run, () -> alsoCancelled.getAsBoolean() || cancelled.getAsBoolean(), budget - spent);
  }

  /** A clock for a search within this thread's, which also stops after this much work. */
  public Effort limitedTo(long work) {
    return new Effort(run, cancelled, Math.min(work, budget - spent));
  }

  public Run run() {
    return run;
  }

  public long spent() {
    return spent;
  }

  /** Adds work, and may throw {@link Stopped}. */
  public void spend(long work) {
    spent += work;

    if (spent >= nextPoll) {
      poll();
    }
  }

  /** Takes on the work of a nested clock that has ended. */
  public void account(Effort nested) {
    spent += nested.spent;
  }

  /** Throws {@link Stopped} if the thread should stop. */
  public void poll() {
    nextPoll = spent + POLL_INTERVAL;
    if (shouldStop()) {
      throw new Stopped();
    }
  }

  public boolean shouldStop() {
    return spent > budget || cancelled.getAsBoolean() || run.shouldStop();
  }
}
