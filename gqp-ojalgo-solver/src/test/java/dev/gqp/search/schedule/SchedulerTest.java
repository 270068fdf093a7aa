package dev.gqp.search.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  /** Each task costs 1. */
  private static final class Counter implements Worker {
    final double share;
    long spent;
    boolean idle;

    Counter(double share) {
      this.share = share;
    }

    @Override
    public boolean hasTask() {
      return !idle;
    }

    @Override
    public long spent() {
      return spent;
    }

    @Override
    public double share() {
      return share;
    }

    @Override
    public void work() {
      spent++;
    }
  }

  private final Counter proof = new Counter(1);
  private final Counter eager = new Counter(3);
  private final Counter modest = new Counter(0.1);
  private final Scheduler scheduler = new Scheduler(List.of(proof, eager, modest));

  @Test
  void workGoesByTheSharesOfThoseWithATask() {
    proof.idle = true;
    IntStream.range(0, 310).forEach(task -> scheduler.runNext());
    assertEquals(List.of(0L, 300L, 10L), List.of(proof.spent, eager.spent, modest.spent));
    eager.idle = true;
    modest.idle = true;
    assertFalse(scheduler.runNext());
  }

  @Test
  void aTaskThatNeverEndsStarvesNobody() {
    while (proof.spent < 100) {
      proof.spent += 20;
      scheduler.yieldFrom(proof, () -> false);
    }
    assertEquals(List.of(100L, 300L, 10L), List.of(proof.spent, eager.spent, modest.spent));
  }
}
