package dev.gqp.dropin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;

/** A schedule with two limits on every 14 periods in a row. Tables for all its rows take 300 MB. */
class SmallHeapTest {
  private static final int PERIODS = 600;
  private static final int WINDOW = 14;
  private static final int[] LIMITS = {70, 38};
  private static final int[] COSTS = new Random(1).ints(PERIODS, -20, 6).toArray();

  /** The factor on each period's product with the one before. */
  private static final int[] PRODUCTS = new Random(2).ints(PERIODS, -9, 10).toArray();

  private static final int[][] USES = {
    new Random(3).ints(PERIODS, 6, 13).toArray(), new Random(4).ints(PERIODS, 1, 9).toArray()
  };

  @Test
  void eliminationProvesItWithinTheHeap(@TempDir Path directory) throws Exception {
    List<String> arguments =
        List.of("-Xmx128m", "-cp", Jvm.path(jar -> true), Solver.class.getName());
    assertEquals("OPTIMAL " + least(), Jvm.CURRENT.run(directory, "java", arguments));
  }

  /** Dynamic programming over the last periods; bit k of a state is the period k before. */
  private static double least() {
    double[] best = new double[1 << WINDOW];
    Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
    for (int t = 0; t < PERIODS; t++) {
      double[] next = new double[best.length];
      for (int state = 0; state < best.length; state++) {
        double before = Math.min(best[state >> 1], best[(state + best.length) >> 1]);
        double cost = (state & 1) * (COSTS[t] + (state >> 1 & 1) * PRODUCTS[t]);
        next[state] = t < WINDOW - 1 || fits(t, state) ? before + cost : Double.POSITIVE_INFINITY;
      }
      best = next;
    }
    return Arrays.stream(best).min().orElseThrow();
  }

  private static boolean fits(int t, int state) {
    int[] used = new int[2];
    for (int k = 0; k < WINDOW; k++) {
      used[0] += (state >> k & 1) * USES[0][t - k];
      used[1] += (state >> k & 1) * USES[1][t - k];
    }
    return used[0] <= LIMITS[0] && used[1] <= LIMITS[1];
  }

  /** Runs in the small heap. */
  static final class Solver {
    public static void main(String[] arguments) {
      ExpressionsBasedModel model = SolverGQP.newModel();
      Expression form = model.addExpression("f").weight(1);
      for (int t = 0; t < PERIODS; t++) {
        model.addVariable().binary().weight(COSTS[t]);
        if (t > 0) {
          form.set(t - 1, t, PRODUCTS[t]);
        }
        for (int r = 0; r < LIMITS.length && t >= WINDOW - 1; r++) {
          Expression row = model.addExpression().upper(LIMITS[r]);
          for (int k = 0; k < WINDOW; k++) {
            row.set(t - k, USES[r][t - k]);
          }
        }
      }
      Report report = SolverGQP.solve(model, Sense.MIN, Settings.DEFAULT.withThreads(1));
      System.out.println(report.state() + " " + report.objective());
    }
  }
}
