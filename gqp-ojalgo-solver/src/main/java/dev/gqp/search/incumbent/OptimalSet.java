package dev.gqp.search.incumbent;

import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The minimisers of f on one convex face.
 *
 * @param point one in the set's relative interior
 * @param tight the constraints that are tight on the whole set
 * @param integers the values of the integer variables
 */
record OptimalSet(double[] point, boolean isolated, BitSet tight, long[] integers) {

  /**
   * From one minimiser x, the others are the feasible x + Σ αₖdₖ with zero slope, for the flat
   * directions dₖ. The mean of the extremes of every coordinate over those is in the interior.
   */
  static OptimalSet around(
      Problem problem, double[] minimiser, List<double[]> flat, Effort effort) {
    double[] z = problem.coordinatesOf(minimiser);
    double[] point = minimiser.clone();
    int k = flat.size();
    double[] sum = new double[k];
    int moves = 0;
    if (k > 0) {
      Problem steps = stepsWithin(problem, z, flat);
      QuadraticSimplex simplex = new QuadraticSimplex(steps.matrix(), effort);
      for (int facet = 0; facet < 2 * z.length; facet++) {
        double[] cost = new double[k];
        steps.matrix().addRowTo(Facet.coordinate(facet), Facet.inward(facet), cost);
        double[] step = simplex.minimise(cost, steps.lower(), steps.upper()).point();
        if (step != null
            && Vectors.dot(cost, step, k)
                < -Tolerances.CLEAR_SLACK
                    * (Tolerances.SMALL + Math.abs(z[Facet.coordinate(facet)]))) {
          Vectors.axpy(1, step, sum, k);
          moves++;
        }
      }
    }
    for (int a = 0; a < k && moves > 0; a++) {
      Vectors.axpy(sum[a] / (moves + 1), flat.get(a), point, point.length);
    }
    double[] checked = Checks.feasiblePoint(problem, point);
    double[] chosen = checked != null ? checked : minimiser;
    long[] integers =
        IntStream.range(0, point.length)
            .filter(problem::isInteger)
            .mapToLong(j -> (long) minimiser[j])
            .toArray();
    return new OptimalSet(chosen, moves == 0, tightAt(problem, chosen), integers);
  }

  /**
   * The polyhedron of the α, cut off at 1: one row per coordinate, and a last one for the slope.
   */
  private static Problem stepsWithin(Problem problem, double[] z, List<double[]> flat) {
    int k = flat.size();
    int n = problem.variables();
    double[] gradient = problem.gradient(z);
    double[] terms = Checks.gradientTerms(problem.hessian(), problem.cost(), z);
    SparseMatrix.Builder rows = new SparseMatrix.Builder();
    double[] lower = new double[k + z.length + 1];
    double[] upper = new double[lower.length];
    for (int a = 0; a < k; a++) {
      double[] direction = flat.get(a);
      double size = 0;
      for (int j = 0; j < z.length; j++) {
        rows.add(j, a, direction[j]);
        size += j < n ? terms[j] * Math.abs(direction[j]) : 0;
      }
      double slope = Vectors.dot(gradient, direction, n);
      rows.add(z.length, a, Math.abs(slope) > Tolerances.CANCELLATION * size ? slope : 0);
      upper[a] = 1 / Vectors.largestMagnitude(direction, n);
      lower[a] = -upper[a];
    }
    for (int j = 0; j < z.length; j++) {
      lower[k + j] = Math.min(0, problem.lower()[j] - z[j]);
      upper[k + j] = Math.max(0, problem.upper()[j] - z[j]);
    }
    return Problem.ofLinearRows(
        new SparseMatrix.Builder().build(k, k),
        new double[k],
        0,
        rows.build(z.length + 1, k),
        lower,
        upper,
        new boolean[k]);
  }

  private static BitSet tightAt(Problem problem, double[] point) {
    double[] z = problem.coordinatesOf(point);
    BitSet tight = new BitSet();
    for (int facet = 0; facet < 2 * z.length; facet++) {
      int j = Facet.coordinate(facet);
      double size =
          j < point.length ? Math.abs(z[j]) : problem.matrix().absoluteDot(j - point.length, point);
      tight.set(
          facet,
          Math.abs(z[j] - Facet.limit(facet, problem.lower(), problem.upper()))
              <= Tolerances.CANCELLATION * (1 + size));
    }
    return tight;
  }

  boolean contains(OptimalSet other) {
    return Arrays.equals(integers, other.integers) && tight.stream().allMatch(other.tight::get);
  }
}
