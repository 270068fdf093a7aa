package dev.gqp.convex.cone;

import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;

/**
 * Ruiz's scaling of [P Aᵀ; A 0], which brings the largest entry of each row and column near 1. The
 * problem's own scaling fits all entries alike, and may leave the largest far apart.
 *
 * @param column x is this times the scaled x
 * @param row a scaled row is this times the row. It is the same throughout a cone
 */
record Equilibration(double[] column, double[] row) {
  private static final int SWEEPS = 6;

  /** Rows with one entry are bounds, and have no say in a column's scale. */
  static Equilibration of(SparseMatrix p, SparseMatrix a, int[] coneStart) {
    double[] column = new double[p.rows()];
    double[] row = new double[a.rows()];
    Arrays.fill(column, 1);
    Arrays.fill(row, 1);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[] ofColumn = new double[column.length];
      double[] ofRow = new double[row.length];
      Arrays.setAll(ofColumn, j -> column[j] * largest(p, j, column));
      Arrays.setAll(ofRow, i -> row[i] * largest(a, i, column));
      for (int i = 0; i < row.length; i++) {
        for (int at = a.start()[i];
            at < a.start()[i + 1] && (a.entries(i) > 1 || i >= coneStart[0]);
            at++) {
          int j = a.column()[at];
          ofColumn[j] = Math.max(ofColumn[j], Math.abs(row[i] * a.value()[at] * column[j]));
        }
      }
      for (int c = 0; c + 1 < coneStart.length; c++) {
        double largest = 0;
        for (int i = coneStart[c]; i < coneStart[c + 1]; i++) {
          largest = Math.max(largest, ofRow[i]);
        }
        Arrays.fill(ofRow, coneStart[c], coneStart[c + 1], largest);
      }
      Arrays.setAll(column, j -> divided(column[j], ofColumn[j]));
      Arrays.setAll(row, i -> divided(row[i], ofRow[i]));
    }
    return new Equilibration(column, row);
  }

  private static double largest(SparseMatrix matrix, int i, double[] column) {
    double largest = 0;
    for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
      largest = Math.max(largest, Math.abs(matrix.value()[at]) * column[matrix.column()[at]]);
    }
    return largest;
  }

  /** By a power of two near the root, so that the scaling is exact. */
  private static double divided(double scale, double largest) {
    return largest > 0
        ? Math.scalb(scale, -Math.floorDiv(Math.getExponent(largest) + 1, 2))
        : scale;
  }
}
