package dev.gqp.node.propagate;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Constraints;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import java.util.BitSet;
import java.util.List;

/** Tightens ranges row by row, and excludes the row limits that cannot be reached. */
public final class Propagation {
  private static final int MAX_ROUNDS = 8;

  private final Problem problem;
  private final SparseMatrix columns;
  private final List<Constraints> constraints;
  private final Effort effort;
  private final BitSet rows = new BitSet();
  private final BitSet moved = new BitSet();

  /** Takes the transpose of the problem's matrix. */
  public Propagation(Problem problem, SparseMatrix columns, Effort effort) {
    this.problem = problem;
    this.columns = columns;
    this.effort = effort;
    constraints = problem.constraints();
  }

  /** The whole polyhedron, with the ranges that its rows imply one at a time. */
  public static Region rangesOf(Problem problem, Effort effort) {
    Region ranges = new Region(problem);
    new Propagation(problem, problem.matrix().transpose(), effort).apply(ranges);
    return ranges;
  }

  public void apply(Region region) {
    int n = problem.variables();
    BitSet changed = region.changed();
    for (int round = 0; round < MAX_ROUNDS && !changed.isEmpty() && !region.isEmpty(); round++) {
      rows.clear();
      moved.clear();
      for (int j = changed.nextSetBit(0); j >= 0; j = changed.nextSetBit(j + 1)) {
        if (j >= n) {
          rows.set(j - n);
          continue;
        }
        for (int at = columns.start()[j]; at < columns.start()[j + 1]; at++) {
          rows.set(columns.column()[at]);
        }
        moved.set(j);
      }
      changed.clear();
      for (int i = rows.nextSetBit(0); i >= 0 && !region.isEmpty(); i = rows.nextSetBit(i + 1)) {
        propagate(region, i, 1);
        propagate(region, i, -1);
        effort.spend(20 + 12L * problem.matrix().entries(i));
      }
      for (Constraints kind : constraints) {
        effort.spend(kind.propagate(region, moved, rows));
      }
    }
  }

  /** Uses the least value of sign·aᵀx against the limits on both sides. */
  private void propagate(Region region, int row, double sign) {
    SparseMatrix matrix = problem.matrix();
    int own = problem.variables() + row;
    Activity least = Activity.least(matrix, row, sign, region.lower(), region.upper());
    double allowance = matrix.allowance(row);
    double floor = sign * (sign > 0 ? region.lower() : region.upper())[own];
    double ceiling = sign * (sign > 0 ? region.upper() : region.lower())[own];
    if (least.infinite() == 0
        && least.sum() - Tolerances.FEASIBILITY * (Tolerances.SMALL + least.terms())
            > floor + allowance) {
      region.exclude(sign > 0 ? Facet.lower(own) : Facet.upper(own));
    }
    if (least.infinite() > 1 || Double.isInfinite(ceiling)) {
      return;
    }
    double error = Tolerances.CERTAIN * (least.terms() + Math.abs(ceiling));
    double room = ceiling - least.sum();

    if (least.infinite() == 0 && room < 0) {
      if (-room > allowance + Tolerances.FEASIBILITY * least.terms() + error
          || breaksWhenFixed(region, row)) {
        region.markEmpty();
        return;
      }
      room = 0;
    }
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int j = matrix.column()[at];
      double a = sign * matrix.value()[at];
      double end = a > 0 ? region.lower()[j] : region.upper()[j];
      if (Double.isFinite(end)
          ? least.infinite() == 0 && room < Math.abs(a) * region.width(j)
          : true) {
        double limit = (Double.isFinite(end) ? end : 0) + room / a;
        if (a > 0) {
          region.atMost(j, limit, error / a, allowance / a);
        } else {
          region.atLeast(j, limit, error / -a, allowance / -a);
        }
      }
    }
  }

  /** Once all its variables are fixed, a row is judged as a point is. */
  private boolean breaksWhenFixed(Region region, int row) {
    SparseMatrix matrix = problem.matrix();
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      if (!region.isFixed(matrix.column()[at])) {
        return false;
      }
    }
    return region.isSettled(problem.variables() + row)
        && Checks.breaks(problem, row, region.lower());
  }
}
