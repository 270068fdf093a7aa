package dev.gqp.relax.convex;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.face.Anchoring;
import dev.gqp.relax.Relaxation;

/**
 * Step 4a of the paper: the minimum of f on a face where it is convex, checked by its multipliers.
 */
public final class ConvexFace {

  private ConvexFace() {}

  /** Solves the closed face around a region, and bounds f on the region. */
  public static Relaxation solve(
      Region region, Anchoring anchoring, QuadraticSimplex simplex, Effort effort) {
    Problem face = region.closedFace();

    Objective objective = Objective.of(face);
    Solution solution = simplex.minimise(objective, face.lower(), face.upper());
    double[] x = solution.point();
    if (x == null) {
      return solution.empty() ? Relaxation.empty() : Relaxation.none();
    }
    Vectors.clampAll(x, face.lower(), face.upper());
    DualBound dual =
        DualBound.of(
            face.matrix(),
            objective,
            x,
            solution.multipliers(),
            face.lower(),
            face.upper(),
            effort);
    double terms = face.objectiveTerms(x);
    double bound =
        face.objective(x)
            + dual.safeDrop()
            - anchoring.excess(face.hessian(), region, x)
            - Tolerances.ROUNDING * terms;
    return solution.ray() != null || !Double.isFinite(bound)
        ? new Relaxation.Unbounded(x, solution.ray(), null)
        : new Relaxation.Minimum(bound, Tolerances.BOUND_NOISE * (terms + dual.terms()), x);
  }
}
