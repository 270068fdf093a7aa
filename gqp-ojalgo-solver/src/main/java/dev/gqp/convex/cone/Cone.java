package dev.gqp.convex.cone;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The constraint v₀(x) ≥ ‖(v₁(x), v₂(x), …)‖, which one side of a quadratic row g implies on some
 * ranges. There sign·(g − limit) is Σ vₖ² − v₀².
 *
 * @param row its number among the quadratic rows
 * @param sign 1 for the upper limit, −1 for the lower
 * @param error the row's points have ‖(v₁, v₂, …)‖ ≤ (1 + error)·v₀: small pivots magnify the
 *     rounding of the data
 */
public record Cone(int row, double sign, List<Affine> forms, double error) {
  /** Null unless that side is convex on the ranges, or all but convex. */
  static @Nullable Cone of(
      int number, QuadraticRow row, double sign, double[] lower, double[] upper, Effort effort) {
    Squares squares = Squares.of(row, sign, effort);
    if (squares == null) {
      return null;
    }
    double limit = sign > 0 ? row.upper() : -row.lower();
    for (int a = 0; a < squares.shortfall.length; a++) {
      double reach = Math.max(-lower[row.column()[a]], upper[row.column()[a]]);
      limit += squares.shortfall[a] > 0 ? squares.shortfall[a] * reach * reach : 0;
    }
    List<Affine> forms =
        !Double.isFinite(limit)
            ? null
            : squares.subtracted.isEmpty()
                ? paraboloid(row, sign, limit, squares)
                : nappe(row, limit, squares, List.of(), lower, upper, Tolerances.SMALL);
    return forms == null ? null : new Cone(number, sign, forms, squares.error());
  }

  /** The cones of a row's sides that are convex on the ranges. */
  static List<Cone> allOf(
      int number, QuadraticRow row, double[] lower, double[] upper, Effort effort) {
    return DoubleStream.of(1, -1)
        .filter(sign -> Double.isFinite(sign > 0 ? row.upper() : row.lower()))
        .mapToObj(sign -> Optional.ofNullable(of(number, row, sign, lower, upper, effort)))
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * Null unless that side subtracts one square, and is a cone on the ranges to within rounding.
   *
   * @param linear rows that hold, in the quadratic row's variables alone
   */
  public static @Nullable List<Affine> hiddenIn(
      QuadraticRow row,
      double sign,
      List<Row> linear,
      double[] lower,
      double[] upper,
      Effort effort) {
    Squares squares = Squares.of(row, sign, effort);
    if (squares == null
        || squares.subtracted.isEmpty()
        || Vectors.largestMagnitude(squares.shortfall, squares.shortfall.length) > 0) {
      return null;
    }
    List<Affine> forms =
        nappe(
            row,
            sign > 0 ? row.upper() : -row.lower(),
            squares,
            linear,
            lower,
            upper,
            Tolerances.CLEAR_SLACK);
    if (forms != null) {
      // A small pivot leaves its form with few digits, and the cone must hold the true one.
      Affine axis = forms.get(0);
      double reach = 1 + squares.error();
      forms.set(0, Affine.of(axis.column(), axis.value(), reach, reach * axis.offset()));
    }
    return forms;
  }

  /** ‖F‖² ≤ T for an affine T says that (T + 1)/2 ≥ ‖((T − 1)/2, F)‖. */
  private static List<Affine> paraboloid(
      QuadraticRow row, double sign, double limit, Squares squares) {
    List<Affine> forms = new ArrayList<>();
    Affine half = Affine.of(row.column(), row.cost(), -sign / 2, Math.nextUp(limit + 1) / 2);
    if (half.column().length == 0 && limit > 0) {
      forms.add(half.withOffset(Math.nextUp(Math.sqrt(limit))));
    } else {
      forms.add(half);
      forms.add(half.withOffset((limit - 1) / 2));
    }
    squares.added.forEach(form -> forms.add(form.withOffset(0)));
    return forms;
  }

  /**
   * ‖F‖² + κ ≤ t² has two halves, and the limits must keep t ≥ −m. Then ‖(F, √κ)‖ ≤ t + 2m, and if
   * κ is negative ‖F‖ ≤ t + 2m + √−κ. Both slacks must be slight.
   */
  private static @Nullable List<Affine> nappe(
      QuadraticRow row,
      double limit,
      Squares squares,
      List<Row> linear,
      double[] lower,
      double[] upper,
      double mostSlack) {
    if (Vectors.largestMagnitude(squares.rest, squares.rest.length) > 0) {
      return null;
    }
    Affine axis = squares.subtracted.get(0);
    double kappa = squares.constant - limit - Tolerances.DATA_ROUNDING * squares.constantTerms;
    double byFactor = halfByFactor(axis, squares.added, kappa, lower, upper);
    double way =
        byFactor != 0
            ? byFactor
            : axis.least(1, lower, upper) >= axis.least(-1, lower, upper) ? 1 : -1;
    double least = byFactor != 0 ? 0 : axis.least(way, lower, upper);
    double excess = Math.sqrt(Math.max(0, -kappa));
    if (least < 0 && !linear.isEmpty() && row.column().length <= AxisSign.MOST_VARIABLES) {
      AxisSign signs = new AxisSign(row.column(), squares, linear, lower, upper);
      for (int half = -1; half <= 1; half += 2) {
        double shown = signs.least(half, excess);
        way = shown > least ? half : way;
        least = Math.max(least, shown);
      }
    }
    // No point has |t| below √κ, so a range that ends there leaves the other half out.
    double slack =
        (kappa > 0 && 2 * least > -Math.sqrt(kappa) ? 0 : 2 * Math.max(0, -least)) + excess;
    if (!(slack <= mostSlack)) {
      return null;
    }
    List<Affine> forms = new ArrayList<>();
    forms.add(Affine.of(axis.column(), axis.value(), way, way * axis.offset() + slack));
    forms.addAll(squares.added);
    if (kappa > 0) {
      forms.add(new Affine(new int[0], new double[0], Math.sqrt(kappa)));
    }
    return forms;
  }

  /**
   * The sign of t, or 0 if this does not show it. Each factor t ± F of a product has that sign, or
   * is zero, which a positive κ rules out.
   */
  private static double halfByFactor(
      Affine axis, List<Affine> others, double kappa, double[] lower, double[] upper) {
    for (Affine other : kappa < 0 ? List.<Affine>of() : others) {
      for (int k = 0; k < 4 && Arrays.equals(axis.column(), other.column()); k++) {
        double way = k < 2 ? 1 : -1;
        double least = axis.plus(k % 2 == 0 ? 1 : -1, other).least(way, lower, upper);
        if (least > 0 || (least == 0 && kappa > 0)) {
          return way;
        }
      }
    }
    return 0;
  }
}
