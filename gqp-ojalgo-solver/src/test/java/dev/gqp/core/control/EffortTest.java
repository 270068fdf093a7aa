package dev.gqp.core.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class EffortTest {
  private final Effort effort = Clocks.endless();

  private static void spendForEver(Effort clock) {
    while (true) {
      clock.spend(1000);
    }
  }

  @Test
  void anAttemptEndsAtItsBudgetAndTheClockGoesOn() {
    assertFalse(effort.attempt(1_000_000, () -> spendForEver(effort)));
    assertTrue(effort.spent() < 2_000_000);
    assertTrue(effort.attempt(10_000_000, () -> effort.spend(5_000_000)));
  }

  @Test
  void anAttemptPassesOnAStopThatIsNotItsOwn() {
    Effort limited = effort.limitedTo(1_000_000);
    assertThrows(Stopped.class, () -> limited.attempt(5_000_000, () -> spendForEver(limited)));
  }

  @Test
  void workAsideCountsAgainstTheBudgetButNotAsTheClocksOwn() {
    Effort limited = effort.limitedTo(1_000_000);
    assertThrows(Stopped.class, () -> spendForEver(limited.aside()));
    assertEquals(0, limited.spent());
    effort.account(limited);
    assertTrue(effort.spent() > 1_000_000);
  }
}
