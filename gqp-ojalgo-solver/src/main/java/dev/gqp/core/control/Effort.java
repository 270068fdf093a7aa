package dev.gqp.core.control;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's clock. It counts arithmetic, in units of about a nanosecond, so that sharing work by
 * progress stays deterministic. Spending also polls for a stop, which makes every kernel stoppable.
 */
public final class Effort {
  private static final long POLL_INTERVAL = 200_000;

  private final Run run;
  private final BooleanSupplier cancelled;
  private long budget;
  private long spent;
  private @Nullable Effort aside;
  private Runnable onPoll = () -> {};
  private @Nullable Crew crew;
  private Supplier<Slots> slots = () -> Slots.NONE;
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
        run, () -> alsoCancelled.getAsBoolean() || cancelled.getAsBoolean(), budget - total());
  }

  /** A clock for a search within this thread's, which also stops after this much work. */
  public Effort limitedTo(long work) {
    return new Effort(run, cancelled, Math.min(work, budget - total()));
  }

  /** The clock for work that this thread does in between. It counts only in the {@link #total}. */
  public Effort aside() {
    if (aside == null) {
      aside = new Effort(run, () -> total() > budget || cancelled.getAsBoolean());
    }
    return aside;
  }

  /** A clock for another thread's work, which this one's budget and steps do not touch. */
  Effort onLoan(BooleanSupplier alsoCancelled) {
    return new Effort(run, () -> alsoCancelled.getAsBoolean() || cancelled.getAsBoolean());
  }

  /** From now on, the pieces of {@link #forEach} are on offer to these threads. */
  public void shareWith(Crew others) {
    crew = others;
  }

  /** The most threads that may run its pieces. This may grow at any poll. */
  public int threads() {
    return crew == null ? 1 : crew.size();
  }

  /** From now on, the nodes that this thread leaves open may go to a cluster. */
  public void spreadOver(Supplier<Slots> cluster) {
    slots = cluster;
  }

  /** What that cluster offers as of now. */
  public Slots slots() {
    return slots.get();
  }

  /** Runs pieces that may overlap in time. Without a crew they run here, in order. */
  public void forEach(int count, Crew.Piece piece) {
    if (crew != null && count > 1) {
      crew.share(count, piece, this);
    } else {
      for (int index = 0; index < count; index++) {
        piece.run(index, this);
      }
    }
  }

  /** Runs a step at each poll from now on, in the midst of whatever spends. */
  public void interleave(Runnable step) {
    onPoll = step;
  }

  /** Runs a task until it ends or has had this much work. Returns whether it has ended. */
  public boolean attempt(long work, Runnable task) {
    long outer = budget;
    budget = Math.min(outer, total() + work);
    try {
      task.run();
      return true;
    } catch (Stopped stopped) {
      budget = outer;
      if (shouldStop()) {
        throw stopped;
      }
      return false;
    } finally {
      budget = outer;
    }
  }

  /** Lets the attempt under way take this much work from now on. */
  public void extend(long work) {
    budget = Math.max(budget, total() + work);
  }

  public Run run() {
    return run;
  }

  public long spent() {
    return spent;
  }

  public long total() {
    return aside == null ? spent : spent + aside.spent;
  }

  /** Adds work where nothing may be thrown. */
  public void note(long work) {
    spent += work;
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
    spent += nested.total();
  }

  /** Throws {@link Stopped} if the thread should stop. */
  public void poll() {
    nextPoll = spent + POLL_INTERVAL;
    if (shouldStop()) {
      throw new Stopped();
    }
    onPoll.run();
  }

  public boolean shouldStop() {
    return total() > budget || cancelled.getAsBoolean() || run.shouldStop();
  }
}
