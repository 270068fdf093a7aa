package dev.gqp.core.problem;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;

/**
 * Sparse least squares by conjugate gradients on the normal equations (CGLS). ojAlgo's solvers for
 * it are dense. Nothing rests on its accuracy: callers check what they make of the result.
 */
public final class LeastSquares {

  private static final int MAX_ITERATIONS = 300;

  /** In products of entries. It keeps a solve well within the time to stop a search. */
  private static final long MOST_WORK = 20_000_000;

  private LeastSquares() {}

  /** About the shortest x that minimises ‖Ax − b‖, with each row scaled to a largest entry of 1. */
  public static double[] solve(SparseMatrix matrix, double[] right) {
    int n = matrix.columns();
    double[] weight = new double[matrix.rows()];
    double[] residual = new double[weight.length];
    for (int i = 0; i < weight.length; i++) {
      double largest = matrix.largestMagnitude(i);
      weight[i] = largest > 0 ? 1 / largest : 0;
      residual[i] = weight[i] * right[i];
    }
    double[] x = new double[n];
    double[] direction = new double[n];
    double[] image = new double[weight.length];
    double first = 0;
    double previous = Double.POSITIVE_INFINITY;
    long iterations =
        Math.min(MAX_ITERATIONS, 2 + MOST_WORK / (matrix.entries() + n + weight.length + 1L));
    for (int iteration = 0; iteration < iterations; iteration++) {
      double[] gradient = new double[n];
      for (int i = 0; i < weight.length; i++) {
        matrix.addRowTo(i, weight[i] * residual[i], gradient);
      }
      double norm = Vectors.dot(gradient, gradient, n);
      // Once the gradient is only the rounding of the residual, further steps would diverge.
      first =
          iteration == 0 ? Math.max(norm, Vectors.dot(residual, residual, residual.length)) : first;
      if (!(Math.sqrt(norm) > Tolerances.CERTAIN * Math.sqrt(first))) {
        break;
      }
      Vectors.scale(norm / previous, direction, n);
      Vectors.axpy(1, gradient, direction, n);
      previous = norm;
      Arrays.setAll(image, i -> weight[i] * matrix.dot(i, direction));
      double step = norm / Vectors.dot(image, image, image.length);
      if (!Double.isFinite(step)) {
        break;
      }
      Vectors.axpy(step, direction, x, n);
      Vectors.axpy(-step, image, residual, image.length);
    }
    return x;
  }
}
