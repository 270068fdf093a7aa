package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A binary that switches a row off needs no larger a coefficient than the most by which the row can
 * be broken. With that coefficient the row admits the same points, and a relaxation sees it. Big-M
 * terms return to the matrix in this way, if all of them can.
 */
final class CoefficientTightening implements Reduction.Exact {
  /** A coefficient is replaced only by one below this share of it. */
  private static final double WORTHWHILE_SHARE = 0.99;

  /** Beyond this multiple of the other entries, its rounding would exceed their tolerance. */
  private static final double LARGEST_SPREAD = 1e3;

  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    Region ranges = Propagation.rangesOf(problem, effort);
    RowEdits edits = new RowEdits(problem);
    for (int i = 0; i < problem.rows() && !ranges.isEmpty(); i++) {
      Row tightened = tightened(problem, ranges, i);
      if (tightened != null) {
        edits.drop(i);
        edits.add(tightened);
      } else if (problem.switches().hasRow(i)) {
        return null;
      }
    }
    return edits.isEmpty() ? null : new Reduced(edits.result());
  }

  /** The row as sign·aᵀx ≤ limit, or null unless it has one limit and gains by it. */
  private static @Nullable Row tightened(Problem problem, Region ranges, int i) {
    Row row = Row.of(problem, i);
    if (Double.isFinite(row.lower()) == Double.isFinite(row.upper())) {
      return null;
    }
    double sign = Double.isFinite(row.upper()) ? 1 : -1;
    TreeMap<Integer, Double> entries = new TreeMap<>();
    for (int at = 0; at < row.column().length; at++) {
      entries.put(row.column()[at], sign * row.value()[at]);
    }
    // The binaries that are to be rewritten, each at the end that strains the row.
    TreeMap<Integer, Double> large = new TreeMap<>();
    CompensatedSum limit = new CompensatedSum();
    if (problem.switches().hasRow(i)) {
      SparseMatrix terms = problem.switches().terms();
      terms.forEachColumn(i, j -> large.put(j, sign * terms.get(i, j)));
      // With the ends exchanged, the loosest limit is the tightest.
      limit.add(
          sign
              * problem
                  .switches()
                  .limit(i, sign > 0, /* lower= */ problem.upper(), /* upper= */ problem.lower()));
    } else {
      limit.add(sign > 0 ? row.upper() : -row.lower());
    }
    double excess = mostOf(entries, ranges) - limit.value();
    for (int j : row.column()) {
      double a = entries.getOrDefault(j, 0.0);
      if (problem.isBinary(j) && !ranges.isFixed(j) && excess < WORTHWHILE_SHARE * Math.abs(a)) {
        large.put(j, a);
        entries.remove(j);
        limit.addProduct(-a, (a > 0 ? problem.upper() : problem.lower())[j]);
      }
    }
    double others = entries.values().stream().mapToDouble(Math::abs).sum();
    if (large.isEmpty()
        || !(excess > Tolerances.SMALL * others && excess < LARGEST_SPREAD * others)
        || large.entrySet().stream()
            .anyMatch(e -> !problem.isBinary(e.getKey()) || Math.abs(e.getValue()) < excess)) {
      return null;
    }
    // A short number leaves the sum below exact, unless the limit has many digits of its own.
    double coefficient = (float) excess >= excess ? (float) excess : Math.nextUp((float) excess);
    for (Map.Entry<Integer, Double> term : large.entrySet()) {
      double a = Math.copySign(Math.min(coefficient, Math.abs(term.getValue())), term.getValue());
      entries.put(term.getKey(), a);
      limit.addProduct(a, (a > 0 ? problem.upper() : problem.lower())[term.getKey()]);
    }
    return Row.of(entries, Double.NEGATIVE_INFINITY, limit.roundedUp());
  }

  /** At least the greatest value of a sum on the ranges. */
  private static double mostOf(Map<Integer, Double> entries, Region ranges) {
    CompensatedSum most = new CompensatedSum();
    entries.forEach((j, a) -> most.addProduct(a, (a > 0 ? ranges.upper() : ranges.lower())[j]));
    return most.roundedUp();
  }
}
