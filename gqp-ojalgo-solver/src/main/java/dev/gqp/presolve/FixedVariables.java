package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts in the values of the fixed variables. One that is squared in a constraint stays: that is how
 * a constant is written in a cone, which the bounds would not know without it.
 */
final class FixedVariables implements Reduction {

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    BitSet squared = new BitSet();
    for (ExactRow row : problem.rows()) {
      Polynomial form = row.form();
      if (!form.isLinear()
          && form.hasVariable(j -> !problem.domain(j).isFixed())
          && isHomogeneous(row)) {
        IntStream.range(0, form.size())
            .filter(t -> form.first(t) == form.second(t))
            .forEach(t -> squared.set(form.first(t)));
      }
    }
    Substitution.Builder map = new Substitution.Builder(problem.variables());
    for (int j = 0; j < problem.variables(); j++) {
      Domain domain = problem.domain(j);
      if (domain.isFixed() && !(squared.get(j) && domain.lower().signum() != 0)) {
        map.fix(j, domain.lower());
      }
    }
    return map.applyTo(problem);
  }

  private static boolean isHomogeneous(ExactRow row) {
    return row.form().second(0) >= 0 && (row.lower().signum() == 0 || row.upper().signum() == 0);
  }
}
