package dev.gqp.relax.linear.lifted;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The cuts in the LP. A session cannot delete a row, so a new cut takes the place of one that has
 * long been slack.
 */
final class Cuts {
  /** Solves in a row for which a cut must have been slack. */
  private static final int IDLE_SOLVES = 3;

  private final List<Row> rows = new ArrayList<>();
  private int[] idle = new int[0];

  void addAll(List<Row> found) {
    idle = Arrays.copyOf(idle, rows.size() + found.size());
    int slot = 0;
    for (Row row : found) {
      while (slot < rows.size() && idle[slot] < IDLE_SOLVES) {
        slot++;
      }
      if (slot == rows.size()) {
        rows.add(row);
      }
      rows.set(slot, row);
      idle[slot] = 0;
    }
  }

  /** Notes which cuts are slack at the solution of an LP. */
  void observe(double[] lifted) {
    for (int k = 0; k < rows.size(); k++) {
      idle[k] = rows.get(k).violation(lifted) < -Tolerances.CLEAR_SLACK ? idle[k] + 1 : 0;
    }
  }

  SparseMatrix below(SparseMatrix matrix) {
    return rows.isEmpty() ? matrix : matrix.above(Row.matrixOf(rows, matrix.columns()));
  }

  /** One limit of each cut, after the given ones. */
  double[] after(double[] limits, boolean upper) {
    double[] all = Arrays.copyOf(limits, limits.length + rows.size());
    for (int k = 0; k < rows.size(); k++) {
      all[limits.length + k] = upper ? rows.get(k).upper() : rows.get(k).lower();
    }
    return all;
  }
}
