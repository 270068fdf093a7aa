package dev.gqp.reduce;

import dev.gqp.problem.Activity;
import dev.gqp.problem.Problem;
import dev.gqp.problem.SparseMatrix;
import dev.gqp.problem.Tolerances;
import java.util.Arrays;

/**
 * Describes the same polyhedron with fewer limits, and takes fixed variables out of the objective.
 * All variables and rows keep their numbers. Fixed variables stay in their rows, so that tolerances
 * remain relative to the terms that the model really has.
 */
public final class Presolve {
  private final Problem original;
  private Problem given;
  private final int variables;
  private double[] lower;
  private double[] upper;

  /** For the lower and the upper limit of each variable, the row it came from, or −1. */
  private final int[][] source;

  private boolean infeasible;
  private final Problem reduced;

  public Presolve(Problem original) {
    this.original = original;
    given = original;
    variables = given.variables();
    lower = given.lower().clone();
    upper = given.upper().clone();
    source = new int[2][variables];
    Arrays.fill(source[0], -1);
    Arrays.fill(source[1], -1);
    for (int i = 0; i < given.rows(); i++) {
      absorbShortRow(i);
    }
    for (int j = 0; j < variables; j++) {
      settleLimits(j);
    }
    given = BigM.separate(given.withLimits(lower, upper));
    lower = given.lower().clone();
    upper = given.upper().clone();
    for (int i = 0; i < given.rows(); i++) {
      if (!given.switches().hasRow(i)) {
        IntegerRows.round(given, i, lower, upper);
        settleLimits(variables + i);
      }
    }

    for (int i = 0; i < given.rows() && !infeasible; i++) {
      if (!given.switches().hasRow(i)) {
        dropImpliedLimits(i, 1);
        dropImpliedLimits(i, -1);
      }
    }
    reduced = withoutFixedTerms();
  }

  /** Whether the limits contradict each other. */
  public boolean isInfeasible() {
    return infeasible;
  }

  public Problem reduced() {
    return reduced;
  }

  /** Turns a row with one variable into limits on it. */
  private void absorbShortRow(int row) {
    SparseMatrix matrix = given.matrix();
    int own = variables + row;
    if (matrix.entries(row) > 1) {
      return;
    }
    IntegerRows.round(given, row, lower, upper);
    if (matrix.entries(row) == 0) {
      infeasible |= lower[own] > 0 || upper[own] < 0;
    } else {
      int j = matrix.column()[matrix.start()[row]];
      double a = matrix.value()[matrix.start()[row]];
      double from = (a > 0 ? lower[own] : upper[own]) / a + 0.0;
      double to = (a > 0 ? upper[own] : lower[own]) / a + 0.0;
      if (from > lower[j]) {
        lower[j] = from;
        source[0][j] = row;
      }
      if (to < upper[j]) {
        upper[j] = to;
        source[1][j] = row;
      }
    }
    lower[own] = Double.NEGATIVE_INFINITY;
    upper[own] = Double.POSITIVE_INFINITY;
  }

  private void settleLimits(int j) {
    if (given.isInteger(j)) {
      roundInwards(j);

    } else if ((j < variables || lower[j] < upper[j])
        && Double.isFinite(upper[j] - lower[j])
        && Math.abs(upper[j] - lower[j]) <= Tolerances.ROUNDING * Math.abs(lower[j])) {

      double value = lower[j] == given.lower()[j] ? lower[j] : upper[j];
      lower[j] = value;
      upper[j] = value;
    }
    infeasible |=
        lower[j] > upper[j]
            || lower[j] == Double.POSITIVE_INFINITY
            || upper[j] == Double.NEGATIVE_INFINITY;
  }

  private void roundInwards(int j) {
    lower[j] = (isNearlyWhole(lower[j]) ? Math.rint(lower[j]) : Math.ceil(lower[j])) + 0.0;
    upper[j] = (isNearlyWhole(upper[j]) ? Math.rint(upper[j]) : Math.floor(upper[j])) + 0.0;
  }

  private static boolean isNearlyWhole(double limit) {
    return Math.abs(limit - Math.rint(limit)) <= Tolerances.ROUNDING * Math.abs(limit);
  }

  /**
   * Drops the limits that one row makes redundant, such as x ≤ 1 on a simplex: they would pass for
   * facets. The proof uses only the ends that give the least value of sign·aᵀx, and those stay.
   */
  private void dropImpliedLimits(int row, double sign) {
    SparseMatrix matrix = given.matrix();
    int own = variables + row;
    Activity least = Activity.least(matrix, row, sign, lower, upper);
    if (least.infinite() > 0) {
      return;
    }
    double[] floors = sign > 0 ? lower : upper;
    if (lower[own] < upper[own]
        && least.sum() >= sign * floors[own]
        && least.terms() < Tolerances.EXACT_INTEGERS) {
      floors[own] = -sign * Double.POSITIVE_INFINITY;
    }
    double room = sign * (sign > 0 ? upper : lower)[own] - least.sum();
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int j = matrix.column()[at];
      double a = sign * matrix.value()[at];
      double reach = Math.abs(a) * (upper[j] - lower[j]);
      if (!given.isInteger(j)
          && reach > 0
          && Double.isFinite(room)
          && room <= reach
          && least.terms() * Tolerances.SMALL <= reach) {
        (a > 0 ? upper : lower)[j] = Math.copySign(Double.POSITIVE_INFINITY, a);
      }
    }
  }

  private Problem withoutFixedTerms() {
    double[] fixed = new double[variables];
    boolean any = false;
    for (int j = 0; j < variables; j++) {
      any |= lower[j] == upper[j];
      fixed[j] = lower[j] == upper[j] ? lower[j] : 0;
    }
    if (!any) {
      return given.withLimits(lower, upper);
    }
    SparseMatrix q = given.hessian();
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    double[] cost = given.gradient(fixed);
    for (int j = 0; j < variables; j++) {
      if (lower[j] == upper[j]
          || Math.abs(cost[j]) <= Tolerances.ROUNDING * q.absoluteDot(j, fixed)) {
        cost[j] = 0;
      }
      for (int at = q.start()[j]; at < q.start()[j + 1] && lower[j] < upper[j]; at++) {
        if (lower[q.column()[at]] < upper[q.column()[at]]) {
          hessian.add(j, q.column()[at], q.value()[at]);
        }
      }
    }
    return given
        .withLimits(lower, upper)
        .withObjective(hessian.build(variables, variables), cost, given.objective(fixed));
  }

  /** The multipliers of all coordinates of the given problem, from those of the reduced rows. */
  public double[] multipliers(double[] point, double[] ofRows) {
    double[] all = Arrays.copyOf(given.gradient(point), original.coordinates());
    for (int i = 0; i < original.rows(); i++) {
      all[variables + i] = ofRows[i];
      original.matrix().addRowTo(i, -ofRows[i], all);
    }
    for (int j = 0; j < variables; j++) {
      int row = source[all[j] > 0 ? 0 : 1][j];
      if (given.isInteger(j)) {
        continue;
      }
      if (point[j] != (all[j] > 0 ? lower[j] : upper[j])) {
        all[j] = 0;
      } else if (row >= 0) {
        all[variables + row] = all[j] / original.matrix().get(row, j);
        all[j] = 0;
      }
    }
    return all;
  }
}
