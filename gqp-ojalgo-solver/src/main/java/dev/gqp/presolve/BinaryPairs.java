package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** An equation that makes one binary the copy or the complement of another eliminates it. */
final class BinaryPairs implements Reduction {

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    Substitution.Builder map = new Substitution.Builder(problem.variables());
    BitSet paired = new BitSet();
    BitSet held = null;
    for (ExactRow row : problem.rows()) {
      Polynomial form = row.form();
      if (form.size() != 2
          || !row.isLinear()
          || !row.isEquation()
          || form.hasVariable(j -> paired.get(j) || !problem.domain(j).isBinary())
          || !form.coefficient(0).abs().equals(form.coefficient(1).abs())) {
        continue;
      }
      held = held == null ? heldBy(problem) : held;
      boolean minus = form.coefficient(0).equals(form.coefficient(1));
      for (int gone = 1; gone >= 0 && !paired.get(form.first(0)); gone--) {
        int k = form.first(gone);
        int j = form.first(1 - gone);
        Fraction offset = row.lower().over(form.coefficient(gone));
        Fraction own = problem.domain(j).lower();
        if ((minus ? offset.minus(own) : offset.plus(own)).equals(problem.domain(k).end(minus))
            && (offset.signum() == 0 || !held.get(k))) {
          map.set(k, offset, minus, j);
          paired.set(j);
          paired.set(k);
        }
      }
    }
    Reduced step = map.applyTo(problem);
    return step == null ? null : Penalties.tentative(step);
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
