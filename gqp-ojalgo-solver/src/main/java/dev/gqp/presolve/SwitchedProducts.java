package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a binary z holds x at v unless z has the value w, (x − v)(z − w) = 0, and so the product of
 * x and z in the objective is linear. With x = 0 when z = 0, z·x is x.
 */
final class SwitchedProducts implements Reduction {

  /** A binary at one of its ends, and a variable that shares a row of two terms with it. */
  private record Case(int binary, boolean isUpper, int variable) {}

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    Polynomial objective = problem.objective();
    Polynomial.Builder change = new Polynomial.Builder();
    Set<List<Integer>> removed = new HashSet<>();
    Map<Case, Domain> implied = impliedRanges(problem);
    Penalties penalties = new Penalties(implied.isEmpty() ? Polynomial.ZERO : objective);
    implied.forEach(
        (off, range) -> {
          int z = off.binary;
          int x = off.variable;
          Fraction q = objective.coefficientOf(z, x);
          Fraction v = range.lower();
          Fraction w = problem.domain(z).end(!off.isUpper);
          if (range.isFixed()
              && !penalties.dwarfsCosts(q.toDouble() * Math.max(1, v.abs().max(w.abs()).toDouble()))
              && removed.add(List.of(Math.min(x, z), Math.max(x, z)))) {
            change
                .add(z, x, q.negated())
                .add(x, -1, q.times(w))
                .add(z, -1, q.times(v))
                .add(-1, -1, q.times(v).times(w).negated());
          }
        });
    return removed.isEmpty()
        ? null
        : Penalties.tentative(new Reduced(problem.withObjective(change.add(objective).build())));
  }

  /** Only for the products of the objective. A square of z may be what keeps those convex. */
  private static Map<Case, Domain> impliedRanges(ExactProblem problem) {
    Polynomial objective = problem.objective();
    Map<Case, Domain> ranges = new LinkedHashMap<>();
    for (ExactRow row : problem.rows()) {
      Polynomial form = row.form();
      for (int k = 0; k < 4 && row.isLinear() && form.size() == 2; k++) {
        int own = k / 2;
        Case off = new Case(form.first(own), k % 2 == 1, form.first(1 - own));
        if (objective.coefficientOf(off.binary, off.variable).signum() != 0
            && objective.coefficientOf(off.binary, off.binary).signum() == 0
            && problem.domain(off.binary).isBinary()) {
          Fraction used = form.coefficient(own).times(problem.domain(off.binary).end(off.isUpper));
          Fraction a = form.coefficient(1 - own);
          Domain range = ranges.getOrDefault(off, problem.domain(off.variable));
          ranges.put(
              off,
              range.within(
                  range.lower().max(row.limit(a.signum() < 0).minus(used).over(a)),
                  range.upper().min(row.limit(a.signum() > 0).minus(used).over(a))));
        }
      }
    }
    return ranges;
  }
}
