package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.core.sparse.SparseVector;

/**
 * The ratio test with long steps: a member that cannot mend the violation within its span goes to
 * its other limit, and the test goes on. Each multiplier may lose the allowance over its span.
 */
final class RatioTest {
  private final RowBasis basis;
  private final Seats seats;
  private final Effort effort;

  // What each member can mend over its span, and those for which that is positive.
  private final double[] effect;
  private final int[] blocking;

  private double longest;

  RatioTest(RowBasis basis, Seats seats, Effort effort) {
    this.basis = basis;
    this.seats = seats;
    this.effort = effort;
    effect = new double[basis.size];
    blocking = new int[basis.size];
  }

  /** The longest dual step that the last test allows. */
  double longest() {
    return longest;
  }

  /**
   * The member that leaves for the row that was last expressed, or −1. Writes the levels' changes.
   */
  int leaving(
      Row row, double way, double violation, double[] y, double allowance, SparseVector flips) {
    int count = 0;
    double largest = 0;
    for (int at = 0; at < basis.usedCount; at++) {
      int p = basis.used[at];
      effect[p] = seats.side[p] * way * basis.weight.get(p) * seats.span[p];
      largest = seats.isEquation[p] ? largest : Math.max(largest, Math.abs(effect[p]));
      if (effect[p] > 0 && !seats.isEquation[p]) {
        blocking[count++] = p;
      }
    }
    effort.spend(20L * basis.usedCount);
    int passed = 0;
    double left = violation;
    while (passed < count) {
      longest = Double.POSITIVE_INFINITY;
      for (int at = passed; at < count; at++) {
        int p = blocking[at];
        longest =
            Math.min(
                longest,
                (Math.max(0, seats.side[p] * y[p]) + allowance * seats.leeway[p])
                    * seats.span[p]
                    / effect[p]);
      }
      int first = passed;
      int best = -1;
      for (int at = passed; at < count; at++) {
        int p = blocking[at];
        if (seats.side[p] * y[p] * seats.span[p] <= longest * effect[p]) {
          blocking[at] = blocking[passed];
          blocking[passed++] = p;
          left -= effect[p];
          best = best < 0 || effect[p] > effect[best] ? p : best;
        }
      }
      effort.spend(6L * (count - first));
      if (best < 0) {
        return -1;
      }
      if (left <= Tolerances.PIVOT * violation
          && effect[best] > Tolerances.PIVOT * largest
          && (effect[best] > Tolerances.SMALL * largest
              || basis.isSound(row, best, basis.edge(best)))) {
        for (int at = 0; at < first; at++) {
          flip(blocking[at], flips);
        }
        return best;
      }
    }
    return -1;
  }

  private void flip(int p, SparseVector flips) {
    double before = seats.level[p];
    seats.seat(p, -seats.side[p]);
    flips.set(p, seats.level[p] - before);
  }
}
