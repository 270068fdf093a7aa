package dev.gqp.relax.convex;

import dev.gqp.convex.simplex.DualBound;
import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Projects a problem onto its few quadratic variables y. It becomes min ½yᵀQy + φ(y), where φ(y) is
 * the least linear cost at y: convex, and approached from below by one plane per LP (Benders).
 *
 * <p>The LP may move y away from the trial point, paying the most that ½yᵀQy can change on the way.
 * So it is feasible whenever the problem is, and its point is at least as good as the trial.
 */
public final class Projection implements AutoCloseable {

  private final Region region;
  private final Problem problem;
  private final Effort effort;
  private final int[] quadratic;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private final LinearSolver solver;
  private final Master master;

  /** Takes a region that {@link #suits}. */
  public Projection(Region region, Effort effort) {
    this.region = region;
    this.effort = effort;
    problem = region.problem();
    int n = problem.variables();
    int m = problem.rows();
    quadratic = IntStream.range(0, n).filter(problem::isQuadratic).toArray();
    int columns = n + 2 * quadratic.length;
    cost = Arrays.copyOf(problem.cost(), columns);
    lower = Arrays.copyOf(region.lower(), columns + m + quadratic.length);
    upper = Arrays.copyOf(region.upper(), lower.length);
    System.arraycopy(region.lower(), n, lower, columns, m);
    System.arraycopy(region.upper(), n, upper, columns, m);
    SparseMatrix.Builder matrix = new SparseMatrix.Builder();
    matrix.addAll(problem.matrix());
    for (int a = 0; a < quadratic.length; a++) {
      matrix.add(m + a, quadratic[a], 1);
      for (int side = 0; side < 2; side++) {
        int move = n + 2 * a + side;
        double sign = 2 * side - 1;
        matrix.add(m + a, move, sign);
        cost[move] =
            -Activity.least(problem.hessian(), quadratic[a], sign, region.lower(), region.upper())
                .sum();
        lower[move] = 0;
        upper[move] = region.width(quadratic[a]);
      }
    }
    master = new Master(region, quadratic);
    solver = LinearSolver.of(matrix.build(m + quadratic.length, columns), effort);
  }

  /** Whether no variable is an integer, and the quadratic ones are few and bounded. */
  public static boolean suits(Region region) {
    long count = quadraticCount(region.problem());
    return count > 0
        && count <= Limits.PROJECTED_VARIABLES
        && !region.problem().hasIntegers()
        && region.boundsQuadraticVariables();
  }

  /** Whether far more variables are linear than quadratic. */
  public static boolean pays(Problem problem) {
    return problem.variables() >= Limits.PROJECTED_RATIO * quadraticCount(problem);
  }

  private static long quadraticCount(Problem problem) {
    return IntStream.range(0, problem.variables()).filter(problem::isQuadratic).count();
  }

  public Master master() {
    return master;
  }

  /** Solves the LP at a trial y, gives its plane to the master, and returns its point, if any. */
  public double @Nullable [] tryAt(double[] trial) {
    for (int a = 0; a < quadratic.length; a++) {
      int row = cost.length + problem.rows() + a;
      lower[row] = Vectors.clamp(trial[a], lower[quadratic[a]], upper[quadratic[a]]);
      upper[row] = lower[row];
    }
    Solution solution = solver.minimise(cost, lower, upper);
    if (solution.point() == null || solution.ray() != null) {
      return null;
    }
    double[] x = Arrays.copyOf(solution.point(), problem.variables());
    addPlane(x, solution.multipliers());
    return x;
  }

  private void addPlane(double[] x, double[] multipliers) {
    DualBound dual =
        DualBound.of(
            problem.matrix(),
            Objective.linear(problem.cost()),
            x,
            multipliers,
            region.lower(),
            region.upper(),
            effort);
    double constant = Vectors.accurateDot(problem.cost(), x, x.length) + dual.drop();
    double terms = problem.objectiveTerms(x) + dual.terms();
    double[] slope = new double[quadratic.length];
    for (int a = 0; a < slope.length; a++) {
      int j = quadratic[a];
      slope[a] = dual.reduced()[j];
      constant -= slope[a] * (slope[a] > 0 ? lower[j] : upper[j]);
      terms += Math.abs(slope[a]) * (Math.abs(lower[j]) + Math.abs(upper[j]));
    }
    master.addPlane(constant - Tolerances.BOUND_NOISE * terms, slope);
  }

  /** The quadratic variables of a point of the problem. */
  public double[] project(double[] x) {
    return IntStream.of(quadratic).mapToDouble(j -> x[j]).toArray();
  }

  @Override
  public void close() {
    solver.close();
  }
}
