package dev.gqp.node.face;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.RowSpace;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ties a computed face to the original rows. A tangent of f at x̂ is a lower bound only if f is
 * convex along x − x̂, and where the rows are nearly dependent, a point that meets them to rounding
 * can be far off the face on which convexity was shown. This measures how far.
 *
 * @param rows the face's equations
 * @param weight for each of them, its largest coefficient of a variable that moves
 * @param amplification the distance from the face per unit of weighted residual; +∞ if the face
 *     itself is in doubt
 */
public record Anchoring(int[] rows, double[] weight, double amplification) {
  /** For a convexity that holds in the whole space. */
  public static final Anchoring NEEDLESS = new Anchoring(new int[0], new double[0], 0);

  /** Takes the computed directions of the region's face, along which its integers move too. */
  public static Anchoring of(Region region, double[][] directions, Effort effort) {
    Problem problem = region.problem();
    int n = problem.variables();
    int[] moving = IntStream.range(0, n).filter(j -> !region.isFixed(j)).toArray();
    int rank = moving.length - directions.length;
    int[] rows = new int[rank];
    double[] weight = new double[rank];
    RowSpace span = new RowSpace(moving.length);
    double[] dense = new double[n];
    for (int i = 0; i < problem.rows() && span.basis().size() < rank; i++) {
      if (region.isFixed(n + i)) {
        Arrays.fill(dense, 0);
        problem.matrix().addRowTo(i, 1, dense);
        double[] row = new double[moving.length];
        Arrays.setAll(row, k -> dense[moving[k]]);
        int next = span.basis().size();
        rows[next] = i;
        weight[next] = Vectors.largestMagnitude(row, row.length);
        span.add(row, weight[next], 1 / Tolerances.CANCELLATION);
        effort.spend(n + span.work());
      }
    }
    Anchoring anchoring = new Anchoring(rows, weight, span.distance());
    return span.basis().size() == rank && anchoring.holds(problem, directions)
        ? anchoring
        : new Anchoring(rows, weight, Double.POSITIVE_INFINITY);
  }

  /** Whether each direction is close to one that keeps the rows exactly. */
  private boolean holds(Problem problem, double[][] directions) {
    for (double[] direction : directions) {
      double size = Vectors.largestMagnitude(direction, problem.variables());
      for (int k = 0; k < rows.length; k++) {
        double residual = Math.abs(problem.matrix().dot(rows[k], direction)) / weight[k];
        if (amplification * residual > Tolerances.EQUATION_DRIFT * size) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether rounding in the rows moves the face so little that a bound can rest on it. */
  public boolean isFirm() {
    return amplification * Tolerances.DATA_ROUNDING <= Tolerances.EQUATION_DRIFT;
  }

  /**
   * The most by which the tangent at x̂ of a quadratic can exceed it in the region, if its Hessian
   * H is convex on the face. With x − x̂ = d + e and d in the face, that is |eᵀH(x − x̂)| +
   * ½|eᵀHe|.
   */
  public double excess(SparseMatrix hessian, Region region, double[] point) {
    if (amplification == Double.POSITIVE_INFINITY) {
      return hessian.entries() == 0 ? 0 : amplification;
    }
    double offset = offset(region, point);
    double size = 1 + Vectors.largestMagnitude(point, point.length);
    if (offset <= Tolerances.CERTAIN * size) {
      return 0;
    }
    double[] reach = new double[point.length];
    for (int j = 0; j < reach.length; j++) {
      double distance = Math.max(point[j] - region.lower()[j], region.upper()[j] - point[j]);
      boolean flatFarOut = distance > Tolerances.FAR * size && isFirm();
      reach[j] = offset + (flatFarOut ? size : distance);
    }
    double sum = 0;
    for (int j = 0; j < reach.length; j++) {
      sum += region.isFixed(j) ? 0 : hessian.absoluteDot(j, reach);
    }
    return offset * sum;
  }

  private double offset(Region region, double[] point) {
    SparseMatrix matrix = region.problem().matrix();
    double residual = 0;
    for (int k = 0; k < rows.length; k++) {
      double missed = matrix.dot(rows[k], point) - region.lower()[point.length + rows[k]];
      double rounding = Tolerances.DATA_ROUNDING * matrix.absoluteDot(rows[k], point);
      residual = Math.max(residual, (Math.abs(missed) + rounding) / weight[k]);
    }
    return amplification * residual;
  }
}
