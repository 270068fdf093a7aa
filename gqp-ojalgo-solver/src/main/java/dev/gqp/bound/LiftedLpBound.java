package dev.gqp.bound;

import dev.gqp.control.Effort;
import dev.gqp.control.Limits;
import dev.gqp.face.Region;
import dev.gqp.face.WarmStart;
import dev.gqp.numeric.Vectors;
import dev.gqp.problem.Problem;
import dev.gqp.problem.Tolerances;
import dev.gqp.simplex.DualBound;
import dev.gqp.simplex.LinearSolver;
import dev.gqp.simplex.Objective;
import dev.gqp.simplex.SessionSolver;
import dev.gqp.simplex.Solution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bounds f by the LP of {@link Envelopes}, in a warm session. Only the products are lifted, so this
 * is the bound for large sparse problems.
 */
public final class LiftedLpBound implements Bound {
  /** It starts late beside a dense bound: loading the native code takes about a second. */
  private static final long LATE_ENTRY = 10_000_000_000L;

  /** Entries of Q for each variable, up to which it joins a dense bound at all. */
  private static final long SPARSE = 10;

  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          return root.problem().hessian().entries() <= 2 * Limits.LIFTED_PRODUCTS;
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          Problem problem = root.problem();
          if (leads(root)) {
            return 0;
          }
          boolean sparse = problem.hessian().entries() <= SPARSE * problem.variables();
          return sparse && root.boundsQuadraticVariables() ? LATE_ENTRY : NEVER;
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new LiftedLpBound(root.problem(), effort);
        }
      };

  private static final int MAX_TANGENT_ROUNDS = 4;

  private final Problem problem;
  private final Effort effort;
  private final Envelopes envelopes;
  private final SessionSolver solver;

  public LiftedLpBound(Problem problem, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    envelopes = new Envelopes(problem);
    solver = new SessionSolver(envelopes.matrix(), effort);
  }

  /** Whether it applies, and the rows are too many for a dense tableau to be quick. */
  static boolean leads(Region root) {
    return !LinearSolver.prefersDense(root.problem())
        && KIND.suits(root)
        && root.boundsQuadraticVariables();
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    if (!region.boundsQuadraticVariables()) {
      return Relaxation.NONE;
    }
    envelopes.fit(region);
    int n = problem.variables();
    for (int round = 1; ; round++) {
      var matrix = envelopes.matrix();
      solver.setMatrix(matrix);
      Solution solution = solver.minimise(envelopes.cost(), envelopes.lower(), envelopes.upper());
      double[] lifted = solution.point();
      if (lifted == null) {
        return solution.empty() ? Relaxation.EMPTY : Relaxation.NONE;
      }
      double[] x = Arrays.copyOf(lifted, n);
      if (solution.ray() != null) {
        return new Relaxation.Unbounded(x, Arrays.copyOf(solution.ray(), n), null);
      }
      DualBound dual =
          DualBound.of(
              matrix,
              Objective.linear(envelopes.cost()),
              lifted,
              solution.multipliers(),
              envelopes.lower(),
              envelopes.upper(),
              effort);
      double terms = Math.abs(problem.constant());
      for (int j = 0; j < lifted.length; j++) {
        terms += Math.abs(envelopes.cost()[j] * lifted[j]);
      }
      double bound =
          problem.constant()
              + Vectors.dot(envelopes.cost(), lifted, lifted.length)
              + dual.safeDrop()
              - Tolerances.ROUNDING * terms;
      if (!Double.isFinite(bound)) {
        return Relaxation.NONE;
      }
      callback.proved(bound);
      if (bound >= callback.cutoff()
          || round == MAX_TANGENT_ROUNDS
          || !envelopes.moveTangents(region, lifted)) {
        double[] errors = envelopes.errors(lifted);
        for (int j = 0; j < n && bound < callback.cutoff(); j++) {
          if (problem.isQuadratic(j) || problem.isInteger(j)) {
            ReducedCostFixing.apply(region, j, dual.reduced()[j], 0, callback.ceiling() - bound);
          }
        }
        return new Relaxation.Relaxed(
            bound, Tolerances.BOUND_NOISE * (terms + dual.terms()), x, errors, null);
      }
    }
  }

  @Override
  public void close() {
    solver.close();
  }
}
