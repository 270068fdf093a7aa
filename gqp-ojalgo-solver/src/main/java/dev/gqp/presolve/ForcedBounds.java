package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * Propagation fixes a continuous variable that a row forces onto a bound. A feasible point may miss
 * that row, and so move the variable a little, which can let an integer take another value in some
 * other row. So each row's allowance grows by what such moves are worth in it.
 */
final class ForcedBounds implements Reduction {

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    if (!problem.hasIntegers()) {
      return null;
    }
    double[] moves = new double[problem.variables()];
    for (ExactRow row : problem.rows()) {
      Polynomial form = row.form();
      for (int t = 0; t < form.size() && form.second(t) < 0; t++) {
        Domain domain = problem.domain(form.first(t));
        if (!domain.integer() && (domain.lower().isFinite() || domain.upper().isFinite())) {
          moves[form.first(t)] =
              Math.max(moves[form.first(t)], row.allowance() / Math.abs(form.rounded(t)));
        }
      }
    }

    return new Reduced(Sizes.allowingMoves(problem, moves, effort));
  }
}
