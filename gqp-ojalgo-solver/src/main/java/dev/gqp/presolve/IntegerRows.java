package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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
   * The row with just the multiples that are within its allowance, which it then needs no more.
   * Null where the multiples are too fine to tell apart, and the search's own margins cover it.
   */
  static @Nullable ExactRow rounded(ExactRow row) {
    Polynomial form = row.form();
    Fraction step = Fraction.ZERO;
    for (int t = 0; t < form.size() && (t == 0 || isCoarse(step, row)); t++) {
      step = step.gcd(form.coefficient(t));
    }
    double smallest =
        IntStream.range(0, form.size()).mapToDouble(t -> Math.abs(form.rounded(t))).min().orElse(0);
    Fraction allowance = Fraction.ofPrinted(row.allowance());
    Fraction lower;
    Fraction upper;
    if (isCoarse(step, row)) {
      lower = multipleBelow(row.lower().negated(), step, allowance).negated();
      upper = multipleBelow(row.upper(), step, allowance);
    } else if (row.allowance() > Tolerances.LOOSEST_FEASIBILITY * smallest) {
      lower = row.lower().minus(allowance);
      upper = row.upper().plus(allowance);
    } else {
      return null;
    }
    return new ExactRow(form, lower, upper, row.tolerance(), row.tolerance());
  }

  private static boolean isCoarse(Fraction step, ExactRow row) {
    return step.toDouble() > 2 * row.allowance();
  }

  private static Fraction multipleBelow(Fraction limit, Fraction step, Fraction allowance) {
    Fraction count = limit.over(step);
    return !count.isFinite() || count.isWhole()
        ? limit
        : limit.plus(allowance).over(step).floor().times(step);
  }
}
