package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the multipliers of some rows prove of an LP.
 *
 * @param bound +∞ if it has no point, −∞ if nothing is proven
 * @param noise how much of a shortfall of the bound may be rounding error
 * @param allowance how much lower the bound may be at a point that only nearly meets the rows
 * @param point where the solver stopped, if anywhere
 * @param reduced the reduced cost of each column
 */
public record Certificate(
    double bound,
    double noise,
    double allowance,
    double @Nullable [] point,
    double[] reduced,
    List<Row> rows,
    double[] multipliers) {
  static final Certificate EMPTY = without(Double.POSITIVE_INFINITY);
  static final Certificate NONE = without(Double.NEGATIVE_INFINITY);

  /** A loss of this share of the gap makes it worth while to correct the multipliers. */
  private static final double BEARABLE_LOSS = 0.01;

  private static Certificate without(double bound) {
    return new Certificate(bound, 0, 0, null, new double[0], List.of(), new double[0]);
  }

  /** The limits of the columns, and the rows in use with their multipliers. */
  record Evidence(double[] lower, double[] upper, List<Row> rows, double[] multipliers) {
    Certificate bounding(double[] cost, double[] x, double gap, boolean strict, Effort effort) {
      SparseMatrix matrix = Row.matrixOf(rows, x.length);
      double[] from = limits(lower, false);
      double[] to = limits(upper, true);
      effort.spend(40L * x.length + 12L * matrix.entries());
      // Where a quadratic row only touches the region, the largest multipliers are those of its
      // envelopes, which are no rounded data.
      DualBound dual = DualBound.uncorrected(matrix, cost, x, multipliers, from, to, false);
      if (!(-dual.safeDrop() <= BEARABLE_LOSS * gap)) {
        dual =
            strict
                ? DualBound.strict(matrix, cost, x, multipliers, from, to, effort)
                : DualBound.of(matrix, Objective.linear(cost), x, multipliers, from, to, effort);
      }
      double terms = 0;
      for (int j = 0; j < x.length; j++) {
        terms += Math.abs(cost[j] * x[j]);
      }
      double bound =
          Vectors.accurateDot(cost, x, x.length) + dual.safeDrop() - Tolerances.ROUNDING * terms;
      return Double.isFinite(bound)
          ? new Certificate(
              bound,
              Tolerances.BOUND_NOISE * (terms + dual.terms()),
              dual.allowance(),
              x,
              dual.reduced(),
              rows,
              multipliers)
          : new Certificate(Double.NEGATIVE_INFINITY, 0, 0, x, dual.reduced(), rows, multipliers);
    }

    boolean provesEmpty(boolean correct, Effort effort) {
      SparseMatrix matrix = Row.matrixOf(rows, lower.length);
      double[] from = limits(lower, false);
      double[] to = limits(upper, true);
      double[] nearest = new double[lower.length];
      Vectors.clampAll(nearest, lower, upper);
      effort.spend(40L * lower.length + 12L * matrix.entries());
      DualBound quick =
          DualBound.uncorrected(
              matrix, new double[lower.length], nearest, multipliers, from, to, true);
      return quick.isPositive(effort)
          || (correct && DualBound.provesEmpty(matrix, multipliers, from, to, effort));
    }

    /** Those of the columns, and then those of the rows. */
    double[] limits(double[] ofColumns, boolean isUpper) {
      double[] limits = Arrays.copyOf(ofColumns, ofColumns.length + rows.size());
      for (int i = 0; i < rows.size(); i++) {
        limits[ofColumns.length + i] = isUpper ? rows.get(i).upper() : rows.get(i).lower();
      }
      return limits;
    }
  }
}
