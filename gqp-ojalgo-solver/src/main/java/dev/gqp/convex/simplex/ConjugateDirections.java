package dev.gqp.convex.simplex;

import dev.gqp.core.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A basis P of the directions that the active constraints leave free, with PᵀQP = I. The Newton
 * step is then −PPᵀg, and no matrix is ever factorised.
 */
final class ConjugateDirections {
  private final int variables;
  private final int coordinates;
  private final List<double[]> pool = new ArrayList<>();
  private final double[] combined;
  private int size;

  ConjugateDirections(int variables, int coordinates) {
    this.variables = variables;
    this.coordinates = coordinates;
    combined = new double[coordinates];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** Adds a direction that is conjugate to the others and has this positive curvature. */
  void add(double[] direction, double curvature) {
    if (size == pool.size()) {
      pool.add(new double[coordinates]);
    }
    double[] slot = pool.get(size++);
    System.arraycopy(direction, 0, slot, 0, coordinates);
    Vectors.scale(1 / Math.sqrt(curvature), slot, coordinates);
  }

  /** Subtracts PPᵀg from the target. */
  void subtractProjection(double[] gradient, double[] target) {
    for (int k = 0; k < size; k++) {
      double[] p = pool.get(k);
      Vectors.axpy(-Vectors.dot(p, gradient, variables), p, target, coordinates);
    }
  }

  /**
   * Reflects the basis so that only one direction moves the coordinate, and removes that one.
   *
   * @return the removed direction, valid until the next {@link #add}
   */
  double[] removeMoving(int coordinate) {
    double[] last = pool.get(size - 1);
    double square = 0;
    Arrays.fill(combined, 0);
    for (int k = 0; k < size; k++) {
      double[] p = pool.get(k);
      square += p[coordinate] * p[coordinate];
      Vectors.axpy(p[coordinate], p, combined, coordinates);
    }
    double beta = -Math.copySign(Math.sqrt(square), last[coordinate]);
    double scale = 1 / (beta * (beta - last[coordinate]));
    Vectors.axpy(-beta, last, combined, coordinates);
    size--;
    for (int k = 0; k < size; k++) {
      double[] p = pool.get(k);
      Vectors.axpy(-scale * p[coordinate], combined, p, coordinates);
      p[coordinate] = 0;
    }
    Vectors.axpy(-scale * (last[coordinate] - beta), combined, last, coordinates);
    return last;
  }

  /** Whether some direction moves the coordinate by more than {@code relative} of its length. */
  boolean moves(int coordinate, double relative) {
    for (int k = 0; k < size; k++) {
      double[] p = pool.get(k);
      if (p[coordinate] != 0
          && Math.abs(p[coordinate]) > relative * Vectors.largestMagnitude(p, coordinates)) {
        return true;
      }
    }
    return false;
  }
}
