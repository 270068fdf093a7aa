package dev.gqp.core.problem;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Iterative refinement of a nearly feasible point: Gauss-Newton steps of least norm, with exact
 * residuals, until the rows hold to the point's last digits. A row joins the system once it is
 * violated, and a variable leaves it once it meets a bound.
 */
public final class Refinement {

  private static final int MAX_STEPS = 8;

  /** The share of the worth of the last digits at which a row counts as met. */
  private static final double AIM = 0.25;

  private Refinement() {}

  /** The point within its domains if that is feasible, else a feasible one near it, or null. */
  public static double @Nullable [] feasibleNear(ExactProblem problem, double[] point) {
    double[] x = problem.clamped(point);
    if (Feasibility.holds(problem, x)) {
      return x;
    }
    double[] inside = inside(problem, x);
    return inside != null ? inside : refined(problem, x, j -> true);
  }

  /** Moves only the variables that are not on a bound. */
  public static double @Nullable [] inside(ExactProblem problem, double[] x) {
    return refined(problem, x, j -> !problem.domain(j).isOnBound(x[j]));
  }

  /** Moves only the chosen continuous variables, and only a little. Null if that does not do. */
  public static double @Nullable [] refined(
      ExactProblem problem, double[] start, IntPredicate chosen) {
    double[] x = start.clone();
    double[] scale = new double[x.length];
    Arrays.setAll(
        scale,
        j -> chosen.test(j) && !problem.isInteger(j) ? Tolerances.SMALL + Math.abs(x[j]) : 0);
    BitSet active = new BitSet();
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] residual = residuals(problem, x, active);
      if (residual == null) {
        break;
      }
      double[] move = LeastSquares.solve(jacobian(problem, x, active, scale), residual);
      if (!(Vectors.largestMagnitude(move, move.length) <= Tolerances.NEARLY_FEASIBLE)) {
        break;
      }
      for (int j = 0; j < x.length; j++) {
        double moved = x[j] + scale[j] * move[j];
        x[j] = problem.domain(j).clamp(moved);
        scale[j] = x[j] == moved ? scale[j] : 0;
      }
    }
    return Feasibility.holds(problem, x) ? x : null;
  }

  /** The changes that the rows need, or null if all are met. Adds the rows to hold to the set. */
  private static double @Nullable [] residuals(ExactProblem problem, double[] x, BitSet active) {
    double[] residual = new double[problem.rows().size()];
    boolean met = true;
    for (int i = 0; i < residual.length; i++) {
      ExactRow row = problem.row(i);
      residual[i] = -Feasibility.excess(row, x);
      if (residual[i] != 0 || row.isEquation()) {
        active.set(i);
        double digits = Feasibility.worthOfLastDigits(problem, row.form(), x);
        met &= Math.abs(residual[i]) <= (digits > 0 ? AIM * digits : row.tolerance());
      }
    }
    return met ? null : residual;
  }

  private static SparseMatrix jacobian(
      ExactProblem problem, double[] x, BitSet rows, double[] scale) {
    SparseMatrix.Builder entries = new SparseMatrix.Builder();
    rows.stream()
        .forEach(
            i ->
                problem
                    .row(i)
                    .form()
                    .forEachSlope(x, (j, slope) -> entries.add(i, j, slope * scale[j])));
    return entries.build(problem.rows().size(), x.length);
  }
}
