package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import java.util.SplittableRandom;

/** The limit at which each member of a {@link RowBasis} sits, and how far it could move. */
final class Seats {
  /** Ties are broken by this many times what the ratio test may lose. */
  static final double PERTURBATION = 100;

  // For each member: 1 at its lower limit and −1 at its upper one, that limit, and its most slack.
  final double[] side;
  final double[] level;
  final double[] span;
  final boolean[] isEquation;

  /**
   * For each member: what its multiplier may be off by, for each unit of error in the objective. A
   * narrow span earns no more, since others inherit the error when the member leaves.
   */
  final double[] leeway;

  /** For each member: its squared length, or zero for a range. */
  final double[] square;

  private final RowBasis basis;
  private final RowList list;
  private final Effort effort;

  Seats(RowBasis basis, RowList list, Effort effort) {
    this.basis = basis;
    this.list = list;
    this.effort = effort;
    side = new double[basis.size];
    level = new double[basis.size];
    span = new double[basis.size];
    isEquation = new boolean[basis.size];
    leeway = new double[basis.size];
    square = new double[basis.size];
  }

  void seat(int p, double at) {
    Row row = basis.members[p];
    side[p] = at;
    square[p] = RowBasis.isRange(row) ? 0 : list.squaredNormOf(row);

    level[p] = list.impliedLimit(row, at);
    double other = list.impliedLimit(row, -at);
    isEquation[p] = list.limit(row, 1) == list.limit(row, -1);
    span[p] =
        Math.abs(other - level[p])
            + Tolerances.NEGLIGIBLE_ENTRY * (Tolerances.SMALL + Math.abs(level[p]));
    leeway[p] = 1 / Math.max(span[p], Vectors.largestMagnitude(row.value(), row.value().length));
  }

  /** Seats each member where its multiplier wants it, and perturbs those against ties. */
  double[] start(double[] cost, double[] x, double allowance, SplittableRandom random) {
    double[] y = basis.multipliers(cost);
    for (int p = 0; p < y.length; p++) {
      Row row = basis.members[p];
      double activity = row.activity(x);
      double nearer = activity - list.limit(row, 1) <= list.limit(row, -1) - activity ? 1 : -1;
      if (RowBasis.isRange(row)
          && Double.isInfinite((nearer > 0 ? list.lower : list.upper)[row.column()[0]])) {
        nearer = -nearer;
      }
      seat(p, nearer);
      if (side[p] * y[p] < -PERTURBATION * allowance * leeway[p]) {
        seat(p, -side[p]);
      }
      y[p] =
          isEquation[p]
              ? y[p]
              : side[p]
                  * Math.max(
                      side[p] * y[p],
                      PERTURBATION * allowance * random.nextDouble(1, 2) * leeway[p]);
    }
    effort.spend(50L * y.length);
    return y;
  }
}
