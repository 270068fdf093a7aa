package dev.gqp.presolve;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Collects rows to drop and rows to add. The others keep the model's decimals. */
final class RowEdits {
  private final Problem problem;
  private final BitSet dropped = new BitSet();
  private final List<Row> added = new ArrayList<>();

  RowEdits(Problem problem) {
    this.problem = problem;
  }

  void drop(int row) {
    dropped.set(row);
  }

  void add(Row row) {
    added.add(row);
  }

  boolean isEmpty() {
    return dropped.isEmpty() && added.isEmpty();
  }

  /** The edited problem, which has no switches: rows that had any must have been dropped. */
  Problem result() {
    int n = problem.variables();
    int[] kept = IntStream.range(0, problem.rows()).filter(i -> !dropped.get(i)).toArray();
    double[] lower = Arrays.copyOf(problem.lower(), n + kept.length + added.size());
    double[] upper = Arrays.copyOf(problem.upper(), lower.length);
    for (int k = 0; k < lower.length - n; k++) {
      boolean old = k < kept.length;
      lower[n + k] = old ? problem.lower()[n + kept[k]] : added.get(k - kept.length).lower();
      upper[n + k] = old ? problem.upper()[n + kept[k]] : added.get(k - kept.length).upper();
    }
    SparseMatrix matrix =
        appended(problem.matrix().select(kept, IntStream.range(0, n).toArray(), n), added, n);
    return new Problem(
            problem.hessian(),
            problem.cost(),
            problem.constant(),
            matrix,
            lower,
            upper,
            problem.integer())
        .withQuadraticRows(problem.quadraticRows());
  }

  /** A matrix with further rows, and perhaps further columns. */
  static SparseMatrix appended(SparseMatrix matrix, List<Row> rows, int columns) {
    SparseMatrix further = Row.matrixOf(rows, columns);
    BigDecimal[] decimals =
        Arrays.stream(further.value()).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    return new SparseMatrix(
            columns, matrix.start(), matrix.column(), matrix.value(), matrix.written())
        .above(further.withWritten(decimals));
  }
}
