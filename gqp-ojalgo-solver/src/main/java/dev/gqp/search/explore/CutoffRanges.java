package dev.gqp.search.explore;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.IntervalBound;
import dev.gqp.relax.convex.Orthant;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.tree.Subsolver;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Closes infinite ranges from the best value, where f grows in every direction that they leave
 * open. Let s be the sum of the open t of an {@link Orthant}. If the quadratic part is at least δ
 * on the simplex s = 1, then f ≥ F − G·s + δs², and only a finite s can stay below the best value.
 */
public final class CutoffRanges {
  /** The relative gap to which δ is sought, and the work allowed for it. */
  private static final double ACCURACY = 0.2;

  private static final long WORK = 500_000_000;

  private CutoffRanges() {}

  /** Narrows the region to the points where f is at most the level. */
  public static void apply(Region region, double level, Subsolver subsolver, Effort effort) {
    Problem problem = region.problem();
    Orthant orthant = Orthant.of(region);
    int[] open =
        IntStream.range(0, problem.variables())
            .filter(j -> problem.isQuadratic(j) && !region.isBounded(j))
            .toArray();
    double[] lower = region.lower().clone();
    double[] upper = region.upper().clone();
    for (int j : open) {
      lower[j] = orthant.end()[j];
      upper[j] = lower[j];
    }
    if (open.length == 0 || !IntStream.of(open).allMatch(j -> Double.isFinite(lower[j]))) {
      return;
    }
    double room = level - IntervalBound.of(new Region(problem.relaxed().withLimits(lower, upper)));
    double fall = 0;
    for (int j : open) {
      Activity least = Activity.least(problem.hessian(), j, orthant.sign()[j], lower, upper);
      fall = Math.max(fall, -least.safeValue() - orthant.sign()[j] * problem.cost()[j]);
    }
    if (!Double.isFinite(room + fall)) {
      return;
    }
    double growth =
        subsolver
            .bound(
                onSimplex(problem, orthant, open),
                new GapTarget(ACCURACY, Tolerances.GAP_FLOOR, 0, 1),
                WORK,
                effort)
            .bound();
    if (!(growth > Tolerances.NARROW_RANGE && Double.isFinite(growth))) {
      return;
    }
    double reach = (fall + Math.sqrt(fall * fall + 4 * growth * Math.max(0, room))) / (2 * growth);
    for (int j : open) {
      double error = Tolerances.SMALL * (reach + Tolerances.SMALL * (1 + Math.abs(lower[j])));
      if (orthant.sign()[j] > 0) {
        region.atMost(j, lower[j] + reach, error);
      } else {
        region.atLeast(j, lower[j] - reach, error);
      }
    }
  }

  private static Problem onSimplex(Problem problem, Orthant orthant, int[] open) {
    int n = open.length;
    SparseMatrix q = problem.hessian();
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    SparseMatrix.Builder total = new SparseMatrix.Builder();
    for (int a = 0; a < n; a++) {
      total.add(0, a, 1);
      for (int at = q.start()[open[a]]; at < q.start()[open[a] + 1]; at++) {
        int b = Arrays.binarySearch(open, q.column()[at]);
        if (b >= 0) {
          hessian.add(a, b, orthant.sign()[open[a]] * orthant.sign()[open[b]] * q.value()[at]);
        }
      }
    }
    double[] lower = new double[n + 1];
    double[] upper = new double[n + 1];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    lower[n] = 1;
    upper[n] = 1;
    return Problem.ofLinearRows(
        hessian.build(n, n), new double[n], 0, total.build(1, n), lower, upper, new boolean[n]);
  }
}
