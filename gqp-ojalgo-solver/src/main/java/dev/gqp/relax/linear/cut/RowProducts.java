package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Row;
import dev.gqp.relax.linear.lifting.Linearisation;
import dev.gqp.relax.linear.lifting.RowFactor;
import java.util.List;
import java.util.function.Consumer;

/**
 * The slack of a linear row times that of a bound of a variable y is not negative. A product with y
 * that has no column is replaced by the better of its McCormick estimates. Pooling models depend on
 * these cuts.
 */
final class RowProducts implements LinearSeparator {
  private final List<RowFactor> pairs;
  private final Linearisation lifted;
  private final CutSum sum;
  private final Effort effort;

  RowProducts(Linearisation lifted, Effort effort) {
    this.effort = effort;
    this.lifted = lifted;
    pairs = RowFactor.allOf(lifted, effort);
    sum = new CutSum(lifted.columns());
  }

  boolean applies() {
    return !pairs.isEmpty();
  }

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    for (RowFactor pair : pairs) {
      int y = pair.factor();
      for (int signs = 0; signs < 4 && lower[y] < upper[y]; signs++) {
        double ofRow = signs < 2 ? 1 : -1;
        double ofBound = signs % 2 == 0 ? 1 : -1;
        double limit = ofRow > 0 ? pair.row().lower() : pair.row().upper();
        double end = (ofBound > 0 ? lower : upper)[y];
        if (Double.isFinite(limit + end)
            && expand(pair, ofRow * ofBound, limit, end, x, lower, upper, false) < 0) {
          expand(pair, ofRow * ofBound, limit, end, x, lower, upper, true);
          Row cut = sum.take(lower, upper);
          if (cut != null) {
            cuts.accept(cut.allowing(pair.row().allowance() * (upper[y] - lower[y])));
          }
        }
      }
      effort.spend(30L * pair.product().length);
    }
  }

  /** The value at x of an estimate from above of sign·(aᵀx − limit)(y − end). */
  private double expand(
      RowFactor pair,
      double sign,
      double limit,
      double end,
      double[] x,
      double[] lower,
      double[] upper,
      boolean record) {
    int y = pair.factor();
    double value = -sign * limit * (x[y] - end);
    if (record) {
      sum.add(y, -sign * limit);
      sum.addConstant(sign * limit * end);
    }
    for (int at = 0; at < pair.product().length; at++) {
      int j = pair.row().column()[at];
      double a = sign * pair.row().value()[at];
      if (pair.product()[at] >= 0) {
        value += a * (x[pair.product()[at]] - end * x[j]);
        if (record) {
          sum.add(pair.product()[at], a);
          sum.add(j, -a * end);
        }
        continue;
      }
      // a(xⱼ − p)(y − q) ≤ 0 at two corners (p, q).
      double p = lower[j];
      double q = (a > 0 ? upper : lower)[y];
      double otherQ = (a > 0 ? lower : upper)[y];
      if (j == y && lifted.isBinary(y)) {
        // A binary's square is its chord.
        q = upper[y];
      } else if (!(a * (x[j] - p) * (x[y] - q) >= a * (x[j] - upper[j]) * (x[y] - otherQ))
          && Double.isFinite(upper[j] + otherQ)) {
        p = upper[j];
        q = otherQ;
      }
      if (!Double.isFinite(p + q)) {
        return Double.POSITIVE_INFINITY;
      }
      value += a * ((q - end) * x[j] + p * (x[y] - q));
      if (record) {
        sum.add(j, a * (q - end));
        sum.add(y, a * p);
        sum.addConstant(-a * p * q);
      }
    }
    return value;
  }
}
