package dev.gqp.bound;

import dev.gqp.problem.Problem;
import dev.gqp.problem.Tolerances;
import dev.gqp.simplex.DualBound;
import dev.gqp.simplex.Objective;
import dev.gqp.simplex.QuadraticSimplex;
import dev.gqp.simplex.Solution;

/**
 * Step 4a of the paper: the minimum of f on a face where it is convex, checked by its multipliers.
 */
public final class ConvexFace {

  private ConvexFace() {}

  /** Takes the problem with the limits of the face. */
  public static Relaxation solve(Problem face, QuadraticSimplex simplex) {
    Objective objective = Objective.of(face);
    Solution solution = simplex.minimise(objective, face.lower(), face.upper());
    double[] x = solution.point();
    if (x == null) {
      return solution.empty() ? Relaxation.EMPTY : Relaxation.NONE;
    }
    DualBound dual =
        DualBound.of(
            face.matrix(), objective, x, solution.multipliers(), face.lower(), face.upper());
    double terms = face.objectiveTerms(x);
    double bound = face.objective(x) + dual.safeDrop() - Tolerances.ROUNDING * terms;
    return solution.ray() != null || !Double.isFinite(bound)
        ? new Relaxation(Double.NEGATIVE_INFINITY, 0, x, null, solution.ray(), null)
        : new Relaxation(
            bound, Tolerances.BOUND_NOISE * (terms + dual.terms()), x, null, null, null);
  }
}
