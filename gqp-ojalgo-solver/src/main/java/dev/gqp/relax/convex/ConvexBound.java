package dev.gqp.relax.convex;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.OnOff;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.PackedStart;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.ReducedCostFixing;
import dev.gqp.relax.Relaxation;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the {@link Underestimator}. For a separable concave f this is the LP of secants. It is
 * the bound for nearly convex problems and for small faces.
 */
public final class ConvexBound implements Bound {
  /** The work of a shift and a first solve, for each variable and entry of Q. */
  private static final long ROOT_WORK = 10;

  /** Products of integers without their squares need a large shift, so other bounds go first. */
  private static final long FAR_FROM_CONVEX = 50;

  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          return QuadraticSimplex.fits(root.problem());
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          Problem problem = root.problem();
          long n = problem.variables();
          long tableau = prefersSession(root) ? 10L * problem.rows() * problem.rows() * n : 0;
          if (!problem.hasIntegers()) {
            // There is no cheaper bound to wait for.
            return tableau;
          }
          SparseMatrix q = problem.hessian();
          boolean isFarFromConvex =
              IntStream.range(0, q.rows()).anyMatch(j -> q.entries(j) > 1 && q.get(j, j) == 0);
          return tableau
              + (isFarFromConvex || problem.isSparseAndMixed() ? FAR_FROM_CONVEX : 1)
                  * n
                  * (ROOT_WORK * q.entries() + n * n);
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new ConvexBound(root, effort);
        }
      };

  private final Region root;
  private final Problem problem;
  private final Effort effort;
  private final QuadraticSimplex simplex;
  private final List<OnOff> switched;

  private @Nullable Shift ofRoot;

  public ConvexBound(Region root, Effort effort) {
    this.root = root;
    problem = root.problem();
    this.effort = effort;
    simplex = new QuadraticSimplex(problem.matrix(), effort);
    switched = OnOff.ofContinuous(problem);
  }

  /**
   * Whether the rows are too many for a dense tableau to be quick, and the outer bound could stand
   * in.
   */
  public static boolean prefersSession(Region root) {
    return !LinearSolver.prefersDense(root.problem())
        && root.problem().hessian().entries() <= 2 * Limits.QUICK_OUTER_PRODUCTS
        && root.boundsQuadraticVariables();
  }

  @Override
  public boolean isCostly() {
    return false;
  }

  @Override
  public boolean canProbe() {
    return true;
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    Shift shift = shiftFor(region, warm);
    if (shift == null) {
      return Relaxation.none();
    }
    double[] lower = region.lower();
    double[] upper = region.upper();
    Underestimator below = new Underestimator(region, shift, switched);
    double level = below.objective.isLinear() ? Double.NaN : callback.cutoff() - below.constant;
    Solution solution = simplex.minimise(below.objective, lower, upper, level);
    double[] x = solution.point();
    if (x == null) {
      return solution.empty() ? Relaxation.empty() : Relaxation.none();
    }
    Vectors.clampAll(x, lower, upper);
    DualBound dual =
        DualBound.of(
            problem.matrix(), below.objective, x, solution.multipliers(), lower, upper, effort);
    Underestimator.Value at = below.at(x);
    double bound =
        at.value()
            + dual.safeDrop()
            - shift.anchoring().excess(shift.hessian(), region, x)
            - Tolerances.ROUNDING * at.terms();
    effort.spend(
        2L * problem.hessian().entries()
            + 2L * problem.matrix().entries()
            + 25L * lower.length
            + 500);
    if (!Double.isFinite(bound)) {
      return new Relaxation.Unbounded(x, solution.ray(), shift);
    }
    double[] curvature = below.addedCurvature();
    for (int j = 0; j < lower.length && bound < callback.cutoff(); j++) {
      ReducedCostFixing.apply(
          region, j, dual.reduced()[j], curvature[j], callback.ceiling() - bound);
    }
    return new Relaxation.Relaxed(
        bound, Tolerances.BOUND_NOISE * (at.terms() + dual.terms()), x, at.errors(), shift);
  }

  /** The nodes that come from another process share the root's, as they did there. */
  private @Nullable Shift shiftFor(Region region, @Nullable WarmStart warm) {
    if (warm instanceof PackedStart && root.boundsQuadraticVariables()) {
      ofRoot = ofRoot != null ? ofRoot : Shift.of(root, effort);
      return ofRoot != null ? ofRoot : Shift.of(region, effort);
    }
    return warm instanceof Shift inherited ? inherited : Shift.of(region, effort);
  }
}
