package dev.gqp.core.problem;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The definition of a feasible point. Bounds and integrality hold exactly. A constraint g,
 * evaluated exactly, may be missed by
 *
 * <pre>min(10⁻⁹·s, 10⁻⁶) + 10⁻¹⁴·Σ |∂g/∂xⱼ|·(1 + |xⱼ|),</pre>
 *
 * where s is its smallest coefficient and the sum is over the continuous variables. The first part
 * does not depend on the origin, and the second only pays for a point's last digits.
 */
public final class Feasibility {

  private Feasibility() {}

  /** The first part. The linear coefficient of a factor of a product moves with the origin. */
  static double toleranceOf(Polynomial form) {
    BitSet factors = new BitSet(0);
    form.markFactors(factors);
    double smallest = form.size() == 0 ? 1 : Double.POSITIVE_INFINITY;
    for (int t = 0; t < form.size(); t++) {
      if (form.second(t) >= 0 || !factors.get(form.first(t))) {
        smallest = Math.min(smallest, Math.abs(form.rounded(t)));
      }
    }
    return Math.min(Tolerances.CONSTRAINT_FEASIBILITY * smallest, Tolerances.LARGEST_VIOLATION);
  }

  /** The second part. */
  public static double worthOfLastDigits(ExactProblem problem, Polynomial form, double[] x) {
    double[] sum = {0};
    Polynomial.Slopes add =
        (j, slope) -> sum[0] += problem.isInteger(j) ? 0 : Math.abs(slope) * (1 + Math.abs(x[j]));
    if (form.isLinear()) {
      form.forEachSlope(x, add);
    } else if (4L * form.size() > x.length) {
      double[] gradient = form.gradientAt(x);
      IntStream.range(0, x.length).forEach(j -> add.add(j, gradient[j]));
    } else {
      Map<Integer, Double> gradient = new TreeMap<>();
      form.forEachSlope(x, (j, slope) -> gradient.merge(j, slope, Double::sum));
      gradient.forEach(add::add);
    }
    return Tolerances.LAST_DIGITS * sum[0];
  }

  /** What a point's last digits are worth in the objective. A value on its bound has none. */
  public static double worthOfRounding(ExactProblem problem, double[] x) {
    double[] gradient = problem.objective().gradientAt(x);
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      Domain domain = problem.domain(j);
      sum +=
          domain.integer() || domain.isOnBound(x[j])
              ? 0
              : Math.abs(gradient[j]) * (1 + Math.abs(x[j]));
    }
    return Tolerances.LAST_DIGITS * sum;
  }

  public static double toleranceAt(ExactProblem problem, ExactRow row, double[] x) {
    return row.tolerance() + worthOfLastDigits(problem, row.form(), x);
  }

  public static boolean holds(ExactProblem problem, double[] x) {
    for (int j = 0; j < x.length; j++) {
      Domain domain = problem.domain(j);
      if (!Double.isFinite(x[j]) || domain.clamp(x[j]) != x[j] || domain.isEmpty()) {
        return false;
      }
    }
    for (ExactRow row : problem.rows()) {
      if (!holds(problem, row, x)) {
        return false;
      }
    }
    return true;
  }

  /** Doubles decide where their error cannot matter. */
  public static boolean holds(ExactProblem problem, ExactRow row, double[] x) {
    double atMost = mostViolation(row, x);
    if (atMost <= row.tolerance()) {
      return true;
    }
    double tolerance = toleranceAt(problem, row, x);
    return Double.isFinite(tolerance)
        && (atMost <= tolerance || Math.abs(excess(row, x)) <= tolerance);
  }

  /** How far the row's value lies above its upper limit or, if negative, below its lower one. */
  public static double excess(ExactRow row, double[] x) {
    if (mostViolation(row, x) <= 0) {
      return 0;
    }
    Fraction value = row.form().exactlyAt(x);
    Fraction above = value.minus(row.upper()).max(Fraction.ZERO);
    Fraction below = row.lower().minus(value).max(Fraction.ZERO);
    return (above.isBelow(below) ? below.negated() : above).toDouble();
  }

  /** Whether a feasible point is at a limit of a variable, or of a row: those come after them. */
  public static boolean touches(ExactProblem problem, int coordinate, boolean isUpper, double[] x) {
    Fraction limit = problem.limit(coordinate, isUpper);
    if (!limit.isFinite()) {
      return false;
    } else if (coordinate < x.length) {
      double reach =
          problem.isInteger(coordinate) ? 0 : Tolerances.CONTACT * (1 + Math.abs(x[coordinate]));
      return Math.abs(x[coordinate] - limit.toDouble()) <= reach;
    }
    ExactRow row = problem.row(coordinate - x.length);
    double distance =
        row.tolerance()
            + Tolerances.CONTACT
                / Tolerances.LAST_DIGITS
                * worthOfLastDigits(problem, row.form(), x);

    Polynomial.Estimate estimate = row.form().estimateAt(x);
    double sign = isUpper ? 1 : -1;
    double slack = sign * (limit.toDouble() - estimate.value());
    return Math.abs(slack - distance) > 2 * estimate.error()
        ? slack <= distance
        : sign * limit.minus(row.form().exactlyAt(x)).toDouble() <= distance;
  }

  /** Near a limit the terms are at least its size, so twice their error covers its rounding. */
  private static double mostViolation(ExactRow row, double[] x) {
    Polynomial.Estimate estimate = row.form().estimateAt(x);
    double value = estimate.value();
    return Math.max(row.lower().toDouble() - value, value - row.upper().toDouble())
        + 2 * estimate.error();
  }
}
