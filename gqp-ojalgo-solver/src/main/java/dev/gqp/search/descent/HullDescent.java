package dev.gqp.search.descent;

import dev.gqp.convex.simplex.Objective;
import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.convex.simplex.SessionSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Simplicial decomposition, for problems too large for a dense tableau: a sparse LP finds the
 * vertex that is best for the gradient, and f is minimised over the convex hull of the vertices so
 * far.
 */
final class HullDescent implements Descent {
  private static final int MAX_VERTICES = 40;

  private final Problem problem;
  private final Effort effort;
  private final SessionSolver solver;

  HullDescent(Problem problem, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    solver = new SessionSolver(problem.matrix(), effort);
  }

  @Override
  public Solution from(double[] start, double[] lower, double[] upper) {
    List<double[]> corners = new ArrayList<>();
    double[] x = start;
    if (isWithin(start, lower, upper)) {
      corners.add(start);
    }
    double[] weights = {1};
    for (int round = 0; ; round++) {
      double[] gradient = problem.gradient(x);
      Solution vertex = solver.minimiseAccurately(gradient, lower, upper);
      double[] corner = vertex.point();
      if (corners.isEmpty() && (corner == null || vertex.ray() != null)) {
        return vertex;
      }
      if (corner == null
          || vertex.ray() != null
          || round == MAX_VERTICES
          || (!corners.isEmpty() && !improves(gradient, x, corner))) {
        return new Solution(
            false,
            x,
            corner == null ? new double[problem.rows()] : vertex.multipliers(),
            vertex.ray());
      }
      corners.add(corner);
      weights = bestWeights(corners, Arrays.copyOf(weights, corners.size()));
      x = combination(corners, weights);
    }
  }

  private boolean isWithin(double[] x, double[] lower, double[] upper) {
    return Checks.feasiblePoint(problem.relaxed().withLimits(lower, upper), x) != null
        && IntStream.range(0, x.length).allMatch(j -> lower[j] <= x[j] && x[j] <= upper[j]);
  }

  private boolean improves(double[] gradient, double[] x, double[] corner) {
    double gain = Vectors.dot(gradient, x, x.length) - Vectors.dot(gradient, corner, x.length);
    return gain > Tolerances.FEASIBILITY * problem.objectiveTerms(x);
  }

  private double[] bestWeights(List<double[]> corners, double[] weights) {
    int k = corners.size();
    int n = problem.variables();
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    SparseMatrix.Builder total = new SparseMatrix.Builder();
    double[] cost = new double[k];
    double[] product = new double[n];
    for (int a = 0; a < k; a++) {
      double[] corner = corners.get(a);
      Arrays.setAll(product, j -> problem.hessian().dot(j, corner));
      for (int b = 0; b < k; b++) {
        hessian.add(a, b, Vectors.dot(product, corners.get(b), n));
      }
      cost[a] = Vectors.dot(problem.cost(), corner, n);
      total.add(0, a, 1);
      effort.spend(problem.hessian().entries() + (long) k * n);
    }
    double[] lower = new double[k + 1];
    double[] upper = new double[k + 1];
    Arrays.fill(upper, 1);
    lower[k] = 1;
    double[] best =
        new QuadraticSimplex(total.build(1, k), effort)
            .descend(new Objective(hessian.build(k, k), cost), weights, lower, upper)
            .point();
    return best == null ? weights : best;
  }

  /** Built from differences, so that an entry on which all corners agree stays exact. */
  private static double[] combination(List<double[]> corners, double[] weights) {
    int heaviest = 0;
    for (int a = 0; a < weights.length; a++) {
      heaviest = weights[a] > weights[heaviest] ? a : heaviest;
    }
    double[] base = corners.get(heaviest);
    double[] x = base.clone();
    for (int a = 0; a < weights.length; a++) {
      for (int j = 0; j < x.length && weights[a] > 0; j++) {
        x[j] += weights[a] * (corners.get(a)[j] - base[j]);
      }
    }
    return x;
  }

  @Override
  public void close() {
    solver.close();
  }
}
