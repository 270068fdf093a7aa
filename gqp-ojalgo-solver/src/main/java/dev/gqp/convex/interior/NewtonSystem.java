package dev.gqp.convex.interior;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.sparse.KktSystem;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations of a {@link BarrierPoint}, with s eliminated. The Hessian is shifted until
 * the inertia is that of a minimum (Wächter and Biegler, 2006), so that each direction lowers M.
 */
final class NewtonSystem {
  // The first shift, and the factors by which it grows from nothing, grows, and decays.
  private static final double FIRST_SHIFT = 1e-4;
  private static final double FAST_GROWTH = 30;
  private static final double GROWTH = 6;
  private static final double DECAY = 3;

  /** A step of (x, s), and of the rows' multipliers. */
  record Direction(double[] primal, double[] dual) {}

  private final BarrierPoint point;
  private final double[] slopes;
  private final double[] curvatures;
  private @Nullable KktSystem kkt;
  private double lastShift;

  /** Whether the last shift had to grow. Then a try without one would mostly be wasted. */
  private boolean grew;

  NewtonSystem(BarrierPoint point) {
    this.point = point;
    slopes = new double[point.v.length];
    curvatures = new double[slopes.length];
  }

  /** Takes the Jacobian and the Lagrangian's gradient at the point. False if it breaks down. */
  boolean factorise(SparseMatrix jacobian, double[] gradient) {
    int n = point.n;
    KktSystem system = point.program.kktSystem(jacobian, point.weight, point.y);
    kkt = system;
    if (system == null) {
      return false;
    }
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] = point.barrierSlope(k) + (k < n ? gradient[k] : -point.y[k - n]);
      curvatures[k] = point.barrierCurvature(k);
      system.diagonal[k] += k < n ? curvatures[k] : -1 / curvatures[k] - point.softnessOf(k - n);
    }
    double shift = grew ? lastShift / DECAY : 0;
    for (double applied = -1; shift < Tolerances.ABSENT_LIMIT; ) {
      for (int j = 0; j < n; j++) {
        system.diagonal[j] += (shift - Math.max(0, applied)) / (point.unit[j] * point.unit[j]);
      }
      if (system.factoriseAtMinimum(Tolerances.BARRIER_REGULARISATION)) {
        grew = applied > 0;
        lastShift = shift > 0 ? shift : lastShift;
        return true;
      }
      applied = shift;
      shift =
          shift > 0
              ? shift * (lastShift > 0 ? GROWTH : FAST_GROWTH)
              : lastShift > 0
                  ? Math.max(Tolerances.BARRIER_REGULARISATION, lastShift / DECAY)
                  : FIRST_SHIFT;
    }
    return false;
  }

  /** The step that removes this {@link BarrierPoint#imbalance}, to first order. */
  Direction direction(double[] imbalance) {
    int n = point.n;
    double[] right = new double[slopes.length];
    for (int k = 0; k < right.length; k++) {
      right[k] = k < n ? -slopes[k] : -slopes[k] / curvatures[k] - imbalance[k - n];
    }
    double[] primal = Objects.requireNonNull(kkt).solve(right, Tolerances.BARRIER_STEP_ACCURACY);
    double[] dual = Arrays.copyOfRange(primal, n, primal.length);
    for (int k = n; k < primal.length; k++) {
      primal[k] = (dual[k - n] - slopes[k]) / curvatures[k];
    }
    return new Direction(primal, dual);
  }
}
