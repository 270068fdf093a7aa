package dev.gqp.campaign;

import java.time.Duration;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A supervisor with a {@link Budget} that may also stop at a given poll, or reject factorisations.
 */
public final class Saboteur extends Forced {

  private final Budget budget;
  private final long lastPoll;
  private final double rejectionRate;
  private final Random random;
  private final AtomicLong polls = new AtomicLong();
  private final AtomicLong rejections = new AtomicLong();

  private Saboteur(Duration limit, long lastPoll, double rejectionRate, long seed) {
    budget = new Budget(limit);
    this.lastPoll = lastPoll;
    this.rejectionRate = rejectionRate;
    random = new Random(seed);
  }

  public static Saboteur idle(Duration limit) {
    return stopping(limit, Long.MAX_VALUE);
  }

  public static Saboteur stopping(Duration limit, long lastPoll) {
    return new Saboteur(limit, lastPoll, 0, 0);
  }

  public static Saboteur rejecting(Duration limit, double rate, long seed) {
    return new Saboteur(limit, Long.MAX_VALUE, rate, seed);
  }

  public long rejections() {
    return rejections.get();
  }

  @Override
  public boolean shouldStop(long faces, boolean hasPoint) {
    return polls.incrementAndGet() >= lastPoll || budget.poll();
  }

  @Override
  public boolean rejectsFactorisation() {
    boolean rejected = random.nextDouble() < rejectionRate;
    if (rejected) {
      rejections.incrementAndGet();
    }
    return rejected;
  }
}
