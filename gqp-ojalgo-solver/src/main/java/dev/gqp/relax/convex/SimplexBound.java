package dev.gqp.relax.convex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Cholesky;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bound for a region that one equation confines to a simplex. With weights w ≥ 0 on its
 * corners, f − level = wᵀBw. Setting the positive entries off the diagonal of B to zero only lowers
 * that, so f stays above the level if what remains is positive definite. Where few edges of the
 * simplex dip near the minimum, one small factorisation is the whole proof.
 */
public final class SimplexBound {
  private final Problem problem;
  private final Effort effort;
  private final int[] free;

  /** Corner a is the anchor moved by step[a] along variable free[a]. */
  private final double[] anchor;

  private final double[] step;
  private final double[] gradient;
  private final double atAnchor;

  private final double error;

  private SimplexBound(
      Problem problem,
      int[] free,
      double[] anchor,
      double[] step,
      double stepError,
      Effort effort) {
    this.problem = problem;
    this.effort = effort;
    this.free = free;
    this.anchor = anchor;
    this.step = step;

    gradient = problem.accurateGradient(anchor);
    atAnchor = problem.objective(anchor);
    error = stepError * largestTerms();
    effort.spend(3L * problem.hessian().entries());
  }

  /** The simplex of the first equation that holds every variable, or null if there is none. */
  public static @Nullable SimplexBound of(Region region, Effort effort) {
    int row = rowOf(region);
    return row < 0 ? null : ofRow(region, row, effort);
  }

  /** The first equation that holds every variable, or −1. */
  public static int rowOf(Region region) {
    Problem problem = region.problem();
    int n = problem.variables();
    for (int i = 0; i < problem.rows() && n <= Limits.SIMPLEX_CORNERS; i++) {
      if (region.isFixed(n + i) && problem.matrix().entries(i) == n) {
        return i;
      }
    }
    return -1;
  }

  private static @Nullable SimplexBound ofRow(Region region, int row, Effort effort) {
    Problem problem = region.problem();
    SparseMatrix matrix = problem.matrix();
    int n = problem.variables();
    double sign = Math.signum(matrix.get(row, 0));
    double[] anchor = new double[n];
    Arrays.setAll(
        anchor, j -> (sign * matrix.get(row, j) > 0 ? region.lower() : region.upper())[j]);
    double rest = region.lower()[n + row] - matrix.accurateDot(row, anchor);
    double terms = Math.abs(region.lower()[n + row]) + matrix.absoluteDot(row, anchor);
    int[] free = IntStream.range(0, n).filter(j -> !region.isFixed(j)).toArray();
    if (!(sign * rest > Tolerances.SMALL * terms) || free.length == 0) {
      return null;
    }
    double[] step = IntStream.of(free).mapToDouble(j -> rest / matrix.get(row, j)).toArray();
    return new SimplexBound(
        problem, free, anchor, step, Tolerances.CERTAIN * terms / Math.abs(rest), effort);
  }

  public int corners() {
    return free.length;
  }

  /** The point with these weights on the corners. */
  public double[] pointAt(double[] weights) {
    double[] x = anchor.clone();
    for (int a = 0; a < free.length; a++) {
      x[free[a]] += weights[a] * step[a];
    }
    return x;
  }

  /** The most by which an entry of M may be wrong. */
  public double formError() {
    return error;
  }

  /** The lowest point on the edges of the simplex. Other constraints may cut it off. */
  public double[] bestOnEdges() {
    double[] corners = new double[free.length];
    double[] best = anchor;
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < free.length; a++) {
      double[] form = formRow(a);
      corners[a] = form[a];
      for (int b = 0; b <= a; b++) {
        double bend = corners[a] + corners[b] - 2 * form[b];
        double t = bend > 0 ? Vectors.clamp((corners[a] - form[b]) / bend, 0, 1) : 0;
        double value = corners[a] + t * (2 * (form[b] - corners[a]) + t * bend);
        if (value < least) {
          least = value;
          best = anchor.clone();
          best[free[a]] += (1 - t) * step[a];
          best[free[b]] += t * step[b];
        }
      }
    }
    return best;
  }

  /** Whether f is proven to stay above the level on the simplex. */
  public boolean reaches(double level) {
    double safeLevel = level + error;
    double[][] kept = new double[free.length][];
    BitSet dipping = new BitSet();
    for (int a = 0; a < free.length; a++) {
      kept[a] = formRow(a);
      kept[a][a] = (kept[a][a] - safeLevel) * (1 - Tolerances.CANCELLATION);
      if (!(kept[a][a] > 0)) {
        return false;
      }
      for (int b = 0; b < a; b++) {
        kept[a][b] = Math.min(0, kept[a][b] - safeLevel);
        if (kept[a][b] != 0) {
          dipping.set(a);
          dipping.set(b);
        }
      }
    }
    int[] corners = dipping.stream().toArray();
    double[][] block = Packed.newTriangle(corners.length);
    for (int a = 0; a < corners.length; a++) {
      for (int b = 0; b <= a; b++) {
        block[a][b] = kept[corners[a]][corners[b]];
      }
    }
    return Cholesky.of(block, effort::spend) != null && !effort.run().rejectsFactorisation();
  }

  /** Whether f is flat or concave between two corners. Q alone decides, so M's error has no say. */
  public boolean isNotConvex(int a, int b) {
    SparseMatrix q = problem.hessian();
    double first = step[a] * step[a] * q.get(free[a], free[a]);
    double second = step[b] * step[b] * q.get(free[b], free[b]);
    double cross = 2 * step[a] * step[b] * q.get(free[a], free[b]);
    return first + second - cross <= Tolerances.ROUNDING * (Math.abs(first) + Math.abs(second));
  }

  /** Row a, up to the diagonal, of the matrix M with f = wᵀMw. */
  public double[] formRow(int a) {
    double[] q = new double[problem.variables()];
    problem.hessian().addRowTo(free[a], step[a], q);
    double[] form = new double[a + 1];
    for (int b = 0; b <= a; b++) {
      form[b] =
          atAnchor + (step[a] * gradient[free[a]] + step[b] * (gradient[free[b]] + q[free[b]])) / 2;
    }
    effort.spend(4L * q.length);
    return form;
  }

  /** The size that the error of any entry of M is relative to. */
  private double largestTerms() {
    double[] slopes = Checks.gradientTerms(problem.hessian(), problem.cost(), anchor);
    double[] steps = new double[slopes.length];
    for (int a = 0; a < free.length; a++) {
      steps[free[a]] = step[a];
    }
    double largest = 0;
    for (int j : free) {
      largest =
          Math.max(
              largest, Math.abs(steps[j]) * (slopes[j] + problem.hessian().absoluteDot(j, steps)));
    }
    return problem.objectiveTerms(anchor) + largest;
  }
}
