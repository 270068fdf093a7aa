package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;

/** The rows solved for m basic coordinates: z[basic[r]] = Σₖ entry[r][k] · z[nonbasic[k]]. */
final class Tableau {
  final int n;
  final int m;
  final double[][] entry;
  final int[] basic;
  final int[] nonbasic;

  /** The column of a nonbasic coordinate, or ~row of a basic one. */
  final int[] place;

  final SparseMatrix matrix;
  private final Effort effort;
  private final double[] scratch;
  private int pivots;

  Tableau(SparseMatrix matrix, Effort effort) {
    this.matrix = matrix;
    this.effort = effort;
    n = matrix.columns();
    m = matrix.rows();
    entry = new double[m][n];
    basic = new int[m];
    nonbasic = new int[n];
    place = new int[n + m];
    scratch = new double[n];
    reset();
  }

  /** Returns to the basis of all rows. */
  void reset() {
    for (int j = 0; j < n; j++) {
      nonbasic[j] = j;
      place[j] = j;
    }
    for (int i = 0; i < m; i++) {
      Arrays.fill(entry[i], 0);
      matrix.addRowTo(i, 1, entry[i]);
      basic[i] = n + i;
      place[n + i] = ~i;
    }
    pivots = 0;
  }

  int pivotsSinceRebuild() {
    return pivots;
  }

  /** Recomputes the entries from the matrix, for the same basis as far as it is regular. */
  void rebuild() {
    int[] before = place.clone();
    reset();
    for (int j = 0; j < n; j++) {
      int best = -1;
      double size = Tolerances.PIVOT;
      for (int r = 0; before[j] < 0 && r < m; r++) {
        if (before[basic[r]] >= 0 && Math.abs(entry[r][j]) > size) {
          best = r;
          size = Math.abs(entry[r][j]);
        }
      }
      if (best >= 0) {
        pivot(best, j);
      }
    }
    pivots = 0;
    if (effort.run().rejectsFactorisation()) {
      reset();
    }
  }

  /** Exchanges the basic coordinate of a row with the nonbasic one of a column. */
  void pivot(int row, int column) {
    double[] source = entry[row];
    double inverse = 1 / source[column];
    Vectors.scale(-inverse, source, n);
    source[column] = inverse;
    int touched = 1;
    for (int r = 0; r < m; r++) {
      double factor = entry[r][column];
      if (r != row && factor != 0) {
        entry[r][column] = 0;
        if (Math.abs(factor) > Tolerances.ROUNDING) {
          Vectors.axpy(factor, source, entry[r], n);
          touched++;
        }
      }
    }
    int entering = nonbasic[column];
    nonbasic[column] = basic[row];
    place[basic[row]] = column;
    basic[row] = entering;
    place[entering] = ~row;
    pivots++;
    effort.spend(touched * (n / 5L + 10) + 2L * m + 2L * n);
  }

  /** An entry, or zero if it is mere rounding residue. */
  double significant(int row, int column) {
    double value = entry[row][column];
    return Math.abs(value) > Tolerances.NEGLIGIBLE_ENTRY ? value : 0;
  }

  /** The sum of some significant entries of a row, each times a step. */
  double combine(int row, int[] columns, double[] steps, int count) {
    double[] entries = entry[row];
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double value = entries[columns[k]];
      if (Math.abs(value) > Tolerances.NEGLIGIBLE_ENTRY) {
        sum += value * steps[k];
      }
    }
    return sum;
  }

  /** Sets the basic coordinates from the nonbasic ones, refined against the original rows. */
  void complete(double[] z) {
    for (int k = 0; k < n; k++) {
      scratch[k] = z[nonbasic[k]];
    }
    for (int r = 0; r < m; r++) {
      z[basic[r]] = Vectors.dot(entry[r], scratch, n);
    }
    refine(z);
    effort.spend((long) m * n / 2);
  }

  /** Corrects the basic coordinates so that the nonbasic rows hold to rounding. */
  void refine(double[] z) {
    for (int i = 0; i < m; i++) {
      double residual = place[n + i] < 0 ? 0 : -matrix.excess(i, z, z[n + i]);
      if (residual != 0) {
        for (int r = 0; r < m; r++) {
          z[basic[r]] += residual * entry[r][place[n + i]];
        }
      }
    }
    for (int i = 0; i < m; i++) {
      if (place[n + i] < 0) {
        z[n + i] = matrix.dot(i, z);
      }
    }
    effort.spend(matrix.entries() + (long) m * m / 2);
  }

  /** The slope of a linear function of the variables along each column. */
  void reduce(double[] gradient, double[] reduced) {
    for (int k = 0; k < n; k++) {
      reduced[k] = nonbasic[k] < n ? gradient[nonbasic[k]] : 0;
    }
    int touched = 5;
    for (int r = 0; r < m; r++) {
      if (basic[r] < n && gradient[basic[r]] != 0) {
        Vectors.axpy(gradient[basic[r]], entry[r], reduced, n);
        touched++;
      }
    }
    effort.spend(touched * (n / 5L + 10));
  }

  /** The slope along one column, or zero if it is below {@code relative} of its terms. */
  double slope(int column, double[] gradient, double[] terms, double relative) {
    int j = nonbasic[column];
    double slope = j < n ? gradient[j] : 0;
    double size = j < n ? terms[j] : 0;
    for (int r = 0; r < m; r++) {
      if (basic[r] < n) {
        double value = significant(r, column);
        slope += value * gradient[basic[r]];
        size += Math.abs(value) * terms[basic[r]];
      }
    }
    return Math.abs(slope) > relative * size ? slope : 0;
  }

  /** How all coordinates move when one nonbasic coordinate moves by {@code step}. */
  void edge(int column, double step, double[] direction) {
    Arrays.fill(direction, 0);
    direction[nonbasic[column]] = step;
    for (int r = 0; r < m; r++) {
      direction[basic[r]] = step * significant(r, column);
    }
  }
}
