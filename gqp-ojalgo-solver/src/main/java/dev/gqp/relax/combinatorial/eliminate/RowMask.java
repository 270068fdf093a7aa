package dev.gqp.relax.combinatorial.eliminate;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;

/**
 * A row in binaries, at one bit for each of their settings.
 *
 * @param broken the settings that violate it
 */
record RowMask(int[] scope, long[] broken) implements Term {
  /** The work for each setting, to list it and later to add it to a table. */
  static final long WORK = 15;

  static long bytes(int[] scope) {
    return Long.BYTES + (1L << scope.length) / Byte.SIZE;
  }

  /** Takes a point with the fixed variables at their values, and writes on the scope's. */
  static RowMask of(Region root, int row, int[] scope, double[] x, Effort effort) {
    Problem problem = root.problem();
    double[] activity = new double[1 << scope.length];
    put(0, scope, root, x);
    activity[0] = problem.matrix().dot(row, x);
    double terms = problem.matrix().absoluteDot(row, x);
    for (int bit = 0; bit < scope.length; bit++) {
      double factor = problem.matrix().get(row, scope[bit]);
      terms += Math.abs(factor);
      for (int k = 0; k < 1 << bit; k++) {
        activity[k + (1 << bit)] = activity[k] + factor;
      }
    }
    // Only near a limit can rounding or the row's tolerance decide.
    double doubt = Tolerances.CLEAR_SLACK * (1 + terms) + problem.matrix().allowance(row);
    double lower = problem.lower()[x.length + row];
    double upper = problem.upper()[x.length + row];
    long[] broken = new long[(activity.length + Long.SIZE - 1) / Long.SIZE];
    for (int setting = 0; setting < activity.length; setting++) {
      double violation = Math.max(lower - activity[setting], activity[setting] - upper);
      boolean breaks = violation > 0;
      if (!(Math.abs(violation) > doubt)) {
        put(setting, scope, root, x);
        breaks = Checks.breaks(problem, row, x);
        effort.spend(50);
      }
      broken[setting / Long.SIZE] |= (breaks ? 1L : 0L) << setting;
    }
    effort.spend(WORK << scope.length);
    return new RowMask(scope, broken);
  }

  private static void put(int setting, int[] scope, Region root, double[] x) {
    for (int bit = 0; bit < scope.length; bit++) {
      x[scope[bit]] = root.lower()[scope[bit]] + (setting >> bit & 1);
    }
  }

  @Override
  public Table table() {
    long[] cost = new long[1 << scope.length];
    for (int k = 0; k < cost.length; k++) {
      cost[k] = Table.FORBIDDEN * (broken[k / Long.SIZE] >>> k & 1);
    }
    return new Table(scope, cost);
  }
}
