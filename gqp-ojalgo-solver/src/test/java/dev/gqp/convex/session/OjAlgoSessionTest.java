package dev.gqp.convex.session;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.ortools.GlopSession;
import dev.gqp.ortools.LpSession;
import dev.gqp.ortools.LpStatus;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class OjAlgoSessionTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Fills a session with a random program that has every kind of limit, and returns its costs. */
  private static double[] build(LpSession lp, long seed) {
    Random random = new Random(seed);
    double[] cost = new double[1 + random.nextInt(8)];
    for (int j = 0; j < cost.length; j++) {
      double[] limits = limits(random);
      cost[j] = random.nextInt(7) - 3;
      lp.setCost(lp.addColumn(limits[0], limits[1]), cost[j]);
    }
    for (int rows = random.nextInt(7); rows > 0; rows--) {
      double[] limits = limits(random);
      int row = lp.addRow(limits[0], limits[1]);
      for (int j = 0; j < cost.length; j++) {
        lp.setCoefficient(row, j, random.nextBoolean() ? 0 : random.nextInt(9) - 4);
      }
    }
    return cost;
  }

  private static double[] limits(Random random) {
    double lower = random.nextInt(6) - 4;
    double upper = lower + random.nextInt(8);
    return new double[] {
      random.nextInt(4) == 0 ? -INFINITY : lower, random.nextInt(4) == 0 ? INFINITY : upper
    };
  }

  private static double value(double[] cost, double[] point) {
    double sum = 0;
    for (int j = 0; j < cost.length; j++) {
      sum += cost[j] * point[j];
    }
    return sum;
  }

  /** Changes one cost or one column's limits, or nothing. */
  private static void edit(LpSession lp, double[] cost, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int column = random.nextInt(cost.length);
    int kind = random.nextInt(3);
    if (kind == 0) {
      cost[column] = random.nextInt(7) - 3;
      lp.setCost(column, cost[column]);
    } else if (kind == 1) {
      double[] limits = limits(random);
      lp.setColumnLimits(column, limits[0], limits[1]);
    }
  }

  @Test
  void agreesWithWarmGlopThroughEdits() {
    Set<LpStatus> seen = EnumSet.noneOf(LpStatus.class);
    for (int seed = 0; seed < Integer.getInteger("gqp.programs", 500); seed++) {
      try (LpSession glop = new GlopSession();
          LpSession fallback = new OjAlgoSession()) {
        double[] cost = build(glop, seed);
        build(fallback, seed);
        for (int step = 0; step < 10; step++) {
          LpStatus status = glop.solve(() -> false);
          assertEquals(status, fallback.solve(() -> false), "seed " + seed + ", step " + step);
          seen.add(status);
          if (status == LpStatus.OPTIMAL) {
            assertEquals(value(cost, glop.point()), value(cost, fallback.point()), 1e-7);
          }
          edit(glop, cost, 10L * seed + step);
          edit(fallback, cost, 10L * seed + step);
        }
      }
    }
    assertEquals(EnumSet.of(LpStatus.OPTIMAL, LpStatus.INFEASIBLE, LpStatus.UNBOUNDED), seen);
  }

  @Test
  void givesDualsThatLeaveReducedCostsOfCostMinusRows() {
    try (LpSession lp = new OjAlgoSession()) {
      lp.addRow(-INFINITY, 4000);
      lp.addRow(2, INFINITY);
      lp.setCost(lp.addColumn(0, INFINITY), -3);
      lp.setCost(lp.addColumn(-INFINITY, INFINITY), 5);
      lp.setCoefficient(0, 0, 1000);
      lp.setCoefficient(1, 1, 0.5);
      assertEquals(LpStatus.OPTIMAL, lp.solve(() -> false));
      assertArrayEquals(new double[] {4, 4}, lp.point(), 1e-12);
      assertArrayEquals(new double[] {-0.003, 10}, lp.duals(), 1e-12);
      lp.setCost(0, Double.NaN);
      assertThrows(IllegalStateException.class, lp::point);
      assertEquals(LpStatus.FAILED, lp.solve(() -> false));
    }
  }

  @Test
  void stopsInTheMiddleOfALongSolve() {
    Random random = new Random(1);
    try (LpSession lp = new OjAlgoSession()) {
      for (int i = 0; i < 1000; i++) {
        lp.addRow(-1, 1);
      }
      for (int j = 0; j < 2000; j++) {
        lp.setCost(lp.addColumn(-1, 1), random.nextGaussian());
        for (int entry = 0; entry < 10; entry++) {
          lp.setCoefficient(random.nextInt(1000), j, random.nextGaussian());
        }
      }
      AtomicInteger polls = new AtomicInteger();
      assertEquals(LpStatus.STOPPED, lp.solve(() -> polls.incrementAndGet() > 30));
      assertTrue(polls.get() > 30);
    }
  }
}
