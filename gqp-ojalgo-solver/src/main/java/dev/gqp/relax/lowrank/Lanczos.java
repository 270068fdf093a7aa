package dev.gqp.relax.lowrank;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Estimates the least eigenvalue of a symmetric matrix, from above (Lanczos, 1950). */
final class Lanczos {
  // It takes this multiple of the square root of the order, and at least so many steps.
  private static final double STEPS_PER_ROOT = 2;
  private static final int LEAST_STEPS = 40;

  private static final int BISECTIONS = 50;

  private Lanczos() {}

  /** The least λ with (links + Diag(a))v = λ·Diag(weights)v. */
  static double leastEigenvalue(SparseMatrix links, double[] a, double[] weights, Effort effort) {
    int n = a.length;
    int most = Math.max(LEAST_STEPS, (int) (STEPS_PER_ROOT * Math.sqrt(n)));
    double[] scale = Arrays.stream(weights).map(w -> 1 / Math.sqrt(w)).toArray();
    double[] v = new SplittableRandom(1).doubles(n, -1, 1).toArray();
    Vectors.scale(1 / Math.sqrt(Vectors.dot(v, v, n)), v, n);
    double[] previous = new double[n];
    double[] scaled = new double[n];
    double[] diagonal = new double[most];
    double[] offDiagonal = new double[most + 1];
    int steps = 0;
    do {
      for (int i = 0; i < n; i++) {
        scaled[i] = scale[i] * v[i];
      }
      double[] next = previous;
      for (int i = 0; i < n; i++) {
        next[i] =
            scale[i] * (links.dot(i, scaled) + a[i] * scaled[i]) - offDiagonal[steps] * previous[i];
        effort.spend(links.entries(i) + 8);
      }
      diagonal[steps] = Vectors.dot(next, v, n);
      Vectors.axpy(-diagonal[steps], v, next, n);
      offDiagonal[++steps] = Math.sqrt(Vectors.dot(next, next, n));
      Vectors.scale(1 / offDiagonal[steps], next, n);
      previous = v;
      v = next;
    } while (steps < most && offDiagonal[steps] > Tolerances.PIVOT);
    return leastOfTridiagonal(diagonal, offDiagonal, steps);
  }

  /** T − λI has positive pivots exactly if λ is below all eigenvalues. */
  private static double leastOfTridiagonal(double[] diagonal, double[] offDiagonal, int size) {
    double high = diagonal[0];
    double low =
        -Vectors.largestMagnitude(diagonal, size) - 2 * Vectors.largestMagnitude(offDiagonal, size);
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = (low + high) / 2;
      double pivot = 1;
      for (int i = 0; i < size && pivot > 0; i++) {
        pivot = diagonal[i] - middle - offDiagonal[i] * offDiagonal[i] / pivot;
      }
      if (pivot > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
