package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.core.sparse.SparseLu;
import dev.gqp.core.sparse.SparseVector;
import java.util.Arrays;

/**
 * As many independent constraints as there are columns, with the sparse factors of their matrix. A
 * member is a row, or the range of one column. Each step costs the same however many other rows the
 * LP has.
 */
final class RowBasis {
  final int size;
  final Row[] members;

  /** The last row that was expressed is Σ weight·member over the positions in {@code used}. */
  final SparseVector weight;

  final int[] used;
  int usedCount;

  private final SparseLu factors;
  private final SparseVector edge;
  private final SparseVector scratch;
  private final Row[] ranges;
  private final Effort effort;

  /** Whether the factors are those of the members. A stop may come in the midst of making them. */
  private boolean factorised;

  RowBasis(int size, Effort effort) {
    this.size = size;
    this.effort = effort;
    weight = new SparseVector(size);
    edge = new SparseVector(size);
    scratch = new SparseVector(size);
    used = new int[size];
    factors = new SparseLu(size, effort);
    ranges = new Row[size];
    Arrays.setAll(ranges, j -> new Row(new int[] {j}, new double[] {1}, Double.NaN, Double.NaN));
    members = ranges.clone();
  }

  /** Stands for whatever limits the column has. */
  Row rangeOf(int column) {
    return ranges[column];
  }

  static boolean isRange(Row row) {
    return Double.isNaN(row.lower());
  }

  void reset() {
    become(ranges);
  }

  /** Takes other members. The next refresh replaces those that are not independent. */
  @SuppressWarnings("ReferenceEquality") // A row is shared, never copied.
  void become(Row[] wanted) {
    for (int p = 0; p < size; p++) {
      factorised &= members[p] == wanted[p];
      members[p] = wanted[p];
    }
  }

  /** Factorises again if that is due. Returns whether the members are still the same. */
  boolean refreshIfWorn() {
    return (factorised && !factors.isWorn()) || refresh();
  }

  boolean refresh() {
    factorised = false;
    boolean regular = factors.factorise(members, this::rangeOf);
    factorised = true;
    return regular;
  }

  boolean isUpdated() {
    return factors.isUpdated();
  }

  /** Sets the weights of a row. */
  void express(Row row) {
    weight.clear();
    for (int at = 0; at < row.column().length; at++) {
      weight.set(row.column()[at], row.value()[at]);
    }
    factors.solveTransposed(weight);
    usedCount = weight.nonzeros(used);
  }

  /** Turns changes of the members' levels into the change of x. */
  void solve(SparseVector levels) {
    factors.solve(levels);
  }

  /** What raising one member's level by 1 does to x. The next call overwrites it. */
  SparseVector edge(int p) {
    edge.clear();
    edge.set(p, 1);
    factors.solve(edge);
    return edge;
  }

  /** Whether a weight is more than an error of the factors: the member's edge gives it too. */
  boolean isSound(Row row, int p, SparseVector along) {
    double rate = 0;
    double terms = 0;
    for (int at = 0; at < row.column().length; at++) {
      double term = row.value()[at] * along.get(row.column()[at]);
      rate += term;
      terms += Math.abs(term);
    }
    return Math.abs(rate - weight.get(p)) < Tolerances.NARROW_RANGE * Math.abs(rate)
        && Math.abs(rate) > Tolerances.PIVOT * terms;
  }

  /** Puts the row that was last expressed in the place of a member. */
  void exchange(int p, Row row) {
    factors.replace(p, weight);
    members[p] = row;
  }

  /** Corrects x until each member is at its level. Returns whether that has worked. */
  boolean place(double[] level, double[] x) {
    for (int round = 0; round < 3; round++) {
      boolean accurate = true;
      scratch.clear();
      for (int p = 0; p < size; p++) {
        double miss = level[p] - members[p].activity(x);
        if (miss != 0) {
          scratch.set(p, miss);
          accurate =
              accurate
                  && Math.abs(miss)
                      <= Tolerances.CERTAIN * (Tolerances.SMALL + members[p].terms(x));
        }
      }
      effort.spend(15L * size);
      if (accurate) {
        return true;
      }
      factors.solve(scratch);
      for (int j = scratch.next(0); j >= 0; j = scratch.next(j + 1)) {
        x[j] += scratch.get(j);
      }
    }
    return false;
  }

  /** The y with cost = Σ y·member, refined once. */
  double[] multipliers(double[] cost) {
    double[] y = new double[size];
    addWeightsOf(cost, y);
    double[] rest = cost.clone();
    double[] terms = new double[size];
    for (int p = 0; p < size; p++) {
      for (int at = 0; y[p] != 0 && at < members[p].column().length; at++) {
        rest[members[p].column()[at]] -= y[p] * members[p].value()[at];
        terms[members[p].column()[at]] += Math.abs(y[p] * members[p].value()[at]);
      }
    }
    for (int j = 0; j < size; j++) {
      rest[j] = Math.abs(rest[j]) <= Tolerances.ROUNDING * terms[j] ? 0 : rest[j];
    }
    addWeightsOf(rest, y);
    effort.spend(20L * size);
    return y;
  }

  private void addWeightsOf(double[] row, double[] y) {
    scratch.clear();
    for (int j = 0; j < size; j++) {
      if (row[j] != 0) {
        scratch.set(j, row[j]);
      }
    }
    factors.solveTransposed(scratch);
    for (int p = scratch.next(0); p >= 0; p = scratch.next(p + 1)) {
      y[p] += scratch.get(p);
    }
  }
}
