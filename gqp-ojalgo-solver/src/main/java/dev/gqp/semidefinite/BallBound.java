package dev.gqp.semidefinite;

import dev.gqp.control.Effort;
import dev.gqp.numeric.Packed;
import dev.gqp.numeric.Reflectors;
import dev.gqp.numeric.Vectors;
import dev.gqp.problem.Tolerances;
import java.util.Arrays;

/**
 * Turns any multipliers into a valid bound. The Lagrangian L = f − Σ μₖ·cutₖ lies below f on the
 * region, and the region lies in the ball |s|² ≤ N within the equations' solution set. On that ball
 * L has a known minimum, as a trust-region problem:
 *
 * <pre>
 * min c + 2gᵀu + uᵀHu over |u|² ≤ R²  ≥  c − σR² − gᵀ(H + σI)⁻¹g  whenever H + σI ≻ 0, σ ≥ 0.
 * </pre>
 *
 * Its error is second order in that of the multipliers, where the usual trace bound's is first
 * order.
 */
final class BallBound {
  private static final int BISECTIONS = 60;

  private final Lifting lifting;
  private final Effort effort;
  private final int order;
  private final int equations;
  private final Reflectors reflectors;
  private final double[] centre;
  private final double radiusSquared;
  private final double[] lagrangian;
  private final double[][] form;
  private final double[] gradient;
  private final double[] diagonal;
  private final double[] offDiagonal;
  private double terms;

  BallBound(Lifting lifting, Effort effort) {
    this.lifting = lifting;
    this.effort = effort;
    order = lifting.size - 1;
    equations = lifting.equations.length;
    reflectors = new Reflectors(order);
    for (double[] equation : lifting.equations) {
      double[] normal = Arrays.copyOfRange(equation, 1, lifting.size);
      reflectors.forward(normal);
      reflectors.add(normal, order - reflectors.count());
    }
    centre = lifting.nearestToMiddle();
    radiusSquared =
        Math.max(
            0, order * (1 + Tolerances.CERTAIN) + 1 - Vectors.dot(centre, centre, lifting.size));
    lagrangian = new double[lifting.objective.length];
    form = Packed.newTriangle(order);
    gradient = new double[order];
    diagonal = new double[order];
    offDiagonal = new double[order];
  }

  /** The bound from the pool's multipliers times a factor. */
  double of(CutPool pool, double factor) {
    System.arraycopy(lifting.objective, 0, lagrangian, 0, lagrangian.length);
    terms = lifting.objectiveTerms;
    for (int k = 0; k < pool.count(); k++) {
      long cut = pool.cut(k);
      double mu = factor * pool.multiplier(k);
      if (mu > 0 || (mu < 0 && Cut.isSecant(cut) && lifting.twoValued[Cut.index(cut, 2)])) {
        lifting.expand(
            cut,
            (i, j, value) -> {
              lagrangian[Packed.index(i, j)] -= mu * value;
              terms += Math.abs(mu * value);
            });
      }
    }
    double constant = expandAtCentre();
    reflectors.keep(equations);
    reflectors.forward(gradient);
    int dimension = order - equations;
    double slope = reflectors.add(gradient, dimension);
    for (int k = 0; k <= equations; k++) {
      reflectors.reflectBothSides(k, form);
    }
    reflectors.tridiagonalise(form, dimension, diagonal, offDiagonal);
    effort.spend((long) order * order * (order / 10 + 10) + 20L * pool.count());
    double bound = constant + bestShifted(dimension, slope) - noise();
    return Double.isFinite(bound) && !effort.run().rejectsFactorisation()
        ? bound
        : Double.NEGATIVE_INFINITY;
  }

  /** What the last bound gave away to be safe from rounding. */
  double noise() {
    return Tolerances.CERTAIN * terms;
  }

  /** Sets H and g of L about the centre, and returns c. */
  private double expandAtCentre() {
    double constant = lagrangian[0];
    for (int i = 0; i < order; i++) {
      gradient[i] = lagrangian[Packed.index(i + 1, 0)] / 2;
      constant += gradient[i] * centre[i + 1];
      for (int j = 0; j <= i; j++) {
        form[i][j] = lagrangian[Packed.index(i + 1, j + 1)] / (i == j ? 1 : 2);
        gradient[i] += form[i][j] * centre[j + 1];
        gradient[j] += i == j ? 0 : form[i][j] * centre[i + 1];
      }
    }
    for (int i = 0; i < order; i++) {
      constant += gradient[i] * centre[i + 1];
    }
    return constant;
  }

  /**
   * Maximises −σR² − gᵀ(H + σI)⁻¹g, which is concave in σ. H is tridiagonal and g lies on its last
   * axis, so the second term is |g|² over the last pivot of H + σI.
   */
  private double bestShifted(int dimension, double slope) {
    double norm =
        Vectors.largestMagnitude(diagonal, dimension)
            + 2 * Vectors.largestMagnitude(offDiagonal, dimension);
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
        best = Math.max(best, -sigma * radiusSquared - slope * slope / pivot);
      }
      if (pivot > 0 && slope * slope * growth <= radiusSquared * pivot * pivot) {
        high = sigma;
      } else {
        low = sigma;
      }
    }
    return best;
  }
}
