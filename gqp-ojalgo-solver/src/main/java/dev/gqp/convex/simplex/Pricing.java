package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.core.sparse.SparseVector;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Follows the activities of a {@link RowList} as x moves, and chooses among them by dual steepest
 * edge (Forrest and Goldfarb, 1992). The norms start as those of a basis without rows.
 */
final class Pricing {
  /** Those whose small violation no step can mend, in the present solve. */
  final BitSet forgiven = new BitSet();

  private final RowList list;
  private final double[] x;
  private final Effort effort;
  private final SparseVector rates = new SparseVector(0);

  /** Holds all that are violated. */
  private final BitSet suspect = new BitSet();

  private double[] activity = {};
  private double[] squaredNorm = {};
  private double[] leastNorm = {};
  private int known;

  /** Those that the direction moves. */
  private int[] moved = {};

  private int movedCount;

  Pricing(RowList list, double[] x, Effort effort) {
    this.list = list;
    this.x = x;
    this.effort = effort;
  }

  /** For a new list. */
  void forget() {
    known = 0;
  }

  /** Computes the activities afresh. */
  void measure() {
    if (activity.length < list.count) {
      activity = new double[list.rows.length];
      squaredNorm = Arrays.copyOf(squaredNorm, activity.length);
      leastNorm = Arrays.copyOf(leastNorm, activity.length);
      rates.grow(activity.length);
      moved = new int[activity.length];
    }
    for (; known < list.count; known++) {
      leastNorm[known] = list.squaredNormOf(list.rows[known]);
      squaredNorm[known] = leastNorm[known];
    }
    suspect.clear();
    long work = 0;
    for (int k = 0; k < list.count; k++) {
      activity[k] = k < x.length ? x[k] : list.rows[k].activity(x);
      if (violation(k) > 0) {
        suspect.set(k);
      }
      work += 6 + list.rows[k].column().length;
    }
    effort.spend(work);
  }

  private double violation(int k) {
    return activity[k] < list.from[k] ? list.from[k] - activity[k] : activity[k] - list.to[k];
  }

  /** The constraint that x breaks most for its norm, or −1. */
  int mostViolated() {
    int worst = -1;
    double steepest = 0;
    long work = 0;
    for (int k = suspect.nextSetBit(0); k >= 0; k = suspect.nextSetBit(k + 1), work += 6) {
      double violation = violation(k);
      if (violation > 0 && violation * violation > steepest * squaredNorm[k]) {
        activity[k] = list.rows[k].activity(x);
        violation = violation(k) > list.tolerance(k, x) && !forgiven.get(k) ? violation(k) : 0;
        if (violation > 0) {
          steepest = violation * violation / squaredNorm[k];
          worst = k;
        }
        work += 4L * list.rows[k].column().length;
      }
      if (!(violation > 0)) {
        suspect.clear(k);
      }
    }
    effort.spend(work);
    return worst;
  }

  /** Takes the direction of the next move. */
  void aim(SparseVector direction) {
    rates.clear();
    long work = 0;
    for (int j = direction.next(0); j >= 0; j = direction.next(j + 1)) {
      if (direction.get(j) != 0) {
        rates.set(j, direction.get(j));
        work += 15 + 6L * list.byColumn.addTo(j, direction.get(j), rates);
      }
    }
    movedCount = rates.nonzeros(moved);
    effort.spend(work + list.count / 16);
  }

  /** Moves x along that direction, and returns the change of a linear function. */
  double move(double step, double[] cost) {
    double change = 0;
    for (int at = 0; at < movedCount; at++) {
      int k = moved[at];
      activity[k] += step * rates.get(k);
      if (k < x.length) {
        x[k] += step * rates.get(k);
        change += step * rates.get(k) * cost[k];
      }
      if (violation(k) > 0) {
        suspect.set(k);
      }
    }
    return change;
  }

  /**
   * Updates the norms as constraint k, whose weights w have that square, enters along the
   * direction.
   *
   * @param overlap the x at which each member's level is its weight times its squared length
   * @param own what k adds to the square as a member
   */
  void enter(int k, double square, double own, SparseVector overlap, double pivot) {
    long work = 0;
    for (int n = 0; n < movedCount; n++) {
      int i = moved[n];
      double ratio = rates.get(i) / pivot;
      double product = overlap.get(i < x.length ? i : 0);
      if (i >= x.length) {
        int[] column = list.rows[i].column();
        double[] value = list.rows[i].value();
        product = 0;
        for (int at = 0; at < column.length; at++) {
          product += value[at] * overlap.get(column[at]);
        }
        work += column.length;
      }
      double least = leastNorm[i] + ratio * ratio * own;
      double updated = squaredNorm[i] + ratio * (ratio * (square + own) - 2 * product);
      squaredNorm[i] = updated > least && updated < Double.POSITIVE_INFINITY ? updated : least;
      work += 8;
    }
    squaredNorm[k] = leastNorm[k] + own;
    effort.spend(work);
  }

  /**
   * The constraint that first stops x along the direction or against it, the steepest among ties;
   * or −1.
   */
  int firstBlocking(double way) {
    int first = -1;
    double nearest = Double.POSITIVE_INFINITY;
    for (int at = 0; at < movedCount; at++) {
      int k = moved[at];
      double rate = way * rates.get(k);
      // The allowance on the slack makes a steep constraint come first.
      double slack = rate > 0 ? list.to[k] - activity[k] : activity[k] - list.from[k];
      double step =
          (Math.max(0, slack) + Tolerances.OUTER_FEASIBILITY * list.length[k]) / Math.abs(rate);
      if (step < nearest && Math.abs(rate) > Tolerances.PIVOT * termsOfRate(list.rows[k])) {
        nearest = step;
        first = k;
      }
    }
    return first;
  }

  private double termsOfRate(Row row) {
    double terms = 0;
    for (int at = 0; at < row.column().length; at++) {
      terms += Math.abs(row.value()[at] * rates.get(row.column()[at]));
    }
    return terms;
  }

  double rate(int k) {
    return rates.get(k);
  }
}
