package dev.gqp.core.numeric;

import java.util.Arrays;

/**
 * Projects a symmetric matrix onto the semidefinite matrices whose range lies in a given subspace.
 *
 * <p>Library eigensolvers compute every eigenvector. Here the result has low rank and only the
 * positive ones are needed, which is faster: see the kernel benchmark.
 */
public final class PositivePart {
  private final int size;
  private final Reflectors reflectors;
  private final int normals;
  private final double[][] work;
  private final double[] diagonal;
  private final double[] offDiagonal;
  private final TridiagonalEigen eigen;
  private final double[][] factor;
  private final double[] row;
  private int rank;

  /** The subspace is orthogonal to these linearly independent vectors. */
  public PositivePart(int size, double[][] normalVectors) {
    this.size = size;
    normals = normalVectors.length;
    reflectors = new Reflectors(size);
    for (double[] normal : normalVectors) {
      double[] reflected = normal.clone();
      reflectors.forward(reflected);
      reflectors.add(reflected, size - reflectors.count());
    }
    work = new double[size][size];
    diagonal = new double[size];
    offDiagonal = new double[size];
    eigen = new TridiagonalEigen(size - normals);
    factor = new double[size + 4][size];
    row = new double[size];
  }

  /** Projects one packed matrix into another. */
  public void project(double[] matrix, double[] projection) {
    Packed.unpack(matrix, work);
    reflectors.keep(normals);
    int dimension = size - normals;
    reflectors.tridiagonalise(work, dimension, diagonal, offDiagonal);
    rank = eigen.positivePart(diagonal, offDiagonal, dimension, factor);
    for (int k = 0; k < rank; k++) {
      Arrays.fill(factor[k], dimension, size, 0);
    }
    for (int k = rank; k < rank + 4; k++) {
      Arrays.fill(factor[k], 0);
    }
    reflectors.backward(factor, rank);
    multiplyOut(projection);
  }

  private void multiplyOut(double[] projection) {

    for (int i = 0; i < size; i++) {
      Arrays.fill(row, 0, i + 1, 0);
      for (int k = 0; k < rank; k += 4) {
        addFour(factor[k], factor[k + 1], factor[k + 2], factor[k + 3], i, row);
      }
      System.arraycopy(row, 0, projection, Packed.length(i), i + 1);
    }
  }

  private static void addFour(
      double[] w, double[] x, double[] y, double[] z, int last, double[] target) {
    double a = w[last];
    double b = x[last];
    double c = y[last];
    double d = z[last];
    for (int j = 0; j <= last; j++) {
      target[j] += (a * w[j] + b * x[j]) + (c * y[j] + d * z[j]);
    }
  }

  public int rank() {
    return rank;
  }

  /** Vector k of the last projection Σ vvᵀ, largest first. */
  public double[] factor(int k) {
    return factor[k];
  }

  /** The work of the last projection. */
  public long work() {
    return (long) size * size * (size / 10 + rank / 3 + 12);
  }
}
