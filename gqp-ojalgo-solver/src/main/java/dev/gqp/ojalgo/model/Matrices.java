package dev.gqp.ojalgo.model;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import org.ojalgo.matrix.store.SparseStore;
import org.ojalgo.structure.Access2D;
import org.ojalgo.structure.ElementView2D;

/** Reads a user's arrays and matrices, naming the place of any number that will not do. */
public final class Matrices {
  private Matrices() {}

  public static SparseMatrix of(String what, double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    int[] start = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        throw new IllegalArgumentException(
            "Row %d of %s has %d entries, but row 0 has %d"
                .formatted(i, what, rows[i].length, columns));
      }
      start[i + 1] = start[i] + (int) Arrays.stream(rows[i]).filter(entry -> entry != 0).count();
    }
    int[] column = new int[start[rows.length]];
    double[] value = new double[column.length];
    for (int i = 0, at = 0; i < rows.length; i++) {
      for (int j = 0; j < columns; j++) {
        if (rows[i][j] != 0) {
          column[at] = j;
          value[at++] = finite(what, i, j, rows[i][j]);
        }
      }
    }
    return new SparseMatrix(columns, start, column, value);
  }

  /** A sparse store visits only its nonzeros. */
  public static SparseMatrix of(String what, Access2D<?> matrix) {
    if (matrix instanceof SparseStore && matrix.count() > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "A SparseStore of 2^31 positions or more misplaces its entries: give "
              + what
              + " as an R064CSR");
    }
    SparseMatrix.Builder entries = new SparseMatrix.Builder();
    for (ElementView2D<?, ?> entry = matrix.nonzeros(); entry.hasNext(); ) {
      entry.next();
      int i = (int) entry.row();
      int j = (int) entry.column();
      if (entry.doubleValue() != 0) {
        entries.add(i, j, finite(what, i, j, entry.doubleValue()));
      }
    }
    return entries.build(matrix.getRowDim(), matrix.getColDim());
  }

  /** A copy, whose entries may be infinite only with the sign of {@code absent}; 0 for neither. */
  public static double[] vector(String what, double[] values, int absent) {
    double[] copy = values.clone();
    for (int j = 0; j < copy.length; j++) {
      if (absent * copy[j] >= Tolerances.ABSENT_LIMIT) {
        copy[j] = absent * Double.POSITIVE_INFINITY;
      } else if (!Double.isFinite(copy[j])) {
        throw new IllegalArgumentException("Entry %d of %s is %s".formatted(j, what, copy[j]));
      }
    }
    return copy;
  }

  /** The row from ≤ ½xᵀQx + aᵀx ≤ to. */
  public static MatrixSource.Quadratic quadraticRow(
      SparseMatrix q, double[] given, double from, double to) {
    double[] a = vector("a", given, 0);
    if (q.rows() != a.length || q.columns() != a.length) {
      throw new IllegalArgumentException(
          "A constraint's Q is %d by %d, but its a has %d entries"
              .formatted(q.rows(), q.columns(), a.length));
    }
    return new MatrixSource.Quadratic(
        q,
        a,
        vector("the lower limit", new double[] {from}, -1)[0],
        vector("the upper limit", new double[] {to}, 1)[0]);
  }

  private static double finite(String what, int i, int j, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("Entry (%d, %d) of %s is %s".formatted(i, j, what, value));
    }
    return value;
  }
}
