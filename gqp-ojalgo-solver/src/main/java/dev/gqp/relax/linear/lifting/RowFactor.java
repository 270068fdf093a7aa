package dev.gqp.relax.linear.lifting;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A linear row, and a variable y whose products with some of the row's variables have columns. */
public record RowFactor(Row row, int factor, int[] product) {
  /**
   * The entries of all such rows are at most this many times the products, those that lack the
   * fewest products first.
   */
  private static final int ENTRIES_PER_PRODUCT = 25;

  /** This many times as many are looked at, the shortest rows first. */
  private static final int CANDIDATES = 8;

  private static final long MOST_SCANNED = 300_000;

  public static List<RowFactor> allOf(Linearisation lifted, Effort effort) {
    Problem problem = lifted.problem;
    int n = problem.variables();
    SparseMatrix.Builder links = new SparseMatrix.Builder();
    for (Product product : lifted.products) {
      if (product.first() < n) {
        links.add(product.first(), product.second(), 1);
        links.add(product.second(), product.first(), 1);
      }
    }
    SparseMatrix partners = links.build(n, n);
    List<Row> rows =
        IntStream.range(0, problem.rows())
            .mapToObj(i -> Row.of(problem, i))
            .filter(
                row ->
                    row.column().length > 1
                        && (Double.isFinite(row.lower()) || Double.isFinite(row.upper())))
            .sorted(Comparator.comparingInt(row -> row.column().length))
            .toList();
    List<RowFactor> all = new ArrayList<>();
    long kept = ENTRIES_PER_PRODUCT * (lifted.products.size() + 10L);
    long room = Math.min(CANDIDATES * kept, kept + MOST_SCANNED);
    for (int i = 0; i < rows.size() && room > 0; i++) {
      Row row = rows.get(i);
      BitSet factors = new BitSet();
      IntStream.of(row.column()).forEach(j -> partners.forEachColumn(j, factors::set));
      factors.stream()
          .forEach(
              y ->
                  all.add(
                      new RowFactor(
                          row,
                          y,
                          IntStream.of(row.column()).map(j -> lifted.columnOf(j, y)).toArray())));
      room -= (long) factors.cardinality() * row.column().length;
      effort.spend(50L * (factors.cardinality() + 1) * row.column().length);
    }
    all.sort(Comparator.comparingInt(pair -> pair.missing(lifted)));
    int count = 0;
    for (; count < all.size() && kept > 0; count++) {
      kept -= all.get(count).product.length;
    }
    return List.copyOf(all.subList(0, count));
  }

  /** A binary's square needs no column. */
  private int missing(Linearisation lifted) {
    int count = 0;
    for (int at = 0; at < product.length; at++) {
      count += product[at] < 0 && !(row.column()[at] == factor && lifted.isBinary(factor)) ? 1 : 0;
    }
    return count;
  }

  /** If just one product has no column, its other variable; else −1. */
  int soleMissing() {
    int[] missing = IntStream.range(0, product.length).filter(at -> product[at] < 0).toArray();
    return missing.length == 1 ? row.column()[missing[0]] : -1;
  }
}
