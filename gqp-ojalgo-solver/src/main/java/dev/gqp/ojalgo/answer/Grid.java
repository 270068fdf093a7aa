package dev.gqp.ojalgo.answer;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The values that survive ojAlgo: it rounds a solution to 14 decimals, then clamps it to bounds.
 */
final class Grid {
  private static final double STEPS_PER_UNIT = Math.pow(10, Tolerances.SOLUTION_DECIMALS);

  /** From here on, doubles are too far apart to print with more than 14 decimals. */
  private static final double COARSE = 64;

  private Grid() {}

  static double[] rounded(Problem problem, double[] x) {
    double[] rounded = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      boolean coarse = Math.abs(x[j]) >= COARSE;
      double value = coarse ? x[j] : Math.rint(x[j] * STEPS_PER_UNIT) / STEPS_PER_UNIT;
      rounded[j] = clamp(problem, j, value);
    }
    return rounded;
  }

  /** The most decimals at which all values near this one are distinct doubles. */
  static int decimals(double value) {
    int resolved = (int) Math.floor(-Math.log10(Math.ulp(value)));
    return Math.min(Tolerances.SOLUTION_DECIMALS, resolved);
  }

  /** The value rounded to the given decimals, then moved by some units of the last one. */
  static double moved(double value, int decimals, long units) {
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_DOWN)
        .add(BigDecimal.valueOf(units, decimals))
        .doubleValue();
  }

  /** Adding zero turns −0 into 0. */
  static double clamp(Problem problem, int variable, double value) {
    return Math.max(problem.lower()[variable], Math.min(problem.upper()[variable], value)) + 0.0;
  }
}
