package dev.gqp.ortools;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GlopSessionTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final BooleanSupplier NEVER = () -> false;

  private final LpSession lp = new GlopSession();

  @AfterEach
  void leavesNoThread() {
    lp.close();
    assertFalse(
        Thread.getAllStackTraces().keySet().stream().anyMatch(t -> t.getName().startsWith("gqp")));
  }

  /** min −x − 2y with x + y ≤ 4 on [0, 3]². */
  private void buildSmall() {
    lp.addRow(-INFINITY, 4);
    for (int j = 0; j < 2; j++) {
      lp.setCoefficient(0, lp.addColumn(0, 3), 1);
      lp.setCost(j, -1 - j);
    }
  }

  private void buildRandom(int rows, int columns) {
    Random random = new Random(1);
    for (int i = 0; i < rows; i++) {
      lp.addRow(-1, 1);
    }
    for (int j = 0; j < columns; j++) {
      lp.setCost(lp.addColumn(-1, 1), random.nextGaussian());
      for (int entry = 0; entry < 5; entry++) {
        lp.setCoefficient(random.nextInt(rows), j, random.nextGaussian());
      }
    }
  }

  @Test
  void followsEdits() {
    buildSmall();
    assertEquals(LpStatus.OPTIMAL, lp.solve(NEVER));
    assertArrayEquals(new double[] {1, 3}, lp.point(), 1e-12);
    assertArrayEquals(new double[] {-1}, lp.duals(), 1e-12);
    lp.setCoefficient(0, 1, 4);
    lp.setRowLimits(0, -INFINITY, 5);
    assertEquals(LpStatus.OPTIMAL, lp.solve(NEVER));
    assertArrayEquals(new double[] {3, 0.5}, lp.point(), 1e-12);
    assertArrayEquals(new double[] {-0.5}, lp.duals(), 1e-12);
  }

  @Test
  void solvesTheEmptyProgram() {
    assertEquals(LpStatus.OPTIMAL, lp.solve(NEVER));
    assertEquals(0, lp.point().length);
  }

  @Test
  void startsWarmAfterEveryKindOfEdit() {
    buildRandom(200, 400);
    lp.solve(NEVER);
    long cold = lp.iterations();
    Runnable[] edits = {
      () -> lp.setColumnLimits(3, 0, 0.1),
      () -> lp.setCoefficient(5, 7, 0.3),
      () -> lp.setCost(9, 4),
      () -> lp.setCoefficient(lp.addRow(0.5, 1), 11, 1)
    };
    for (Runnable edit : edits) {
      edit.run();
      assertEquals(LpStatus.OPTIMAL, lp.solve(NEVER));
      assertTrue(lp.iterations() < cold / 4, lp.iterations() + " of " + cold);
    }
  }

  @Test
  void tellsUnboundedFromInfeasibleWithAnImprovingRay() {
    buildSmall();
    lp.setCost(lp.addColumn(0, INFINITY), -1);
    assertEquals(LpStatus.UNBOUNDED, lp.solve(NEVER));
    lp.setRowLimits(0, 7, INFINITY);
    assertEquals(LpStatus.INFEASIBLE, lp.solve(NEVER));
  }

  @Test
  void recoversFromBadNumbers() {
    buildSmall();
    lp.setColumnLimits(0, 1 + 1e-12, 1);
    assertEquals(LpStatus.INFEASIBLE, lp.solve(NEVER));
    lp.setColumnLimits(0, 0, 1e31);
    assertEquals(LpStatus.FAILED, lp.solve(NEVER));
    lp.setColumnLimits(0, 0, 3);
    lp.setCost(1, Double.NaN);
    assertEquals(LpStatus.FAILED, lp.solve(NEVER));
    lp.setCost(1, -2);
    assertEquals(LpStatus.OPTIMAL, lp.solve(NEVER));
    assertArrayEquals(new double[] {1, 3}, lp.point(), 1e-12);
  }

  @Test
  void refusesStaleValuesAndUseAfterClose() {
    buildSmall();
    lp.solve(NEVER);
    lp.setCost(0, 1);
    assertThrows(IllegalStateException.class, lp::point);
    lp.solve(NEVER);
    lp.close();
    assertThrows(IllegalStateException.class, lp::duals);
    assertThrows(IllegalStateException.class, () -> lp.solve(NEVER));
    assertThrows(IllegalStateException.class, () -> lp.setCost(0, 1));
  }

  @Test
  void stopsInTheMiddleOfALongSolve() {
    buildRandom(10_000, 20_000);
    AtomicInteger polls = new AtomicInteger();
    // The first poll comes before the solve, and the second is the first one during it.
    assertEquals(LpStatus.STOPPED, lp.solve(() -> polls.incrementAndGet() > 1));
    assertThrows(IllegalStateException.class, lp::point);
    for (int row = 0; row < 10_000; row++) {
      lp.setRowLimits(row, -INFINITY, INFINITY);
    }
    for (int column = 0; column < 20_000; column++) {
      lp.setColumnLimits(column, 0, 0);
    }
    assertEquals(LpStatus.OPTIMAL, lp.solve(NEVER));
  }

  @Test
  void passesOnWhatTheStopConditionThrows() {
    buildRandom(10_000, 20_000);
    Thread caller = Thread.currentThread();
    RuntimeException failure = new IllegalStateException();
    BooleanSupplier stop =
        () -> {
          if (!caller.equals(Thread.currentThread())) {
            throw failure;
          }
          return false;
        };
    assertSame(failure, assertThrows(IllegalStateException.class, () -> lp.solve(stop)));
  }

  @Test
  void closesWithTheInterruptFlagKept() {
    buildSmall();
    lp.solve(NEVER);
    Thread.currentThread().interrupt();
    lp.close();
    assertTrue(Thread.interrupted());
  }
}
