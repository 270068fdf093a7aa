package dev.gqp.core.problem;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks the search's points and rays in doubles. {@link Feasibility} has the last word. */
public final class Checks {

  private Checks() {}

  /** The point moved onto the limits and whole numbers it nearly meets, or null if infeasible. */
  public static double @Nullable [] feasiblePoint(Problem problem, double[] candidate) {
    int n = problem.variables();
    double[] x = Arrays.copyOf(candidate, n);
    for (int j = 0; j < n; j++) {
      x[j] = Math.max(problem.lower()[j], Math.min(x[j], problem.upper()[j]));
      if (!Double.isFinite(x[j])) {
        return null;
      }
      if (problem.isInteger(j)) {
        if (!isWhole(x[j])) {
          return null;
        }
        x[j] = Math.rint(x[j]);
      } else if (isOnLimit(x[j], problem.lower()[j])) {
        x[j] = problem.lower()[j];
      } else if (isOnLimit(x[j], problem.upper()[j])) {
        x[j] = problem.upper()[j];
      }
    }
    for (int i = 0; i < problem.rows(); i++) {
      if (!problem.switches().hasRow(i) && !holds(problem, i, x)) {
        return null;
      }
    }
    for (Constraints kind : problem.constraints()) {
      if (!kind.holdAt(problem, x)) {
        return null;
      }
    }
    return x;
  }

  /** Whether the integers are whole, and a small step should mend the quadratic rows. */
  public static boolean isNearlyFeasible(Problem problem, double[] x) {
    return IntStream.range(0, x.length).allMatch(j -> !problem.isInteger(j) || isWhole(x[j]))
        && problem.quadraticRows().rows().stream()
            .allMatch(
                row ->
                    row.violation(x)
                        <= Tolerances.NEARLY_FEASIBLE
                            * (Tolerances.SMALL + row.terms(x, j -> true)));
  }

  /** Whether a row holds at a point whose integers are whole. */
  public static boolean holds(Problem problem, int row, double[] x) {
    double violation = violation(problem, row, x);
    return violation <= 0 || violation <= RowTolerance.ofCandidate(problem, row, x);
  }

  /** Whether it is proven that the point misses the row by more than a feasible one may. */
  public static boolean breaks(Problem problem, int row, double[] x) {
    double violation = violation(problem, row, x);
    return violation > 0 && violation > RowTolerance.ofProof(problem, row, x);
  }

  private static double violation(Problem problem, int row, double[] x) {
    SparseMatrix matrix = problem.matrix();
    double lower = problem.lower()[problem.variables() + row];
    double upper = problem.upper()[problem.variables() + row];
    if (problem.switches().hasRow(row)) {
      lower = problem.switches().limit(row, false, x, x);
      upper = problem.switches().limit(row, true, x, x);
    }
    double activity = matrix.accurateDot(row, x);
    double error = Tolerances.ROUNDING * matrix.absoluteDot(row, x);
    if (activity - error >= lower && activity + error <= upper) {
      return 0;
    }
    return Math.max(-matrix.excess(row, x, lower), matrix.excess(row, x, upper));
  }

  /** Whether a point misses no row by more than the rounding of its terms. */
  public static boolean isAccurate(Problem problem, double[] x) {
    int n = problem.variables();
    for (int i = 0; i < problem.rows(); i++) {
      double activity = problem.matrix().dot(i, x);
      double miss = Math.max(problem.lower()[n + i] - activity, activity - problem.upper()[n + i]);
      if (miss > Tolerances.CERTAIN * problem.matrix().absoluteDot(i, x)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isOnLimit(double value, double limit) {
    return Math.abs(value - limit) <= Tolerances.ROUNDING * (1 + Math.abs(value));
  }

  public static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= Tolerances.INTEGRALITY;
  }

  /** Whether no limit blocks the direction, and f falls without end along it from the point. */
  public static boolean isRay(Problem problem, double[] point, double[] direction) {
    int n = problem.variables();
    double[] moves = problem.coordinatesOf(direction);
    for (int j = 0; j < moves.length; j++) {
      double noise =
          j < n ? 0 : Tolerances.CANCELLATION * problem.matrix().absoluteDot(j - n, direction);
      if (!Double.isFinite(moves[j])
          || (moves[j] > noise && Double.isFinite(problem.upper()[j]))
          || (moves[j] < -noise && Double.isFinite(problem.lower()[j]))) {
        return false;
      }
    }
    if (!problem.quadraticRows().rows().stream().allMatch(row -> recedes(row, point, direction))) {
      return false;
    }
    Curvature curvature = Curvature.along(problem.hessian(), direction);
    if (curvature.value() < -Tolerances.CERTAIN * curvature.terms()) {
      return true;
    }
    double[] gradient = problem.gradient(point);
    double[] terms = gradientTerms(problem.hessian(), problem.cost(), point);
    double slope = 0;
    double slopeTerms = 0;
    double sensitivity = 0;
    for (int j = 0; j < n; j++) {
      slope += gradient[j] * direction[j];
      slopeTerms += terms[j] * Math.abs(direction[j]);
      sensitivity += Math.abs(problem.hessian().dot(j, direction)) * (1 + Math.abs(point[j]));
    }
    // The slope cᵀd + (Qd)ᵀx must not be owed to the slack that a feasible x is allowed.
    return !curvature.isPositive()
        && slope < -Tolerances.CANCELLATION * slopeTerms - Tolerances.POINT_ERROR * sensitivity;
  }

  /** Whether neither the slope nor the curvature of a row leads towards one of its limits. */
  private static boolean recedes(QuadraticRow row, double[] point, double[] direction) {
    double[] d = row.valuesIn(direction);
    Curvature curvature = Curvature.along(row.hessian(), d);
    double slope = Vectors.dot(row.gradient(point), d, d.length);
    return (Double.isInfinite(row.upper()) || (slope <= 0 && !curvature.isPositive()))
        && (Double.isInfinite(row.lower()) || (slope >= 0 && !curvature.isNegative()));
  }

  /** For each entry of Qx + c, the size that its rounding error is relative to. */
  public static double[] gradientTerms(SparseMatrix hessian, double[] cost, double[] x) {
    double[] terms = new double[cost.length];
    for (int j = 0; j < terms.length; j++) {
      double sum = Math.abs(cost[j]);
      for (int at = hessian.start()[j]; at < hessian.start()[j + 1]; at++) {
        sum +=
            Math.abs(hessian.value()[at]) * (Math.abs(x[hessian.column()[at]]) + Tolerances.SMALL);
      }
      terms[j] = sum;
    }
    return terms;
  }
}
