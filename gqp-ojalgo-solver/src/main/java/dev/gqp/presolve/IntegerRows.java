package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.stream.IntStream;

/** A row in integers alone takes only multiples of its coefficients' greatest common divisor. */
final class IntegerRows implements Reduction.Exact {
  @Override
  public Reduced apply(Problem problem, Effort effort) {
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    for (int row = 0, own = problem.variables(); row < problem.rows(); row++, own++) {
      if (!problem.switches().hasRow(row)) {
        round(problem, row, lower, upper);
        SettledLimits.settle(problem, own, own + 1, lower, upper);
      }
    }
    return new Reduced(problem.withLimits(lower, upper));
  }

  /** Rounds the limits of such a row inwards to those multiples: 4x − 2y = −1 has no solution. */
  static void round(Problem problem, int row, double[] lower, double[] upper) {
    SparseMatrix matrix = problem.matrix();
    int from = matrix.start()[row];
    int to = matrix.start()[row + 1];
    if (from == to
        || !IntStream.range(from, to).allMatch(at -> problem.isInteger(matrix.column()[at]))) {
      return;
    }
    boolean whole = IntStream.range(from, to).allMatch(matrix::isWhole);
    double largest = 0;
    for (int at = from; at < to; at++) {
      largest = Math.max(largest, Math.abs(matrix.value()[at]));
    }
    int own = problem.variables() + row;
    Fraction step = Fraction.ZERO;
    if (whole && largest < Tolerances.EXACT_INTEGERS) {
      double divisor = 0;
      for (int at = from; at < to && divisor != 1; at++) {
        divisor = Vectors.gcd(divisor, matrix.value()[at]);
      }
      if (isMultiple(lower[own], divisor) && isMultiple(upper[own], divisor)) {
        return;
      }
      step = Fraction.of(divisor);
    } else {
      for (int at = from; at < to; at++) {
        step = step.gcd(matrix.exact(at));
        // So fine a step is an artefact of rounded data.
        if (!whole && step.toDouble() < Tolerances.NARROW_RANGE * largest) {
          return;
        }
      }
    }
    lower[own] = roundedInwards(problem, own, false, step, whole);
    upper[own] = roundedInwards(problem, own, true, step, whole);
  }

  private static double roundedInwards(
      Problem problem, int own, boolean isUpper, Fraction step, boolean wholeEntries) {
    double limit = (isUpper ? problem.upper() : problem.lower())[own];
    if (Double.isInfinite(limit)) {
      return limit;
    }
    boolean exact = wholeEntries && limit == Math.rint(limit);
    double give =
        exact
            ? 0
            : Math.min(
                Tolerances.FEASIBILITY * Math.abs(limit), Tolerances.SMALL * step.toDouble());
    Fraction outward = isUpper ? step : step.negated();
    Fraction widened = problem.exactLimit(own, isUpper).plus(Fraction.of(isUpper ? give : -give));
    return widened.over(outward).floor().times(outward).toDouble();
  }

  private static boolean isMultiple(double limit, double divisor) {
    return Double.isInfinite(limit) || limit % divisor == 0;
  }
}
