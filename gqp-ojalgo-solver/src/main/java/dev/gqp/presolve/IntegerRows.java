package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row in integers alone takes only multiples of its coefficients' greatest common divisor, so its
 * limits can be rounded to those: 4x − 2y = −1 has no solution.
 */
final class IntegerRows implements Reduction {

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    List<ExactRow> rows = new ArrayList<>(problem.rows());
    boolean any = false;
    for (int i = 0; i < rows.size(); i++) {
      ExactRow row = rows.get(i);
      ExactRow rounded =
          row.form().size() == 0 || row.form().hasVariable(j -> !problem.isInteger(j))
              ? null
              : rounded(row);
      if (rounded != null && !rounded.equals(row)) {
        rows.set(i, rounded);
        any = true;
      }
    }
    return any ? new Reduced(problem.withRows(rows)) : null;
  }

  /**
   * The row with just the multiples that are within its tolerance. Null where the multiples are too
   * fine to tell apart, or one of them is in doubt.
   */
  static @Nullable ExactRow rounded(ExactRow row) {
    Fraction step = Fraction.ZERO;
    for (int t = 0; t < row.form().size(); t++) {
      step = step.gcd(row.form().coefficient(t));
      if (Tolerances.SMALL * step.toDouble() < row.allowance()) {
        return null;
      }
    }
    Fraction upper = multipleBelow(row.upper(), step, row);
    Fraction lower = multipleBelow(row.lower().negated(), step, row);
    return upper == null || lower == null ? null : row.within(lower.negated(), upper);
  }

  private static @Nullable Fraction multipleBelow(Fraction limit, Fraction step, ExactRow row) {
    Fraction count = limit.over(step);
    if (!count.isFinite() || count.isWhole()) {
      return limit;
    }
    Fraction next = count.ceil().times(step);
    double miss = next.minus(limit).toDouble();
    return miss <= row.tolerance() ? next : miss > row.allowance() ? next.minus(step) : null;
  }
}
