package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins linear rows that are exact multiples of each other, such as the two sides of a range. */
final class ParallelRows implements Reduction {

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    Map<Long, Integer> firsts = new HashMap<>();
    List<ExactRow> rows = new ArrayList<>(problem.rows());
    boolean any = false;
    for (int i = 0; i < rows.size(); i++) {
      ExactRow row = rows.get(i);
      Integer first =
          row.isLinear() && row.form().size() > 0 ? firsts.putIfAbsent(hash(row.form()), i) : null;
      ExactRow joined = first == null ? null : joined(rows.get(first), row);
      if (first != null && joined != null) {
        rows.set(first, joined);
        rows.set(i, ExactRow.FREE);
        any = true;
      }
    }
    return any ? new Reduced(problem.withRows(rows)) : null;
  }

  /** Multiples nearly always agree in the leading digits of their ratios. */
  private static long hash(Polynomial form) {
    long hash = 0;
    for (int t = 0; t < form.size(); t++) {
      hash =
          1_000_003 * (1_000_003 * hash + form.first(t))
              + Float.hashCode((float) (form.rounded(t) / form.rounded(0)));
    }
    return hash;
  }

  /** Null unless they are multiples, and their ranges meet. */
  private static @Nullable ExactRow joined(ExactRow row, ExactRow other) {
    Polynomial a = row.form();
    Polynomial b = other.form();
    IntPredicate agree =
        t ->
            a.first(t) == b.first(t)
                && a.coefficient(t)
                    .times(b.coefficient(0))
                    .equals(b.coefficient(t).times(a.coefficient(0)));
    if (a.size() != b.size() || !IntStream.range(0, a.size()).allMatch(agree)) {
      return null;
    }
    Fraction ratio = a.coefficient(0).over(b.coefficient(0));
    Fraction lower = row.lower().max(other.limit(ratio.signum() < 0).times(ratio));
    Fraction upper = row.upper().min(other.limit(ratio.signum() > 0).times(ratio));
    double more = Math.max(0, other.allowance() * Math.abs(ratio.toDouble()) - row.allowance());
    return upper.isBelow(lower) ? null : row.within(lower, upper).allowing(more);
  }
}
