package dev.gqp.relax.convex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Cholesky;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bound for least squares in integers with a singular matrix, where a convex relaxation is flat
 * along the null space. With f written as {@link EigenSquares}, a point below the ceiling has Σₖ
 * (bₖᵀx + βₖ)² ≤ ceiling − min rest. That sphere bounds each form, and the forms are propagated and
 * probed like rows.
 */
public final class SphereBound implements Bound {
  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          Problem problem = root.problem();
          return problem.variables() <= Limits.SEMIDEFINITE
              && problem.hessian().entries() > 0
              && IntStream.range(0, problem.variables())
                  .allMatch(j -> problem.isInteger(j) && root.isBounded(j));
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          long n = root.problem().variables();
          return isSingularSumOfSquares(root, effort) ? n * n * n : NEVER;
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new SphereBound(new EigenSquares(root.problem(), effort), effort);
        }
      };

  /** Wide ranges can shrink by one step a pass. */
  private static final int MOST_PASSES = 20;

  private static final int WIDEST_PROBED = 4;

  private final EigenSquares squares;
  private final int[] variables;
  private final Effort effort;

  private SphereBound(EigenSquares squares, Effort effort) {
    this.squares = squares;
    this.effort = effort;
    variables = squares.variables;
  }

  /** Two factorisations, which mostly fail early, spare other problems the eigenvectors. */
  private static boolean isSingularSumOfSquares(Region root, Effort effort) {
    Problem problem = root.problem();
    int[] all = IntStream.range(0, problem.variables()).filter(problem::isQuadratic).toArray();
    if (IntStream.of(all).anyMatch(j -> problem.hessian().get(j, j) <= 0)) {
      return false;
    }
    double[][] half = EigenSquares.halfHessian(problem, all);
    double tiny =
        Tolerances.NULL_EIGENVALUE
            * IntStream.range(0, all.length).mapToDouble(i -> half[i][i]).max().orElse(0);
    if (!isDefinite(half, tiny, effort) || isDefinite(half, -tiny, effort)) {
      return false;
    }
    // The rest is nearly constant if its bound on the box is near its value at a corner.
    EigenSquares squares = new EigenSquares(problem, effort);
    double least = squares.leastRest(root.lower(), root.upper());
    double most =
        Math.max(
            squares.leastRest(root.lower(), root.lower()),
            squares.leastRest(root.upper(), root.upper()));
    return most - least < tiny * all.length * all.length;
  }

  private static boolean isDefinite(double[][] triangle, double shift, Effort effort) {
    double[][] shifted = new double[triangle.length][];
    for (int i = 0; i < shifted.length; i++) {
      shifted[i] = triangle[i].clone();
      shifted[i][i] += shift;
    }
    return Cholesky.of(shifted, effort::spend) != null;
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    int n = region.problem().variables();
    double[] lower = Arrays.copyOf(region.lower(), n);
    double[] upper = Arrays.copyOf(region.upper(), n);
    double ceiling = callback.ceiling();
    double bound = Double.NEGATIVE_INFINITY;
    double width = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_PASSES && totalWidth(lower, upper) < width; round++) {
      width = totalWidth(lower, upper);
      double rest = squares.leastRest(lower, upper);
      double room = (ceiling - rest) * (1 + Tolerances.CLEAR_SLACK);
      double used = propagate(lower, upper, room);
      if (used > room) {
        return new Relaxation.Proven(Math.nextUp(ceiling));
      }
      bound = Math.min(ceiling, Math.nextDown(rest + used * (1 - Tolerances.CERTAIN)));
      if (bound < callback.cutoff() && Double.isFinite(room)) {
        probe(lower, upper, room);
      }
    }
    double[] middle = new double[n];
    for (int j = 0; j < n; j++) {
      region.atLeast(j, lower[j], 0);
      region.atMost(j, upper[j], 0);
      middle[j] = (lower[j] + upper[j]) / 2;
    }
    return new Relaxation.Relaxed(bound, 0, middle, shares(lower, upper), null);
  }

  private static double totalWidth(double[] lower, double[] upper) {
    return IntStream.range(0, lower.length).mapToDouble(j -> upper[j] - lower[j]).sum();
  }

  /** Takes an end that fails off each narrow range. */
  private void probe(double[] lower, double[] upper, double room) {
    for (int j : variables) {
      if (lower[j] < upper[j] && upper[j] - lower[j] <= WIDEST_PROBED) {
        if (fails(j, upper[j], lower, upper, room)) {
          upper[j]--;
        } else if (fails(j, lower[j], lower, upper, room)) {
          lower[j]++;
        }
      }
    }
  }

  private boolean fails(int j, double value, double[] lower, double[] upper, double room) {
    double[] from = lower.clone();
    double[] to = upper.clone();
    from[j] = value;
    to[j] = value;
    return propagate(from, to, room) > room;
  }

  /**
   * Narrows the ranges to points whose squares sum to at most the room, and returns a bound on that
   * sum. It exceeds the room only if there is no such point.
   */
  private double propagate(double[] lower, double[] upper, double room) {
    double[] least = new double[squares.forms.length];
    double used = 0;
    boolean narrowed = true;
    for (int pass = 0; pass < MOST_PASSES && narrowed && used <= room; pass++) {
      narrowed = false;
      for (int k = 0; k < least.length; k++) {
        double[] form = squares.forms[k];
        double low = squares.offsets[k];
        double high = low;
        double terms = Math.abs(low);
        for (int i = 0; i < form.length; i++) {
          double a = form[i] * lower[variables[i]];
          double b = form[i] * upper[variables[i]];
          low += form[i] > 0 ? a : b;
          high += form[i] > 0 ? b : a;
          terms += Math.abs(a) + Math.abs(b);
        }
        low -= Tolerances.CERTAIN * terms;
        high += Tolerances.CERTAIN * terms;
        double distance = Math.max(0, Math.max(low, -high));
        // The other squares count as in the last pass.
        double radius = Math.sqrt(room - used + least[k]);
        least[k] = Math.max(least[k], distance * distance);
        narrowed |= narrow(form, radius - low, radius + high, lower, upper);
      }
      used = Arrays.stream(least).sum();
      effort.spend(4L * least.length * variables.length + 50);
    }
    return used;
  }

  /**
   * Narrows the ranges, given how far a form may rise above its least value and fall below its
   * greatest.
   */
  private boolean narrow(double[] form, double rise, double fall, double[] lower, double[] upper) {
    boolean narrowed = false;
    double tighter = Math.min(rise, fall);
    for (int i = 0; i < form.length && tighter >= 0; i++) {
      int j = variables[i];
      double size = Math.abs(form[i]);
      if (size * (upper[j] - lower[j]) > tighter) {
        double to = Math.min(upper[j], lower[j] + Math.floor((form[i] > 0 ? rise : fall) / size));
        double from = Math.max(lower[j], upper[j] - Math.floor((form[i] > 0 ? fall : rise) / size));
        narrowed |= to < upper[j] || from > lower[j];
        // If the ends cross, no value is left, and keeping one is a relaxation.
        lower[j] = from;
        upper[j] = Math.max(from, to);
      }
    }
    return narrowed;
  }

  /** For each variable, its greatest share of a form's range. Narrow forms count for more. */
  private double[] shares(double[] lower, double[] upper) {
    double[] shares = new double[lower.length];
    double[] width = new double[variables.length];
    for (double[] form : squares.forms) {
      Arrays.setAll(width, i -> Math.abs(form[i]) * (upper[variables[i]] - lower[variables[i]]));
      double total = Arrays.stream(width).sum() + Tolerances.SMALL;
      for (int i = 0; i < width.length; i++) {
        double share = width[i] / total;
        shares[variables[i]] = Math.max(shares[variables[i]], share * share / total);
      }
    }
    return shares;
  }
}
