package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.Reflectors;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;

/**
 * Turns any multipliers into a valid bound. The Lagrangian L = f − Σ μₖ·cutₖ lies below f on the
 * region, and the region lies in the ball |s|² ≤ N within the equations' solution set. On that ball
 * L has a known minimum, as a {@link TrustRegion} problem. The error of this bound is second order
 * in that of the multipliers, where the usual trace bound's is first order.
 */
final class BallBound {
  /** The share of the gap that is spent on making the ellipsoid of {@link #tighten} rounder. */
  private static final double ROUNDING_OFF = 0.5;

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
  private final double[] best;
  private final int[] indices = new int[Cut.LARGEST_CLIQUE];
  private final double[] weights = new double[Cut.LARGEST_CLIQUE];
  private double bestBound = Double.NEGATIVE_INFINITY;
  private double bestTerms;
  private double constant;

  private double terms;
  private double leastCurvature;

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
    double radius = Math.sqrt(order * (1 + Tolerances.CERTAIN)) + lifting.drift;
    radiusSquared = Math.max(0, radius * radius + 1 - Vectors.dot(centre, centre, lifting.size));

    lagrangian = new double[lifting.objective.length];
    best = lifting.objective.clone();
    bestTerms = lifting.objectiveTerms;
    form = new double[order][order];
    gradient = new double[order];
    diagonal = new double[order];
    offDiagonal = new double[order];
  }

  /** The bound from the pool's multipliers times a factor. */
  double of(CutProjection cuts, double factor) {
    System.arraycopy(lifting.objective, 0, lagrangian, 0, lagrangian.length);
    terms = lifting.objectiveTerms;
    for (int k = 0; k < cuts.count(); k++) {
      Cut cut = cuts.get(k);
      double mu = factor * cuts.multiplier(k);
      if (mu > 0 && cut.isClique()) {
        subtractClique(cut, mu);
      } else if (mu > 0 || (mu < 0 && lifting.isEquation(cut))) {
        lifting.expand(
            cut,
            (i, j, value) -> {
              lagrangian[Packed.index(i, j)] -= mu * value;
              terms += Math.abs(mu * value);
            });
        effort.spend(
            lifting.isCurved(cut)
                ? 30 * lifting.region.problem().quadraticRows().size() / lifting.curvedCuts.length
                : 0);
      }
    }
    effort.spend(10L * cuts.count() + cuts.work());
    TrustRegion ball = reduce();
    leastCurvature = ball.leastEigenvalue();
    double bound = constant + ball.best().bound() - noise();
    if (!Double.isFinite(bound) || effort.run().rejectsFactorisation()) {
      return Double.NEGATIVE_INFINITY;
    }
    if (bound > bestBound) {
      bestBound = bound;
      bestTerms = terms;
      System.arraycopy(lagrangian, 0, best, 0, best.length);
    }
    return bound;
  }

  private void subtractClique(Cut cut, double mu) {
    int size = cut.size();
    for (int a = 0; a < size; a++) {
      indices[a] = cut.index(a);
      weights[a] = cut.sign(a) * mu;
      int row = Packed.length(indices[a]);
      double sign = cut.sign(a);
      for (int b = 0; b < a; b++) {
        lagrangian[row + indices[b]] -= sign * weights[b];
      }
    }
    lagrangian[0] -= mu * (size - 1) / 2;
    terms += mu * (size * size - 1) / 2;
  }

  /**
   * Cuts the region's ranges down to the ellipsoid on which the best Lagrangian so far stays below
   * the ceiling: with M = H + σI, (u − u*)ᵀM(u − u*) ≤ room gives |eᵀ(u − u*)| ≤ √(room·eᵀM⁻¹e).
   */
  void tighten(double ceiling) {
    System.arraycopy(best, 0, lagrangian, 0, best.length);
    terms = bestTerms;
    TrustRegion ball = reduce();
    TrustRegion.Shifted shifted = ball.best();
    double gap = ceiling - (constant + shifted.bound() - noise());
    double sigma = shifted.shift() + ROUNDING_OFF * gap / (radiusSquared + Tolerances.SMALL);
    double[] pivots = ball.pivots(sigma - Tolerances.ROUNDING * ball.norm());
    if (!(gap > 0 && gap < Double.POSITIVE_INFINITY)
        || pivots == null
        || effort.run().rejectsFactorisation()) {
      return;
    }
    double last = pivots[pivots.length - 1];
    double room = ceiling - (constant + ball.boundAt(sigma, last) - noise());
    double[] axis = new double[order];
    for (int k = 0; k < order; k++) {
      Arrays.fill(axis, 0);
      axis[k] = 1;
      reflectors.forward(axis);
      double spread = 0;
      double solved = 0;
      for (int i = 0; i < pivots.length; i++) {
        solved = axis[i] - (i == 0 ? 0 : offDiagonal[i] / pivots[i - 1] * solved);
        spread += solved * solved / pivots[i];
      }
      double middle = centre[k + 1] - ball.slope() * solved / last;
      double reach = Math.sqrt(room * spread) * (1 + Tolerances.SMALL);
      lifting.restrict(k + 1, middle - reach, middle + reach);
      effort.spend((long) order * order / 2);
    }
  }

  /** Reflects L onto the equations' solution set, and there into tridiagonal form. */
  private TrustRegion reduce() {
    constant = expandAtCentre();
    reflectors.keep(equations);
    reflectors.forward(gradient);
    int dimension = order - equations;
    double slope = reflectors.add(gradient, dimension);

    reflectors.tridiagonalise(form, dimension, diagonal, offDiagonal);
    effort.spend((long) order * order * (order / 10 + 10));
    return new TrustRegion(dimension, diagonal, offDiagonal, slope, radiusSquared);
  }

  /** An estimate of the least curvature of L in the last bound. */
  double leastCurvature() {
    return leastCurvature;
  }

  /** What the last bound gave away for rounding, and for moving each sᵢ by the drift. */
  private double noise() {
    return (Tolerances.CERTAIN + 2 * lifting.drift) * terms;
  }

  /** Writes L about the centre as c + 2gᵀu + uᵀHu, and returns c. */
  private double expandAtCentre() {
    double value = lagrangian[0];
    for (int i = 0; i < order; i++) {
      gradient[i] = lagrangian[Packed.index(i + 1, 0)] / 2;
      value += gradient[i] * centre[i + 1];
      for (int j = 0; j <= i; j++) {
        form[i][j] = lagrangian[Packed.index(i + 1, j + 1)] / (i == j ? 1 : 2);
        form[j][i] = form[i][j];
        gradient[i] += form[i][j] * centre[j + 1];
        gradient[j] += i == j ? 0 : form[i][j] * centre[i + 1];
      }
    }
    for (int i = 0; i < order; i++) {
      value += gradient[i] * centre[i + 1];
    }
    return value;
  }
}
