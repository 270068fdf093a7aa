package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The convex subroutine of the paper: a dense quadratic simplex method that keeps its basis from
 * one solve to the next. It takes singular and unbounded programs, and on a nonconvex objective it
 * ends at a local minimum. ojAlgo's convex solver does none of these and cannot start warm.
 */
public final class QuadraticSimplex implements LinearSolver {
  private static final int PIVOTS_PER_REBUILD = 200;

  private final Effort effort;
  private final Tableau tableau;
  private final double[] z;
  private final double[] lower;
  private final double[] upper;
  private final SparseMatrix matrix;
  private final DualPhase dual;
  private final PrimalPhase primal;

  public QuadraticSimplex(SparseMatrix matrix, Effort effort) {
    this.matrix = matrix;
    this.effort = effort;
    tableau = new Tableau(matrix, effort);
    z = new double[matrix.columns() + matrix.rows()];
    lower = new double[z.length];
    upper = new double[z.length];
    dual = new DualPhase(matrix, tableau, z, lower, upper, effort);
    primal = new PrimalPhase(tableau, effort, z, lower, upper);
  }

  /** Whether the dense tableau of a problem is within the size limit. */
  public static boolean fits(Problem problem) {
    return (long) problem.rows() * problem.variables() <= Limits.TABLEAU;
  }

  @Override
  public Solution minimise(double[] cost, double[] from, double[] to) {
    return minimise(Objective.linear(cost), from, to);
  }

  /** Minimises a convex objective over ranges on the coordinates. */
  public Solution minimise(Objective objective, double[] from, double[] to) {
    return minimise(objective, from, to, Double.NaN);
  }

  /** The same for a bound, which need only be as exact as its distance from a level calls for. */
  public Solution minimise(Objective objective, double[] from, double[] to, double level) {
    if (objective.isLinear() && effort.run().usesSessionsOnly()) {
      // Cold, since the owners of a dense simplex do not close it.
      try (SessionSolver session = new SessionSolver(matrix, effort)) {
        return session.minimiseAccurately(objective.cost(), from, to);
      }
    } else if (objective.isLinear()) {
      effort.run().countLinearProgram();
    } else {
      effort.run().countConvexProgram();
    }
    for (int j : tableau.nonbasic) {
      // A coordinate that was on a limit follows that limit.
      double limit = z[j] == lower[j] ? from[j] : z[j] == upper[j] ? to[j] : z[j];
      z[j] = lower[j] < upper[j] && Double.isFinite(limit) ? limit : z[j];
    }
    return solve(objective, from, to, level, false);
  }

  /** Descends from a point, feasible or not, until neither a step nor a whole edge improves. */
  public Solution descend(Objective objective, double[] start, double[] from, double[] to) {
    primal.holdAll();
    System.arraycopy(start, 0, z, 0, tableau.n);
    for (int i = 0; i < tableau.m; i++) {
      z[tableau.n + i] = matrix.dot(i, start);
    }
    return solve(objective, from, to, Double.POSITIVE_INFINITY, true);
  }

  /** Forgets the basis and the point, so that a solve can be repeated free of their errors. */
  public void reset() {
    tableau.reset();
    primal.holdAll();
    Arrays.fill(z, 0);
    Arrays.fill(lower, 0);
    Arrays.fill(upper, 0);
  }

  private Solution solve(
      Objective objective, double[] from, double[] to, double level, boolean crossEdges) {
    if (tableau.pivotsSinceRebuild() > PIVOTS_PER_REBUILD + 4 * tableau.m) {
      tableau.rebuild();
    }
    DualPhase.End end = findPoint(objective, from, to, objective.isLinear());
    if (end == DualPhase.End.STUCK) {
      reset();
      end = findPoint(objective, from, to, false);
    }
    if (end != DualPhase.End.FEASIBLE) {
      return end == DualPhase.End.EMPTY ? Solution.EMPTY : Solution.FAILED;
    }
    double @Nullable [] ray = primal.run(objective, level);
    for (int left = z.length; crossEdges && ray == null && left > 0 && primal.crossEdge(); left--) {
      primal.holdAll();
      ray = primal.run(objective, level);
    }
    if (!Double.isFinite(Vectors.dot(z, z, z.length))) {
      reset();
      return Solution.FAILED;
    }
    return new Solution(false, Arrays.copyOf(z, tableau.n), primal.multipliers(), ray);
  }

  private DualPhase.End findPoint(Objective objective, double[] from, double[] to, boolean byCost) {
    System.arraycopy(from, 0, lower, 0, z.length);
    System.arraycopy(to, 0, upper, 0, z.length);
    for (int j : tableau.nonbasic) {
      z[j] = Vectors.clamp(z[j], lower[j], upper[j]);
    }
    if (byCost) {
      dual.placeNonbasics(objective.cost());
    }
    tableau.complete(z);
    double[] gradient = objective.gradient(z);
    int pivots = tableau.pivotsSinceRebuild();
    DualPhase.End end = dual.run(gradient);
    if (end == DualPhase.End.FEASIBLE && tableau.pivotsSinceRebuild() > pivots) {
      tableau.refine(z);
      end = dual.run(gradient);
    }
    return end;
  }

  @Override
  public void close() {}
}
