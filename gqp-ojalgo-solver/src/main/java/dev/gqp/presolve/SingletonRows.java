package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.node.Facet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns each linear row with one variable into bounds on it, and drops each row with none. */
final class SingletonRows implements Reduction {

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    int n = problem.variables();
    List<Domain> domains = new ArrayList<>(problem.domains());
    List<ExactRow> rows = new ArrayList<>(problem.rows());
    int[] source = new int[2 * n];
    Arrays.fill(source, -1);
    double[] moves = new double[n];
    boolean any = false;
    for (int i = 0; i < rows.size(); i++) {
      ExactRow row = rows.get(i);
      if (!row.isLinear() || row.form().size() > 1) {
        continue;
      } else if (row.form().size() == 0) {
        // Presolve has checked that it holds.
        rows.set(i, ExactRow.FREE);
        any = true;
        continue;
      }
      int j = row.form().first(0);
      Domain old = domains.get(j);
      Domain narrowed = narrowed(old, row);
      if (narrowed != null) {
        source[Facet.lower(j)] = old.lower().isBelow(narrowed.lower()) ? i : source[Facet.lower(j)];
        source[Facet.upper(j)] = narrowed.upper().isBelow(old.upper()) ? i : source[Facet.upper(j)];
        // A feasible point may pass the new bounds, and so change the other rows.
        moves[j] =
            old.integer() || narrowed.equals(old)
                ? moves[j]
                : Math.max(moves[j], row.allowance() / Math.abs(row.form().rounded(0)));
        domains.set(j, narrowed);
        rows.set(i, ExactRow.FREE);
        any = true;
      }
    }
    return any
        ? new Reduced(
            Sizes.allowingMoves(
                new ExactProblem(domains, problem.objective(), rows), moves, effort),
            new Sources(problem, source))
        : null;
  }

  /** Null if the row must stay, since its bound is beyond the range of doubles. */
  private static @Nullable Domain narrowed(Domain domain, ExactRow given) {
    ExactRow row = domain.integer() ? IntegerRows.rounded(given) : given;
    if (row == null) {
      return null;
    }
    Fraction a = row.form().coefficient(0);
    Fraction from = row.limit(a.signum() < 0).over(a);
    Fraction to = row.limit(a.signum() > 0).over(a);
    if (Stream.of(from, to)
        .anyMatch(end -> end.isFinite() && end.abs().toDouble() >= Tolerances.ABSENT_LIMIT)) {
      return null;
    }
    Domain narrowed = Domain.of(domain.lower().max(from), domain.upper().min(to), domain.integer());
    if (!narrowed.isEmpty()) {
      return narrowed;
    }
    // Data that were computed in doubles can miss a bound in their last digits.
    double miss = narrowed.lower().minus(narrowed.upper()).times(a.abs()).toDouble();
    return !domain.integer() && miss <= row.tolerance() / 2
        ? domain.fixedAt(domain.end(domain.upper().isBelow(from)))
        : narrowed;
  }

  /**
   * The reduced cost of a variable belongs to the row that gave the bound which it presses on.
   *
   * @param source for each lower and upper bound in turn, that row or −1
   */
  private record Sources(ExactProblem problem, int[] source) implements Transform {
    @Override
    public double[] restoreDuals(double[] x, double[] duals) {
      double[] reduced = problem.reducedCosts(x, duals);
      double[] all = duals.clone();
      for (int j = 0; j < x.length; j++) {
        int facet = reduced[j] > 0 ? Facet.lower(j) : Facet.upper(j);
        if (source[facet] >= 0
            && !problem.isInteger(j)
            && Feasibility.touches(
                problem,
                x.length + source[facet],
                Facet.isUpper(facet) == (problem.row(source[facet]).form().rounded(0) > 0),
                x)) {
          all[source[facet]] = reduced[j] / problem.row(source[facet]).form().rounded(0);
        }
      }
      return all;
    }
  }
}
