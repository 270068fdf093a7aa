package dev.gqp.numeric;

import dev.gqp.problem.Tolerances;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The positive eigenpairs of a symmetric tridiagonal matrix: rational QL, then inverse iteration.
 */
final class TridiagonalEigen {
  private static final int MAX_SWEEPS = 60;

  private final double[] values;
  private final double[] squares;
  private final double[] noise;
  private final double[][] pivots;
  private final double[][] iterates;
  private final double[] shifts;

  TridiagonalEigen(int size) {
    values = new double[size];
    squares = new double[size];
    shifts = new double[size];
    pivots = new double[size][size];
    iterates = new double[size][size];
    SplittableRandom random = new SplittableRandom(1);
    noise = new double[size * size];
    Arrays.setAll(noise, i -> random.nextDouble(-1, 1));
  }

  /** Writes √λ·v for every eigenvalue λ > 0 into {@code factor}, and returns their number. */
  int positivePart(double[] diagonal, double[] offDiagonal, int size, double[][] factor) {
    double norm =
        Vectors.largestMagnitude(diagonal, size) + 2 * Vectors.largestMagnitude(offDiagonal, size);
    eigenvalues(diagonal, offDiagonal, size, norm);
    Arrays.sort(values, 0, size);
    int rank = 0;
    while (rank < size && values[size - 1 - rank] > Tolerances.EIGEN_SHIFT * norm) {
      // Off the eigenvalue by more than its error, a multiple one amplifies its whole eigenspace.
      shifts[rank] = values[size - 1 - rank] + Tolerances.EIGEN_SHIFT * norm;
      rank++;
    }
    inverseIteration(diagonal, offDiagonal, size, rank, norm);
    for (int k = 0; k < rank; k++) {
      double[] v = factor[k];
      for (int i = 0; i < size; i++) {
        v[i] = iterates[i][k];
      }
      for (int j = k - 1; j >= 0 && shifts[j] - shifts[k] < Tolerances.EIGEN_CLUSTER * norm; j--) {
        Vectors.axpy(-Vectors.dot(v, factor[j], size) / values[size - 1 - j], factor[j], v, size);
      }
      Vectors.scale(Math.sqrt(values[size - 1 - k] / Vectors.dot(v, v, size)), v, size);
    }
    return rank;
  }

  /** The square-root-free QL iteration of Pal, Walker and Kahan. */
  private void eigenvalues(double[] diagonal, double[] offDiagonal, int size, double norm) {
    double[] d = values;
    System.arraycopy(diagonal, 0, d, 0, size);
    for (int i = 1; i < size; i++) {
      squares[i - 1] = offDiagonal[i] * offDiagonal[i];
    }
    squares[size - 1] = 0;
    double negligible = Math.pow(Tolerances.EIGEN_SPLIT * norm, 2);
    for (int first = 0; first < size; first++) {
      for (int sweep = 0; sweep < MAX_SWEEPS && squares[first] > negligible; sweep++) {
        int last = first + 1;
        while (squares[last] > negligible) {
          last++;
        }
        sweep(first, last);
      }
    }
  }

  private void sweep(int first, int last) {
    double[] d = values;
    double[] e = squares;
    double root = Math.sqrt(e[first]);
    double half = (d[first + 1] - d[first]) / (2 * root);
    double shift = d[first] - root / (half + Math.copySign(Math.sqrt(half * half + 1), half));
    double c = 1;
    double s = 0;
    double gamma = d[last] - shift;
    double p = gamma * gamma;
    for (int i = last - 1; i >= first; i--) {
      double square = e[i];
      double r = p + square;
      e[i + 1] = s * r;
      double previousC = c;
      double previousGamma = gamma;
      // The two divisions are independent, so that they overlap.
      double inverse = 1 / r;
      double inverseC = r / p;
      c = p * inverse;
      s = square * inverse;
      gamma = c * (d[i] - shift) - s * previousGamma;
      d[i + 1] = previousGamma + (d[i] - gamma);
      p = c > Double.MIN_NORMAL ? gamma * gamma * inverseC : previousC * square;
    }
    e[first] = s * p;
    d[first] = shift + gamma;
  }

  /** Two solves with T − shift from random vectors. The inner loops run across the shifts. */
  private void inverseIteration(double[] d, double[] e, int size, int rank, double norm) {
    double tiny = Tolerances.ROUNDING * norm;
    for (int i = 0; i < size; i++) {
      double[] above = pivots[Math.max(i - 1, 0)];
      double[] row = pivots[i];
      double square = e[i] * e[i];
      for (int k = 0; k < rank; k++) {
        double pivot = d[i] - shifts[k] - (i == 0 ? 0 : square * above[k]);
        row[k] = 1 / (Math.abs(pivot) < tiny ? tiny : pivot);
      }
      System.arraycopy(noise, i * size, iterates[i], 0, rank);
    }
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 1; i < size; i++) {
        eliminate(e[i], pivots[i - 1], iterates[i - 1], iterates[i], rank);
      }
      substitute(0, iterates[size - 1], pivots[size - 1], iterates[size - 1], rank);
      for (int i = size - 2; i >= 0; i--) {
        substitute(e[i + 1], iterates[i + 1], pivots[i], iterates[i], rank);
      }
    }
  }

  private static void eliminate(double e, double[] pivot, double[] above, double[] row, int rank) {
    for (int k = 0; k < rank; k++) {
      row[k] -= e * pivot[k] * above[k];
    }
  }

  private static void substitute(double e, double[] below, double[] pivot, double[] row, int rank) {
    for (int k = 0; k < rank; k++) {
      row[k] = (row[k] - e * below[k]) * pivot[k];
    }
  }
}
