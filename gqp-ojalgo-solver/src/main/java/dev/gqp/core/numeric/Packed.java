package dev.gqp.core.numeric;

/** The lower triangle of a symmetric matrix, stored row after row in one array. */
public final class Packed {

  private Packed() {}

  public static int length(int size) {
    return size * (size + 1) / 2;
  }

  public static int index(int i, int j) {
    return i >= j ? length(i) + j : length(j) + i;
  }

  /** Writes both triangles. */
  public static void unpack(double[] packed, double[][] square) {
    for (int i = 0, at = 0; i < square.length; i++) {
      System.arraycopy(packed, at, square[i], 0, i + 1);
      for (int j = 0; j <= i; j++) {
        square[j][i] = packed[at++];
      }
    }
  }

  /** Rows of a lower triangle. */
  public static double[][] newTriangle(int size) {
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[i + 1];
    }
    return rows;
  }

  /** The trace inner product of the full matrices. */
  public static double inner(double[] a, double[] b, int size) {
    double diagonal = 0;
    for (int i = 0; i < size; i++) {
      diagonal += a[index(i, i)] * b[index(i, i)];
    }
    return 2 * Vectors.dot(a, b, length(size)) - diagonal;
  }
}
