package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drops the limits of linear rows that the bounds imply. */
final class RedundantRows implements Reduction {

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    List<ExactRow> rows = new ArrayList<>(problem.rows());
    boolean any = false;
    for (int i = 0; i < rows.size(); i++) {
      ExactRow row = rows.get(i);
      if (row.isLinear() && (!row.isEquation() || row.form().size() == 0)) {
        boolean below =
            row.lower().isFinite() && !row.extreme(problem.domains(), false).isBelow(row.lower());
        boolean above =
            row.upper().isFinite() && !row.upper().isBelow(row.extreme(problem.domains(), true));
        if (below || above) {
          ExactRow rest =
              row.within(
                  below ? Fraction.MINUS_INFINITY : row.lower(),
                  above ? Fraction.INFINITY : row.upper());
          rows.set(i, rest.isFree() ? ExactRow.FREE : rest);
          any = true;
        }
      }
    }
    return any ? new Reduced(problem.withRows(rows)) : null;
  }
}
