package dev.gqp.relax.semidefinite;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The problem min 2gᵀu + uᵀHu over |u|² ≤ R², with H tridiagonal and g on the last axis. Any σ ≥ 0
 * with H + σI ≻ 0 gives the bound −σR² − gᵀ(H + σI)⁻¹g, whose second term is |g|² over the last
 * pivot of H + σI.
 *
 * @param offDiagonal entry i joins axes i − 1 and i
 * @param slope the last entry of g
 */
record TrustRegion(
    int dimension, double[] diagonal, double[] offDiagonal, double slope, double radiusSquared) {
  private static final int BISECTIONS = 60;

  /** A shift σ, with the bound that it gives. */
  record Shifted(double shift, double bound) {}

  /** Maximises the bound, which is concave in σ. */
  Shifted best() {
    double norm = norm();
    double guard = Tolerances.ROUNDING * norm;
    double low = 0;
    double high =
        2 * norm
            + Math.abs(slope) / Math.sqrt(radiusSquared + Tolerances.ROUNDING)
            + Double.MIN_NORMAL;
    double best = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < BISECTIONS; round++) {
      double sigma = (low + high) / 2;
      double pivot = diagonal[0] + sigma - guard;
      double growth = 1;
      for (int i = 1; i < dimension && pivot > 0; i++) {
        double ratio = offDiagonal[i] / pivot;
        growth = 1 + ratio * ratio * growth;
        pivot = diagonal[i] + sigma - guard - ratio * offDiagonal[i];
      }
      if (pivot > 0) {
        best = Math.max(best, boundAt(sigma, pivot));
      }
      if (pivot > 0 && slope * slope * growth <= radiusSquared * pivot * pivot) {
        high = sigma;
      } else {
        low = sigma;
      }
    }
    return new Shifted(high, best);
  }

  double boundAt(double sigma, double lastPivot) {
    return -sigma * radiusSquared - slope * slope / lastPivot;
  }

  /** The pivots of H + σI, or null unless all are positive. */
  double @Nullable [] pivots(double sigma) {
    double[] pivots = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      pivots[i] =
          diagonal[i] + sigma - (i == 0 ? 0 : offDiagonal[i] * offDiagonal[i] / pivots[i - 1]);
      if (!(pivots[i] > 0)) {
        return null;
      }
    }
    return pivots;
  }

  /** An estimate of the least eigenvalue of H. */
  double leastEigenvalue() {
    double high = norm();
    double low = -high;
    for (int round = 0; round < BISECTIONS / 2; round++) {
      double middle = (low + high) / 2;
      if (pivots(-middle) != null) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** At least the largest magnitude of an eigenvalue of H. */
  double norm() {
    return Vectors.largestMagnitude(diagonal, dimension)
        + 2 * Vectors.largestMagnitude(offDiagonal, dimension);
  }
}
