package dev.gqp.core.numeric;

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
  private final double[] nextProduct;
  private int count;

  public Reflectors(int dimension) {
    vectors = new double[dimension + 1][dimension];
    lengths = new int[dimension + 1];
    product = new double[dimension];
    nextProduct = new double[dimension];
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
    Arrays.fill(v, length, v.length, 0);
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

  /** Takes some vectors back to the original coordinates. There must be four more to overwrite. */
  public void backward(double[][] x, int howMany) {
    int pairs = count / 2;
    double[] overlap = new double[pairs];
    for (int p = 0; p < pairs; p++) {
      overlap[p] = Vectors.dot(vectors[2 * p], vectors[2 * p + 1], lengths[2 * p + 1]);
    }
    for (int first = 0; first < howMany; first += 4) {
      for (int j = first; j < first + 4 && count % 2 == 1; j++) {
        reflect(count - 1, x[j]);
      }
      for (int p = pairs - 1; p >= 0; p--) {
        reflectFour(vectors[2 * p + 1], vectors[2 * p], overlap[p], lengths[2 * p], x, first);
      }
    }
  }

  /** Reflects four vectors in u and then in v, given uᵀv. Eight sums stay in registers. */
  private static void reflectFour(
      double[] u, double[] v, double overlap, int length, double[][] x, int first) {
    double[] a = x[first];
    double[] b = x[first + 1];
    double[] c = x[first + 2];
    double[] d = x[first + 3];
    double ua = 0;
    double ub = 0;
    double uc = 0;
    double ud = 0;
    double va = 0;
    double vb = 0;
    double vc = 0;
    double vd = 0;
    for (int i = 0; i < length; i++) {
      ua += u[i] * a[i];
      va += v[i] * a[i];
      ub += u[i] * b[i];
      vb += v[i] * b[i];
      uc += u[i] * c[i];
      vc += v[i] * c[i];
      ud += u[i] * d[i];
      vd += v[i] * d[i];
    }
    subtractFromTwo(u, v, ua, va - overlap * ua, a, ub, vb - overlap * ub, b, length);
    subtractFromTwo(u, v, uc, vc - overlap * uc, c, ud, vd - overlap * ud, d, length);
  }

  /** x −= a·u + b·v, and y −= c·u + d·v. */
  private static void subtractFromTwo(
      double[] u,
      double[] v,
      double a,
      double b,
      double[] x,
      double c,
      double d,
      double[] y,
      int length) {
    for (int i = 0; i < length; i++) {
      double p = u[i];
      double q = v[i];
      x[i] -= a * p + b * q;
      y[i] -= c * p + d * q;
    }
  }

  private void reflect(int k, double[] x) {
    Vectors.axpy(-Vectors.dot(vectors[k], x, lengths[k]), vectors[k], x, lengths[k]);
  }

  /**
   * Applies the reflections so far to both sides of a symmetric matrix, and appends those that make
   * a leading block of the result tridiagonal. The block's last axis stays in place.
   *
   * <p>A reflection subtracts vwᵀ + wvᵀ, with w from Av. Both triangles are kept, so that Av is a
   * sum of rows, and is formed in the same pass as the subtraction before it.
   *
   * @param offDiagonal receives at i the entry that joins i − 1 and i
   */
  public void tridiagonalise(double[][] matrix, int size, double[] diagonal, double[] offDiagonal) {
    double[] v = new double[product.length];
    double[] w = product;
    double[] next = nextProduct;
    Arrays.fill(w, 0);
    Arrays.fill(next, 0);
    int given = count;
    for (int k = 0; k < given + size; k++) {
      if (k >= given) {
        int last = size - 1 - (k - given);
        double[] row = matrix[last];
        updateRow(v[last], w, w[last], v, row, 0, next, last + 1);
        diagonal[last] = row[last];
        offDiagonal[last] = last == 0 ? 0 : add(row, last);
        if (last == 0) {
          return;
        }
      }
      double[] u = vectors[k];
      int length = lengths[k];
      Arrays.fill(next, 0, length, 0);
      int i = 0;
      for (; i + 1 < length; i += 2) {
        updateTwo(v, w, u, matrix, i, next, length);
      }
      if (i < length) {
        updateRow(v[i], w, w[i], v, matrix[i], u[i], next, length);
      }
      Vectors.axpy(-0.5 * Vectors.dot(u, next, length), u, next, length);
      double[] spent = w;
      v = u;
      w = next;
      next = spent;
    }
  }

  /** {@link #updateRow} on rows i and i + 1, which share the loads of v, w and the sum. */
  private static void updateTwo(
      double[] v, double[] w, double[] u, double[][] matrix, int i, double[] sum, int length) {
    double[] first = matrix[i];
    double[] second = matrix[i + 1];
    double a = v[i];
    double b = w[i];
    double c = u[i];
    double d = v[i + 1];
    double e = w[i + 1];
    double f = u[i + 1];
    for (int j = 0; j < length; j++) {
      double x = w[j];
      double y = v[j];
      double upper = first[j] - (a * x + b * y);
      double lower = second[j] - (d * x + e * y);
      first[j] = upper;
      second[j] = lower;
      sum[j] += c * upper + f * lower;
    }
  }

  /** row −= a·x + b·y, and then sum += c·row. */
  private static void updateRow(
      double a,
      double[] x,
      double b,
      double[] y,
      double[] row,
      double c,
      double[] sum,
      int length) {
    for (int j = 0; j < length; j++) {
      double entry = row[j] - (a * x[j] + b * y[j]);
      row[j] = entry;
      sum[j] += c * entry;
    }
  }
}
