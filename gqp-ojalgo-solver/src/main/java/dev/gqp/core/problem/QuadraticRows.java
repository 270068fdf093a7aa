package dev.gqp.core.problem;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The quadratic constraints of a problem. Where they are numbered with the coordinates, they come
 * last.
 *
 * @param columns for each variable, the rows that it is in
 * @param size the work of visiting all terms
 */
public record QuadraticRows(List<QuadraticRow> rows, SparseMatrix columns, long size)
    implements Constraints {
  public static final QuadraticRows NONE = of(List.of(), 0);

  public static QuadraticRows of(List<QuadraticRow> rows, int variables) {
    SparseMatrix.Builder columns = new SparseMatrix.Builder();
    for (int i = 0; i < rows.size(); i++) {
      for (int j : rows.get(i).column()) {
        columns.add(j, i, 1);
      }
    }
    return new QuadraticRows(
        List.copyOf(rows),
        columns.build(rows.isEmpty() ? 0 : variables, rows.size()),
        rows.stream().mapToLong(QuadraticRow::size).sum());
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public int count() {
    return rows.size();
  }

  public QuadraticRow get(int row) {
    return rows.get(row);
  }

  @Override
  public boolean holdAt(Problem problem, double[] x) {
    for (QuadraticRow row : rows) {
      double violation = row.preciseViolation(x);
      if (!(violation <= 0
          || (Double.isFinite(violation)
              && violation <= RowTolerance.ofCandidate(problem, row, x)))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public long propagate(Ranges ranges, BitSet moved, BitSet ofMatrix) {
    BitSet due = new BitSet();
    for (int j = moved.nextSetBit(0); j >= 0 && j < columns.rows(); j = moved.nextSetBit(j + 1)) {
      columns.forEachColumn(j, due::set);
    }
    long work = 0;
    for (int i = due.nextSetBit(0); i >= 0 && !ranges.isEmpty(); i = due.nextSetBit(i + 1)) {
      QuadraticPropagation.apply(ranges, get(i));
      work += 100 + 40L * get(i).size();
    }
    return work;
  }

  /** The tangents become further coordinates. */
  @Override
  public Problem linearise(Problem problem, double[] x) {
    List<Row> tangents = rows.stream().map(row -> row.tangent(x)).toList();
    return isEmpty() ? problem : problem.with(NONE).withFurtherRows(tangents);
  }

  @Override
  public QuadraticRows renumbered(int[] newVariable, int variables) {
    return of(rows.stream().map(row -> row.renumbered(newVariable)).toList(), variables);
  }

  @Override
  public QuadraticRows scaled(double[] unit, int variables) {
    int first = unit.length - count();
    return new QuadraticRows(
        IntStream.range(0, count()).mapToObj(i -> get(i).scaled(unit[first + i], unit)).toList(),
        columns,
        size);
  }
}
