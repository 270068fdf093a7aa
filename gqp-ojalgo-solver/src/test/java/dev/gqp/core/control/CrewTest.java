package dev.gqp.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CrewTest {
  private final Effort owner = Clocks.endless();

  @Test
  void everyPieceRunsOnceAndGoesOnTheOwnersClock() {
    Helpers helpers = new Helpers(3, owner);
    try (helpers) {
      for (int count = 2; count < 200; count++) {
        AtomicIntegerArray runs = new AtomicIntegerArray(count);
        Semaphore helped = new Semaphore(0);
        long before = owner.spent();
        owner.forEach(
            count,
            (index, clock) -> {
              meet(helped, clock);
              clock.spend(7);
              runs.incrementAndGet(index);
            });
        assertTrue(IntStream.range(0, count).allMatch(k -> runs.get(k) == 1), runs::toString);
        assertEquals(7L * count, owner.spent() - before);
      }
    }
  }

  /** Holds the owner back until a helper has begun a piece. */
  private void meet(Semaphore helped, Effort clock) {
    if (clock == owner) {
      helped.acquireUninterruptibly();
    }
    helped.release();
  }

  @Test
  void aStoppedOwnerWaitsForItsHelpersAndGetsTheirFailure() {
    Error failure = new OutOfMemoryError();
    Semaphore begun = new Semaphore(0);
    Crew.Piece piece =
        (index, clock) -> {
          meet(begun, clock);
          if (clock == owner) {
            throw new Stopped();
          }
          // A helper that holds its piece until it is stopped leaves the other to the owner.
          while (!clock.shouldStop()) {
            Thread.onSpinWait();
          }
          throw failure;
        };
    Helpers helpers = new Helpers(1, owner);
    try (helpers) {
      assertSame(failure, assertThrows(Error.class, () -> owner.forEach(2, piece)));
    }
  }

  @Test
  void aStepIsOnOfferToOthersOnlyAndNeedsNone() {
    Crew crew = new Crew(2, () -> {});
    owner.shareWith(crew);
    List<Boolean> offers = new ArrayList<>();
    owner.forEach(
        3,
        (index, clock) -> {
          assertEquals(0, crew.help(1, owner));
          offers.add(crew.hasPiece(Clocks.endless()));
        });
    assertEquals(List.of(true, true, false), offers);
  }
}
