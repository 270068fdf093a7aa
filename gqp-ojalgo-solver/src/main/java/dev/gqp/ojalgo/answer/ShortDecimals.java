package dev.gqp.ojalgo.answer;

import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.Refinement;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Takes the noise of the search out of a point: 400, not 400.00000000000097. Values that are very
 * near a much shorter decimal move there, and the others follow so that the rows still hold. That
 * is kept only if it loses nothing in accuracy or in value.
 */
final class ShortDecimals {

  /** A decimal is meant if noise would come so near one of its length only once in this often. */
  private static final double ODDS = 1e5;

  /** The factor by which the reach shrinks from one try to the next. */
  private static final double SHRINKING = 1e3;

  private ShortDecimals() {}

  /** Takes a feasible point, and the value that may be lost. */
  static double[] of(ExactProblem problem, double[] x, double allowedLoss) {
    if (problem.rows().stream().mapToLong(row -> row.form().size()).sum() > Limits.EXACT_TERMS) {
      return x;
    }
    double[] last = x;
    for (double reach = Tolerances.ANSWER_NOISE;
        reach > Tolerances.LAST_DIGITS;
        reach /= SHRINKING) {
      double[] snapped = new double[x.length];
      BitSet held = new BitSet();
      for (int j = 0; j < x.length; j++) {
        double nearby = problem.isInteger(j) ? x[j] : shortNear(x[j], reach);
        Domain domain = problem.domain(j);
        held.set(j, !Double.isNaN(nearby) || domain.isOnBound(x[j]));
        snapped[j] = Double.isNaN(nearby) ? x[j] : domain.clamp(nearby);
      }
      if (Arrays.equals(snapped, x)) {
        break;
      }
      double[] refined =
          Arrays.equals(snapped, last)
              ? null
              : Refinement.refined(problem, snapped, j -> !held.get(j));
      if (refined != null
          && isAsAccurate(problem, refined, x)
          && loss(problem.objective(), refined, x) <= allowedLoss) {
        return refined;
      }
      last = snapped;
    }
    return x;
  }

  private static double loss(Polynomial objective, double[] changed, double[] x) {
    return objective.valueAt(changed) - objective.valueAt(x);
  }

  /** No row may be missed by more than before, or than its last digits explain. */
  private static boolean isAsAccurate(ExactProblem problem, double[] changed, double[] x) {
    for (ExactRow row : problem.rows()) {
      double miss = Math.abs(Feasibility.excess(row, changed));
      if (miss > 0
          && miss > Feasibility.worthOfLastDigits(problem, row.form(), changed)
          && miss > Math.abs(Feasibility.excess(row, x))) {
        return false;
      }
    }
    return true;
  }

  /**
   * The shortest decimal that is clearly meant, within a reach relative to 1 + the value; or NaN.
   */
  static double shortNear(double value, double reach) {
    for (double steps = 1; steps <= 1 / (ODDS * Tolerances.LAST_DIGITS); steps *= 10) {
      double nearby = Math.rint(value * steps) / steps + 0.0;
      double distance = Math.abs(value - nearby);
      if (distance <= reach * (1 + Math.abs(value))
          && ODDS * Math.max(distance, Math.ulp(value)) * steps <= 1) {
        return nearby;
      }
    }
    return Double.NaN;
  }
}
