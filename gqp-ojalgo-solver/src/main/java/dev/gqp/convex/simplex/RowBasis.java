package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * As many independent constraints as there are columns, with the dense inverse of their matrix. A
 * member is a row, or the range of one column. Each step costs the same however many other rows the
 * LP has, and visits only nonzeros.
 */
final class RowBasis {
  /** From one nonzero in this many, the vectorised loop is faster. */
  private static final int DENSE = 3;

  final int size;
  final Row[] members;

  /** The last row that was expressed is Σ weight·member over the positions in {@code used}. */
  final double[] weight;

  final int[] used;
  int usedCount;

  /** xⱼ = Σₚ inverse[j][p]·(the level of member p). */
  private final double[][] inverse;

  private final Row[] ranges;
  private final Effort effort;
  private int exchanges;

  RowBasis(int size, Effort effort) {
    this.size = size;
    this.effort = effort;
    members = new Row[size];
    weight = new double[size];
    used = new int[size];
    inverse = new double[size][size];
    ranges = new Row[size];
    Arrays.setAll(ranges, j -> new Row(new int[] {j}, new double[] {1}, Double.NaN, Double.NaN));
    reset();
  }

  /** Stands for whatever limits the column has. */
  Row rangeOf(int column) {
    return ranges[column];
  }

  static boolean isRange(Row row) {
    return Double.isNaN(row.lower());
  }

  void reset() {
    for (int j = 0; j < size; j++) {
      Arrays.fill(inverse[j], 0);
      inverse[j][j] = 1;
      members[j] = ranges[j];
    }
    exchanges = 0;
    effort.spend((long) size * size / 6);
  }

  /** Computes the inverse afresh if it has had many updates. */
  void refreshIfWorn() {
    if (exchanges > 200 + 4 * size) {
      refresh();
    }
  }

  void refresh() {
    Row[] wanted = members.clone();
    reset();
    become(wanted);
  }

  /**
   * Exchanges members until they are the wanted ones, as far as those are independent. No other row
   * stays.
   */
  @SuppressWarnings("ReferenceEquality") // A row is shared, never copied.
  void become(Row[] wanted) {
    Set<Row> missing = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Row> order = new ArrayList<>();
    for (int p = 0; p < size; p++) {
      Row row =
          wanted[p] != members[p] && isRange(wanted[p]) ? ranges[wanted[p].column()[0]] : wanted[p];
      if (row != members[p] && missing.add(row)) {
        order.add(row);
      }
    }
    boolean[] spare = new boolean[size];
    for (int p = 0; p < size; p++) {
      spare[p] =
          members[p] != wanted[p]
              && !isSameRange(members[p], wanted[p])
              && !missing.remove(members[p]);
    }
    // Short rows first leave the least fill.
    order.removeIf(row -> !missing.contains(row));
    order.sort(Comparator.comparingInt(row -> row.column().length));
    effort.spend(2L * size + 100L * order.size());
    for (Row row : order) {
      express(row);
      clean(row);
      int best = -1;
      for (int k = 0; k < usedCount; k++) {
        int p = used[k];
        best = spare[p] && (best < 0 || Math.abs(weight[p]) > Math.abs(weight[best])) ? p : best;
      }
      if (best >= 0 && isSound(row, best)) {
        spare[best] = false;
        exchange(best, row);
      }
    }
    for (int p = 0; p < size; p++) {
      if (spare[p] && !isRange(members[p])) {
        expel(p);
      }
    }
  }

  /** A row that is not wanted need not be valid, so some range takes its place. */
  private void expel(int p) {
    int best = 0;
    for (int j = 0; j < size; j++) {
      best = Math.abs(inverse[j][p]) > Math.abs(inverse[best][p]) ? j : best;
    }
    express(ranges[best]);
    exchange(p, ranges[best]);
  }

  private static boolean isSameRange(Row one, Row another) {
    return isRange(one) && isRange(another) && one.column()[0] == another.column()[0];
  }

  /** Sets the weights of a row. */
  void express(Row row) {
    Arrays.fill(weight, 0);
    for (int at = 0; at < row.column().length; at++) {
      Vectors.axpy(row.value()[at], inverse[row.column()[at]], weight, size);
    }
    usedCount = 0;
    for (int p = 0; p < size; p++) {
      if (weight[p] != 0) {
        used[usedCount++] = p;
      }
    }
    effort.spend((long) size * (4 + row.column().length) / 3);
  }

