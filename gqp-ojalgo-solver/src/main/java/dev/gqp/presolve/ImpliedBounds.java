package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Drops the bounds of continuous variables that one linear row implies, such as x ≤ 1 on a simplex.
 * They would pass for facets.
 */
final class ImpliedBounds implements Reduction {

  /** The row holds only to its tolerance, but the bound must hold exactly. */
  private record Clamping(ExactProblem problem) implements Transform {
    @Override
    public double[] restore(double[] y) {
      return problem.clamped(y);
    }
  }

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    List<Domain> domains = new ArrayList<>(problem.domains());
    boolean any = false;
    for (ExactRow row : problem.rows()) {
      if (row.isLinear()
          && row.form().hasVariable(j -> !problem.isInteger(j) && domains.get(j).isBounded())) {
        any |= drop(row, true, domains);
        any |= drop(row, false, domains);
      }
    }
    return any ? new Reduced(problem.withDomains(domains), new Clamping(problem)) : null;
  }

  /** The proof uses only the ends that leave the most room below the limit, and those stay. */
  private static boolean drop(ExactRow row, boolean isUpper, List<Domain> domains) {
    Fraction extreme =
        row.limit(isUpper).isFinite() ? row.extreme(domains, !isUpper) : Fraction.INFINITY;
    if (!extreme.isFinite()) {
      return false;
    }
    Polynomial form = row.form();
    Fraction room = isUpper ? row.upper().minus(extreme) : extreme.minus(row.lower());
    double terms = 0;
    for (int t = 0; t < form.size(); t++) {
      terms +=
          Math.abs(
              form.rounded(t)
                  * domains.get(form.first(t)).end((form.rounded(t) > 0) != isUpper).toDouble());
    }
    boolean any = false;
    for (int t = 0; t < form.size(); t++) {
      Domain domain = domains.get(form.first(t));
      if (domain.integer() || !domain.isBounded() || domain.isFixed()) {
        continue;
      }
      Fraction reach = form.coefficient(t).abs().times(domain.upper().minus(domain.lower()));
      // Beside much larger terms, doubles would give the bound back only roughly.
      if (!reach.isBelow(room) && Tolerances.SMALL * terms <= reach.toDouble()) {
        boolean above = (form.rounded(t) > 0) == isUpper;
        domains.set(
            form.first(t),
            above
                ? domain.within(domain.lower(), Fraction.INFINITY)
                : domain.within(Fraction.MINUS_INFINITY, domain.upper()));
        any = true;
      }
    }
    return any;
  }
}
