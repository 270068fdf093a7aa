package dev.gqp.core.problem;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The quadratic constraints of a problem. They are kept out of its matrix, so whatever ignores them
 * sees a relaxation. Where they are numbered with the coordinates, they come last.
 *
 * @param columns for each variable, the rows that it is in
 */
public record QuadraticRows(List<QuadraticRow> rows, SparseMatrix columns) {
  public static final QuadraticRows NONE = of(List.of(), 0);

  public static QuadraticRows of(List<QuadraticRow> rows, int variables) {
    SparseMatrix.Builder columns = new SparseMatrix.Builder();
    for (int i = 0; i < rows.size(); i++) {
      for (int j : rows.get(i).column()) {
        columns.add(j, i, 1);
      }
    }
    return new QuadraticRows(
        List.copyOf(rows), columns.build(rows.isEmpty() ? 0 : variables, rows.size()));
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

  public boolean hasVariable(int variable) {
    return variable < columns.rows() && columns.entries(variable) > 0;
  }

  /** The work of visiting all terms. */
  public long size() {
    long size = 0;
    for (QuadraticRow row : rows) {
      size += row.size();
    }
    return size;
  }

  /** Replaces each row, given its number, by one in the same variables. */
  public QuadraticRows map(IntFunction<QuadraticRow> replacement) {
    return new QuadraticRows(IntStream.range(0, count()).mapToObj(replacement).toList(), columns);
  }
}