  /** Whether a weight is more than an error of the inverse: refinement would hardly change it. */
  boolean isSound(Row row, int p) {
    double change = 0;
    for (int at = 0; at < row.column().length; at++) {
      change += row.value()[at] * inverse[row.column()[at]][p];
    }
    double terms = termsOf(row, p);
    for (int k = 0; k < usedCount; k++) {
      Row member = members[used[k]];
      for (int at = 0; at < member.column().length; at++) {
        double term = weight[used[k]] * member.value()[at] * inverse[member.column()[at]][p];
        change -= term;
        terms += Math.abs(term);
      }
      effort.spend(5L * member.column().length);
    }
    return Math.abs(change) < Tolerances.NARROW_RANGE * Math.abs(weight[p])
        && Math.abs(weight[p]) > Tolerances.PIVOT * terms;
  }

  /** Zeroes the weights that are such residues. They would fill the inverse with noise. */
  void clean(Row row) {
    int kept = 0;
    for (int k = 0; k < usedCount; k++) {
      int p = used[k];
      if (row.column().length == 1
          || Math.abs(weight[p]) > Tolerances.NEGLIGIBLE_ENTRY * termsOf(row, p)) {
        used[kept++] = p;
      } else {
        weight[p] = 0;
      }
    }
    effort.spend(2L * usedCount * row.column().length);
    usedCount = kept;
  }

  private double termsOf(Row row, int p) {
    double terms = 0;
    for (int at = 0; at < row.column().length; at++) {
      terms += Math.abs(row.value()[at] * inverse[row.column()[at]][p]);
    }
    return terms;
  }

  /** Puts the row that was last expressed in the place of a member. */
  void exchange(int p, Row row) {
    double pivot = weight[p];
    long work = 3L * size;
    boolean dense = DENSE * usedCount > size;
    for (double[] line : inverse) {
      if (line[p] != 0) {
        double factor = line[p] / pivot;
        if (dense) {
          Vectors.axpy(-factor, weight, line, size);
        }
        for (int k = 0; k < usedCount && !dense; k++) {
          int q = used[k];
          double entry = line[q] - factor * weight[q];
          line[q] = Math.abs(entry) <= Tolerances.NEGLIGIBLE_ENTRY * Math.abs(line[q]) ? 0 : entry;
        }
        line[p] = factor;
        work += dense ? size / 3 : 3 * usedCount / 2;
      }
    }
    members[p] = row;
    exchanges++;
    effort.spend(work);
  }

  /** Adds to x what raising one member's level by a step does to it. */
  void move(int p, double step, double[] x) {
    for (int j = 0; j < size; j++) {
      x[j] += step * inverse[j][p];
    }
  }

  /** Corrects x until each member is at its level. Returns whether that has worked. */
  boolean place(double[] level, double[] x) {
    for (int round = 0; round < 3; round++) {
      boolean accurate = true;
      usedCount = 0;
      for (int p = 0; p < size; p++) {
        weight[p] = level[p] - members[p].activity(x);
        if (weight[p] != 0) {
          used[usedCount++] = p;
          accurate =
              accurate
                  && Math.abs(weight[p])
                      <= Tolerances.CERTAIN * (Tolerances.SMALL + members[p].terms(x));
        }
      }
      effort.spend(15L * size);
      if (accurate) {
        return true;
      }
      for (int j = 0; j < size; j++) {
        x[j] += Vectors.dot(inverse[j], weight, size);
      }
      effort.spend((long) size * size / 2);
    }
    return false;
  }

  /** The y with cost = Σ y·member, refined once. */
  double[] multipliers(double[] cost) {
    double[] y = new double[size];
    double[] rest = cost.clone();
    for (int round = 0; round < 2; round++) {
      for (int j = 0; j < size; j++) {
        if (Math.abs(rest[j]) > 0) {
          Vectors.axpy(rest[j], inverse[j], y, size);
          effort.spend(size / 3);
        }
      }
      System.arraycopy(cost, 0, rest, 0, size);
      double[] terms = new double[size];
      for (int p = 0; p < size; p++) {
        for (int at = 0; at < members[p].column().length && y[p] != 0; at++) {
          rest[members[p].column()[at]] -= y[p] * members[p].value()[at];
          terms[members[p].column()[at]] += Math.abs(y[p] * members[p].value()[at]);
        }
      }
      Arrays.setAll(rest, j -> Math.abs(rest[j]) <= Tolerances.ROUNDING * terms[j] ? 0 : rest[j]);
    }
    return y;
  }
}
