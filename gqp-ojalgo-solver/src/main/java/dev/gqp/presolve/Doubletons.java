package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An equation of two terms eliminates one of its variables: a continuous one, or a binary that it
 * makes the copy or the complement of another. The other takes over its bounds.
 */
final class Doubletons implements Reduction {

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    Substitution.Builder map = new Substitution.Builder(problem.variables());
    List<Domain> domains = new ArrayList<>(problem.domains());
    double[] leeway = new double[problem.variables()];
    BitSet gone = new BitSet();
    BitSet kept = new BitSet();
    BitSet held = null;
    for (ExactRow row : problem.rows()) {
      Polynomial form = row.form();
      for (int t = 1;
          t >= 0
              && form.size() == 2
              && row.isLinear()
              && row.isEquation()
              && !form.hasVariable(gone::get);
          t--) {
        int x = form.first(t);
        int y = form.first(1 - t);
        Fraction offset = row.lower().over(form.coefficient(t));
        Fraction factor = form.coefficient(1 - t).over(form.coefficient(t)).negated();
        double error = row.allowance() / Math.abs(form.rounded(t));
        Domain left =
            kept.get(x) ? null : taken(domains.get(x), offset, factor, error, domains.get(y));
        held = held == null ? heldBy(problem) : held;
        if (left != null && (offset.signum() == 0 || !held.get(x))) {
          map.set(x, offset, factor, y);
          domains.set(y, left);
          leeway[x] = problem.isInteger(x) ? 0 : error;
          gone.set(x);
          kept.set(y);
        }
      }
    }
    Reduced step =
        gone.isEmpty() ? null : map.applyTo(problem.allowingMoves(leeway).withDomains(domains));
    return step == null ? null : Penalties.tentative(step);
  }

  /**
   * The domain of y once x = offset + factor·y is gone, or null if x must stay.
   *
   * @param error how far from that a feasible point may have x
   */
  private static @Nullable Domain taken(
      Domain x, Fraction offset, Fraction factor, double error, Domain y) {
    Fraction from = x.end(factor.signum() < 0).minus(offset).over(factor);
    Fraction to = x.end(factor.signum() > 0).minus(offset).over(factor);
    double size = Math.abs(factor.toDouble());
    if (x.integer()) {
      return x.isBinary() && y.isBinary() && from.equals(y.lower()) && to.equals(y.upper())
          ? y
          : null;
    } else if (size < Tolerances.SMALL || size * Tolerances.SMALL > 1) {
      return null;
    }
    Domain exact = Domain.of(y.lower().max(from), y.upper().min(to), y.integer());
    // A whole value that only the tolerance admits is for the search to judge.
    Fraction slack = Fraction.of(2 * error / size + Tolerances.INTEGRALITY);
    Domain loose =
        Domain.of(y.lower().max(from.minus(slack)), y.upper().min(to.plus(slack)), y.integer());
    return exact.isEmpty() || (y.integer() && !exact.equals(loose)) ? null : exact;
  }

  /** The variables that no offset may enter: it would spread a penalty, or hide a cone. */
  private static BitSet heldBy(ExactProblem problem) {
    BitSet held = problem.factorsOfRows();
    Penalties penalties = new Penalties(problem.objective());
    problem
        .objective()
        .forEachTerm(
            (i, j, value) -> {
              if (penalties.dwarfsCosts(value.toDouble())) {
                held.set(i);
                held.set(j < 0 ? i : j);
              }
            });
    return held;
  }
}
