package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.SparseMatrix;
import java.util.stream.DoubleStream;

/**
 * A lower bound that holds for any point x̂ and any row multipliers y, however they were found.
 *
 * <p>With r = (∇f(x̂) − Aᵀy, y), the tangent of f at x̂ is f(x̂) + rᵀ(z − ẑ), and each term of that
 * sum has a least value on its coordinate's range. For convex f the tangent lies below f.
 *
 * @param drop the least value of rᵀ(z − ẑ), possibly −∞
 * @param reduced r
 * @param terms the size of the row terms that rounding errors of {@code drop} are relative to
 * @param allowance how much lower the drop may be at a point that only nearly meets the rows
 * @param magnifies whether that is no longer small beside the objective
 */
public record DualBound(
    double drop, double[] reduced, double terms, double allowance, boolean magnifies) {

  /** For the objective, whose slope towards a far end counts as zero within its own rounding. */
  public static DualBound of(
      SparseMatrix matrix,
      Objective objective,
      double[] point,
      double[] multipliers,
      double[] lower,
      double[] upper,
      Effort effort) {
    Residuals residuals = new Residuals(matrix, objective, point, multipliers, lower, upper);
    if (residuals.anyDoubtful()) {
      double[] resolved = residuals.resolvedMultipliers();
      residuals = new Residuals(matrix, objective, point, resolved, lower, upper);
      residuals.flatten();
      if (residuals.anyDoubtful()) {
        residuals = new Residuals(matrix, objective, point, resolved, lower, upper);
        residuals = Correction.of(residuals, effort);
        residuals.flatten();
      }
    }
    return of(residuals, true);
  }

  /** Like {@link #of}, but it changes no multiplier whose row has two limits. */
  public static DualBound keepingMultipliers(
      SparseMatrix matrix,
      Objective objective,
      double[] point,
      double[] multipliers,
      double[] lower,
      double[] upper) {
    Residuals residuals = new Residuals(matrix, objective, point, multipliers, lower, upper);
    // In a large problem the slopes of many variables can add up in one multiplier.
    residuals.flatten(
        DoubleStream.of(Checks.gradientTerms(objective.hessian(), objective.cost(), point))
            .map(terms -> Math.min(terms, residuals.largestGradientTerms))
            .sum());
    return of(residuals, true);
  }

  /**
   * As the multipliers stand. Where a range has a far end, the others are stronger but slower.
   *
   * @param tolerant whether it must hold for points that miss rounded rows by their tolerance
   */
  static DualBound uncorrected(
      SparseMatrix matrix,
      double[] cost,
      double[] point,
      double[] multipliers,
      double[] lower,
      double[] upper,
      boolean tolerant) {
    return of(
        new Residuals(matrix, Objective.linear(cost), point, multipliers, lower, upper), tolerant);
  }

  /** For a range or for emptiness, where no slope is too small to count. */
  public static DualBound strict(
      SparseMatrix matrix,
      double[] cost,
      double[] point,
      double[] multipliers,
      double[] lower,
      double[] upper,
      Effort effort) {
    Residuals residuals =
        new Residuals(matrix, Objective.linear(cost), point, multipliers, lower, upper);
    if (residuals.anyDoubtful()) {
      residuals =
          new Residuals(
              matrix, residuals.objective, point, residuals.resolvedMultipliers(), lower, upper);
    }
    return of(residuals.anyDoubtful() ? Correction.of(residuals, effort) : residuals, true);
  }

  /**
   * Farkas: whether the multipliers bound the zero function above zero, so that no point exists.
   */
  static boolean provesEmpty(
      SparseMatrix matrix, double[] multipliers, double[] lower, double[] upper, Effort effort) {
    double[] zero = new double[matrix.columns()];
    double[] nearest = zero.clone();
    Vectors.clampAll(nearest, lower, upper);
    DualBound bound = strict(matrix, zero, nearest, multipliers, lower, upper, effort);
    return bound.isPositive(effort);
  }

  /** Whether the drop is above zero at every feasible point. */
  public boolean isPositive(Effort effort) {
    double margin = drop - Tolerances.CERTAIN * terms;
    if (margin > 0 && margin <= allowance) {
      effort.run().countNearMiss();
    }
    return margin > allowance;
  }

  private static DualBound of(Residuals residuals, boolean tolerant) {
    SparseMatrix matrix = residuals.matrix;
    double[] point = residuals.point;
    double[] reduced = residuals.reduced;
    CompensatedSum sum = new CompensatedSum();
    double terms = 0;
    double allowance = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      double y = residuals.multipliers[i];
      if (y != 0) {
        double limit = residuals.limit(i, y);
        sum.add(y * (limit - matrix.accurateDot(i, point)));
        terms += Math.abs(y) * (Math.abs(limit) + matrix.absoluteDot(i, point));
        allowance += Math.abs(y) * matrix.allowance(i);
      }
    }
    double objectiveSize =
        residuals.largestGradientTerms * (1 + Vectors.largestMagnitude(point, point.length));
    boolean swamps = tolerant && terms > Tolerances.FAR * objectiveSize;
    double doubt = Tolerances.DATA_ROUNDING + residuals.drift;
    for (int j = 0; j < point.length; j++) {
      double size = residuals.settled.get(j) ? Math.abs(reduced[j]) : residuals.sizes[j];
      if (size == 0) {
        continue;
      }
      double down = residuals.lower[j] - point[j];
      double up = residuals.upper[j] - point[j];
      if (Math.abs(reduced[j]) > doubt * size) {
        sum.add(reduced[j] * (reduced[j] > 0 ? down : up));
        terms += size * Math.abs(reduced[j] > 0 ? down : up);
      } else {
        // The sign is not known, so the farther end counts.
        reduced[j] = 0;
        terms += size * Math.max(-down, up) / 2;
      }
    }
    double drop = sum.value() - (swamps ? terms * toleranceOfRoundedRows(residuals) / 2 : 0);
    terms *= 1 + 4 * residuals.drift / Tolerances.ROUNDING;
    return new DualBound(
        Double.isFinite(drop + terms) ? drop : Double.NEGATIVE_INFINITY,
        reduced,
        terms,
        allowance,
        allowance > Tolerances.MAGNIFIED_TOLERANCE * objectiveSize);
  }

  /**
   * Multipliers that swamp the objective can turn the rounding of the data into a proof. It must
   * then hold for points within the rows' tolerance too, which is this share of the terms.
   */
  private static double toleranceOfRoundedRows(Residuals residuals) {
    SparseMatrix matrix = residuals.matrix;
    double loose = 0;
    double all = Double.MIN_NORMAL;
    for (int i = 0; i < matrix.rows(); i++) {
      double y = residuals.multipliers[i];
      if (y == 0) {
        continue;
      }
      boolean rounded = !isShort(residuals.limit(i, y));
      double ofRow = 0;
      for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
        rounded |= !isShort(matrix.value()[at]);
        ofRow += Math.abs(matrix.value()[at]);
      }
      all += Math.abs(y) * ofRow;
      loose += rounded ? Math.abs(y) * ofRow * matrix.relativeTolerance(i) : 0;
    }
    return loose / all;
  }

  /** A number of few binary digits, such as 10001 or 2.5, is no rounded datum in any scaling. */
  private static boolean isShort(double datum) {
    return (float) datum == datum;
  }

  /**
   * The drop, less what rounding may have added to it. Where the multipliers magnify the rows'
   * tolerance so much that it could be worth another optimum, it is charged too.
   */
  public double safeDrop() {
    return drop - Tolerances.ROUNDING * terms - (magnifies ? allowance : 0);
  }
}
