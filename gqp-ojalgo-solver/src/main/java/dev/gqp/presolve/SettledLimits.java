package dev.gqp.presolve;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;

/** Rounds the limits of integers inwards, and joins limits that differ only by rounding. */
final class SettledLimits {
  private SettledLimits() {}

  /** Edits the limits of some coordinates. Of two that are joined, the problem's own is kept. */
  static void settle(Problem problem, int from, int to, double[] lower, double[] upper) {
    for (int j = from; j < to; j++) {
      if (problem.isInteger(j)) {
        lower[j] = (isNearlyWhole(lower[j]) ? Math.rint(lower[j]) : Math.ceil(lower[j])) + 0.0;
        upper[j] = (isNearlyWhole(upper[j]) ? Math.rint(upper[j]) : Math.floor(upper[j])) + 0.0;
      } else if ((j < problem.variables() || lower[j] < upper[j])
          && Double.isFinite(upper[j] - lower[j])
          && Math.abs(upper[j] - lower[j]) <= Tolerances.ROUNDING * Math.abs(lower[j])) {
        double value = lower[j] == problem.lower()[j] ? lower[j] : upper[j];
        lower[j] = value;
        upper[j] = value;
      }
    }
  }

  private static boolean isNearlyWhole(double limit) {
    return Math.abs(limit - Math.rint(limit)) <= Tolerances.ROUNDING * Math.abs(limit);
  }
}
