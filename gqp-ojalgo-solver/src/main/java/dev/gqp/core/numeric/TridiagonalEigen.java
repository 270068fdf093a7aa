package dev.gqp.core.numeric;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The positive eigenpairs of a symmetric tridiagonal matrix: multisection, then inverse iteration.
 */
final class TridiagonalEigen {
  /**
   * Sturm sequences run side by side for at least this many points, and for three an eigenvalue.
   */
  private static final int LEAST_LANES = 96;

  private static final int POINTS_PER_VALUE = 3;

  private final double[] values;
  private final double[] floors;
  private final double[] points;
  private final double[] inverses;
  private final double[] signs;
  private final double[] noise;
  private final double[][] pivots;
  private final double[][] iterates;
  private final double[] shifts;

  TridiagonalEigen(int size) {
    values = new double[size];
    floors = new double[size];
    points = new double[LEAST_LANES + POINTS_PER_VALUE * size];
    inverses = new double[points.length];
    signs = new double[points.length];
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
    int rank = eigenvalues(diagonal, offDiagonal, size, norm);
    for (int k = 0; k < rank; k++) {
      // Off the eigenvalue by more than its error, a multiple one amplifies its whole eigenspace.
      shifts[k] = values[k] + 2 * Tolerances.EIGEN_SHIFT * norm;
    }
    inverseIteration(diagonal, offDiagonal, size, rank, norm);
    for (int k = 0; k < rank; k++) {
      double[] v = factor[k];
      for (int i = 0; i < size; i++) {
        v[i] = iterates[i][k];
      }
      for (int j = k - 1; j >= 0 && shifts[j] - shifts[k] < Tolerances.EIGEN_CLUSTER * norm; j--) {
        Vectors.axpy(-Vectors.dot(v, factor[j], size) / values[j], factor[j], v, size);
      }
      Vectors.scale(Math.sqrt(values[k] / Vectors.dot(v, v, size)), v, size);
    }
    return rank;
  }

  /**
   * Brackets the positive eigenvalues, largest first, and returns their number. Unlike the QL
   * iteration, this vectorises, and spends nothing on the negative ones.
   */
  private int eigenvalues(double[] diagonal, double[] offDiagonal, int size, double norm) {
    double accuracy = Tolerances.EIGEN_SHIFT * norm;
    points[0] = accuracy;
    countAbove(diagonal, offDiagonal, size, 1, norm);
    int rank = norm > 0 ? above(0, size) : 0;
    Arrays.fill(floors, 0, rank, accuracy);
    Arrays.fill(values, 0, rank, norm);
    for (double widest = norm; widest > 2 * accuracy && rank > 0; ) {
      int each = Math.max(POINTS_PER_VALUE, LEAST_LANES / rank);
      // Values that share a bracket pool their points.
      for (int k = 0, end; k < rank; k = end) {
        for (end = k + 1; end < rank && values[end] == values[k]; ) {
          end++;
        }
        double step = (values[k] - floors[k]) / ((end - k) * each + 1);
        for (int lane = k * each; lane < end * each; lane++) {
          points[lane] = values[k] - step * (lane - k * each + 1);
        }
      }
      countAbove(diagonal, offDiagonal, size, rank * each, norm);
      double before = widest;
      widest = 0;
      for (int k = 0, lane = 0; k < rank; k++) {
        while (lane < rank * each && above(lane, size) <= k) {
          lane++;
        }
        values[k] = lane > 0 ? Math.min(values[k], points[lane - 1]) : values[k];
        floors[k] = lane < rank * each ? Math.max(floors[k], points[lane]) : floors[k];
        widest = Math.max(widest, values[k] - floors[k]);
      }
      widest = Math.min(widest, before / 2);
    }
    Arrays.setAll(values, k -> k < rank ? (values[k] + floors[k]) / 2 : 0);
    return rank;
  }

  /** Sums the signs of the pivots of T − t for each point t. */
  private void countAbove(
      double[] diagonal, double[] offDiagonal, int size, int lanes, double norm) {
    Arrays.fill(inverses, 0, lanes, 0);
    Arrays.fill(signs, 0, lanes, 0);
    // An irregular nudge, so that no pivot is exactly zero.
    double nudge = Math.PI * Tolerances.CERTAIN * norm;
    for (int i = 0; i < size; i++) {
      pivot(diagonal[i] + nudge, offDiagonal[i] * offDiagonal[i], points, inverses, signs, lanes);
    }
  }

  private static void pivot(
      double diagonal,
      double square,
      double[] points,
      double[] inverses,
      double[] signs,
      int lanes) {
    for (int k = 0; k < lanes; k++) {
      double pivot = diagonal - points[k] - square * inverses[k];
      double inverse = 1 / pivot;
      inverses[k] = inverse;
      signs[k] += Math.abs(pivot) * inverse;
    }
  }

  /** How many eigenvalues lie above a point. */
  private int above(int lane, int size) {
    return (int) ((signs[lane] + size + 1) / 2);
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
