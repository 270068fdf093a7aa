package dev.gqp.core.numeric;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The factor L of a positive definite matrix LLᵀ. It is written out because callers must be able to
 * stop it between rows, which library factorisations do not allow.
 */
public final class Cholesky {
  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /** Factorises, or returns null unless every pivot is positive. Reports the work of each row. */
  public static @Nullable Cholesky of(double[][] matrix, LongConsumer work) {
    int size = matrix.length;
    double[][] lower = Packed.newTriangle(size);
    for (int i = 0; i < size; i++) {
      double[] row = lower[i];
      for (int j = 0; j < i; j++) {
        row[j] = (matrix[i][j] - Vectors.dot(row, lower[j], j)) / lower[j][j];
      }
      double pivot = matrix[i][i] - Vectors.dot(row, row, i);
      if (!(pivot > 0)) {
        return null;
      }
      row[i] = Math.sqrt(pivot);
      work.accept((long) i * i / 4);
    }
    return new Cholesky(lower);
  }

  /** Overwrites x with L⁻¹x. */
  public void solveLower(double[] x) {
    for (int i = 0; i < lower.length; i++) {
      x[i] = (x[i] - Vectors.dot(lower[i], x, i)) / lower[i][i];
    }
  }
}
