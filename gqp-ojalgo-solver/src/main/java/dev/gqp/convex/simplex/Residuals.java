package dev.gqp.convex.simplex;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The reduced costs r = ∇f(x̂) − Aᵀy of the variables, each with the size of its terms. The sums
 * are compensated, so their error is a share of that size however long the column.
 *
 * <p>Where a range has no end, or a very far one, a residual of rounding size still ruins a bound.
 * Such residuals are <em>doubtful</em>, and must be shown to vanish for nearby multipliers.
 */
final class Residuals {
  final SparseMatrix matrix;
  final Objective objective;
  final double[] point;
  final double[] lower;
  final double[] upper;

  /** The multipliers, less those whose sign needs a limit that is absent. */
  final double[] multipliers;

  final double[] reduced;
  final double[] sizes;

  /** The variables whose entry in {@link #reduced} has no rounding error. */
  final BitSet settled = new BitSet();

  /** The error of the others and of the multipliers, relative to their terms, beyond rounding. */
  double drift;

  /** The size of the gradient's terms, which a far point must not inflate. */
  final double largestGradientTerms;

  Residuals(
      SparseMatrix matrix,
      Objective objective,
      double[] point,
      double[] given,
      double[] lower,
      double[] upper) {
    this.matrix = matrix;
    this.objective = objective;
    this.point = point;
    this.lower = lower;
    this.upper = upper;
    int n = matrix.columns();
    multipliers = new double[matrix.rows()];
    reduced = Arrays.copyOf(objective.cost(), lower.length);
    double[] errors = new double[n];
    SparseMatrix hessian = objective.hessian();
    for (int j = 0; j < n; j++) {
      for (int at = hessian.start()[j]; point[j] != 0 && at < hessian.start()[j + 1]; at++) {
        CompensatedSum.add(point[j] * hessian.value()[at], hessian.column()[at], reduced, errors);
      }
    }
    sizes = Checks.gradientTerms(objective.hessian(), objective.cost(), point);
    largestGradientTerms =
        Math.min(
            Vectors.largestMagnitude(sizes, n),
            Tolerances.FAR + Vectors.largestMagnitude(objective.cost(), n));
    for (int i = 0; i < matrix.rows(); i++) {
      double y = given[i];
      if (y != 0 && Double.isFinite(y * limit(i, y))) {
        multipliers[i] = y;
        reduced[n + i] = y;
        for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
          double term = y * matrix.value()[at];
          CompensatedSum.add(-term, matrix.column()[at], reduced, errors);
          sizes[matrix.column()[at]] += Math.abs(term);
        }
      }
    }
    for (int j = 0; j < n; j++) {
      reduced[j] += Double.isFinite(reduced[j]) ? errors[j] : 0;
    }
  }

  /** The limit of a row that a multiplier of this sign rests on. */
  double limit(int row, double multiplier) {
    return (multiplier > 0 ? lower : upper)[sizes.length + row];
  }

  /** The variables with a far end and a residual that may be mere error. */
  int[] small() {
    return IntStream.range(0, sizes.length)
        .filter(j -> isSmall(j) && (isFar(lower, j) || isFar(upper, j)))
        .toArray();
  }

  /** Whether such a residual may point to its far end. */
  boolean isDoubtful(int j) {
    if (!isSmall(j)) {
      return false;
    }
    double error = settled.get(j) ? 0 : Tolerances.ROUNDING * sizes[j];
    return (reduced[j] > -error && isFar(lower, j)) || (reduced[j] < error && isFar(upper, j));
  }

  boolean anyDoubtful() {
    for (int j = 0; j < sizes.length; j++) {
      if (isDoubtful(j)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The multipliers, less those whose share of a doubtful residual is within its rounding. Such a
   * one can pay for much elsewhere, though only the rounding of the data has made room for it.
   */
  double[] resolvedMultipliers() {
    double[] resolved = multipliers.clone();
    for (int i = 0; i < resolved.length; i++) {
      for (int at = matrix.start()[i]; at < matrix.start()[i + 1] && resolved[i] != 0; at++) {
        int j = matrix.column()[at];
        if (Math.abs(resolved[i] * matrix.value()[at]) < 2 * Tolerances.ROUNDING * sizes[j]
            && isDoubtful(j)) {
          resolved[i] = 0;
        }
      }
    }
    return resolved;
  }

  private boolean isSmall(int j) {
    return Math.abs(reduced[j]) < Tolerances.DOUBTFUL_RESIDUAL * sizes[j];
  }

  private boolean isFar(double[] ends, int j) {
    return Math.abs(ends[j] - point[j]) > Tolerances.FAR * (1 + Math.abs(point[j]));
  }

  /**
   * Takes as zero the doubtful residuals that are within the rounding of the objective's own
   * gradient. Huge multipliers, the mark of nearly dependent rows, earn no such allowance.
   */
  void flatten() {
    flatten(largestGradientTerms);
  }

  /** The same beside a gradient whose terms have this size. */
  void flatten(double gradientTerms) {
    double largest = Tolerances.CERTAIN * gradientTerms;
    for (int j = 0; j < sizes.length; j++) {
      double rounding = Tolerances.ROUNDING * sizes[j];
      double error = settled.get(j) ? Math.abs(reduced[j]) : rounding;
      if (isDoubtful(j) && Math.abs(reduced[j]) <= rounding && error <= largest) {
        reduced[j] = 0;
        settled.set(j);
      }
    }
  }
}
