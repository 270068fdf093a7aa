package dev.gqp.relax.linear.cut;

import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.OnOff;
import dev.gqp.core.problem.Row;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.List;
import java.util.function.Consumer;

/**
 * If a binary t holds x at h while it is 0, then (x − h)² ≥ 2r(x − h) − r²t for any r (Frangioni
 * and Gentile, 2006).
 */
final class Perspectives implements LinearSeparator {
  /** A smaller t counts as this, which keeps r finite. */
  private static final double LEAST_SHARE = 1e-6;

  private final Linearisation lifted;
  private final CutSum sum;

  Perspectives(Linearisation lifted) {
    this.lifted = lifted;
    sum = new CutSum(lifted.columns());
  }

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    for (OnOff pair : lifted.switchedSquares) {
      int j = pair.variable();
      double h = pair.held();
      double share = Math.abs(x[pair.binary()] - pair.off());
      double r =
          Vectors.clamp((x[j] - h) / Math.max(share, LEAST_SHARE), lower[j] - h, upper[j] - h);
      if (x[lifted.columnOf(j, j)] - 2 * h * x[j] + h * h < 2 * r * (x[j] - h) - r * r * share) {
        offer(pair, r, lower, upper, cuts);
      }
    }
  }

  @Override
  public void seed(double[] lower, double[] upper, Consumer<Row> cuts) {
    for (OnOff pair : lifted.switchedSquares) {
      double above = upper[pair.variable()] - pair.held();
      double below = lower[pair.variable()] - pair.held();
      for (double share : Double.isFinite(above - below) ? Tangents.SEEDS : List.<Double>of()) {
        offer(pair, share * (above > -below ? above : below), lower, upper, cuts);
      }
    }
  }

  private void offer(OnOff pair, double r, double[] lower, double[] upper, Consumer<Row> cuts) {
    int j = pair.variable();
    double h = pair.held();
    double way = pair.on(lifted.problem) - pair.off();
    sum.add(lifted.columnOf(j, j), 1);
    sum.add(j, -2 * h);
    sum.add(j, -2 * r);
    sum.add(pair.binary(), r * r * way);
    sum.addConstant(h * h);
    sum.addConstant(2 * r * h);
    sum.addConstant(-r * r * way * pair.off());
    Row cut = sum.take(lower, upper);
    if (cut != null) {
      cuts.accept(cut.allowing(2 * Math.abs(r) * pair.allowance()));
    }
  }
}
