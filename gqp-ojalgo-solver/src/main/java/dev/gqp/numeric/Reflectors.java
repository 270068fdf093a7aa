package dev.gqp.numeric;

import java.util.Arrays;

/**
 * A product of Householder reflections I − vvᵀ with |v|² = 2, each one entry shorter than the last.
 * Every reflection turns a vector onto its last axis, so the space that remains is always a leading
 * block and all loops start at index 0, which HotSpot needs in order to vectorise them.
 */
public final class Reflectors {
  private final double[][] vectors;
  private final int[] lengths;
  private final double[] product;
  private int count;

  public Reflectors(int dimension) {
    vectors = new double[dimension + 1][dimension];
    lengths = new int[dimension + 1];
    product = new double[dimension];
  }

  public int count() {
    return count;
  }

  /** Forgets all but the first reflections. */
  public void keep(int first) {
    count = first;
  }

  /** Appends the reflection that maps x to β times its last axis, and returns β. */
  public double add(double[] x, int length) {
    double[] v = vectors[count];
    lengths[count++] = length;
    double last = x[length - 1];
    double others = Vectors.dot(x, x, length - 1);
    if (others < Double.MIN_NORMAL) {
      Arrays.fill(v, 0, length, 0);
      return last;
    }
    double beta = -Math.copySign(Math.sqrt(others + last * last), last);
    double scale = 1 / Math.sqrt(beta * (beta - last));
    for (int i = 0; i < length; i++) {
      v[i] = scale * x[i];
    }
    v[length - 1] = scale * (last - beta);
    return beta;
  }

  /** Takes x into the reflected coordinates. */
  public void forward(double[] x) {
    for (int k = 0; k < count; k++) {
      reflect(k, x);
    }
  }

  /** Takes x back to the original coordinates. */
  public void backward(double[] x) {
    for (int k = count - 1; k >= 0; k--) {
      reflect(k, x);
    }
  }

  private void reflect(int k, double[] x) {
    Vectors.axpy(-Vectors.dot(vectors[k], x, lengths[k]), vectors[k], x, lengths[k]);
  }

  /** Applies reflection k to both sides of the symmetric matrix with this lower triangle. */
  public void reflectBothSides(int k, double[][] lower) {
    double[] v = vectors[k];
    int length = lengths[k];
    double[] w = product;
    for (int i = 0; i < length; i++) {
      double[] row = lower[i];
      w[i] = Vectors.dot(row, v, i + 1);
      Vectors.axpy(v[i], row, w, i);
    }
    Vectors.axpy(-0.5 * Vectors.dot(v, w, length), v, w, length);
    for (int i = 0; i < length; i++) {
      subtractTwo(v[i], w, w[i], v, lower[i], i + 1);
    }
  }

  private static void subtractTwo(
      double a, double[] x, double b, double[] y, double[] z, int length) {
    for (int i = 0; i < length; i++) {
      z[i] -= a * x[i] + b * y[i];
    }
  }

  /**
   * Appends the reflections that make a leading block tridiagonal. Its last axis stays in place.
   *
   * @param offDiagonal receives at i the entry that joins i − 1 and i
   */
  public void tridiagonalise(double[][] lower, int size, double[] diagonal, double[] offDiagonal) {
    for (int i = size - 1; i > 0; i--) {
      diagonal[i] = lower[i][i];
      offDiagonal[i] = add(lower[i], i);
      reflectBothSides(count - 1, lower);
    }
    diagonal[0] = lower[0][0];
    offDiagonal[0] = 0;
  }
}
