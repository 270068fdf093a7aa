package dev.gqp.search.branch;

import dev.gqp.core.numeric.Tolerances;

/** For each of some splits, the mean rise of the bound per unit of distance that it has shown. */
final class PseudoCosts {
  private final double[] sum;
  private final int[] count;

  PseudoCosts(int splits) {
    sum = new double[splits];
    count = new int[splits];
  }

  void record(int split, double risePerUnit) {
    if (Double.isFinite(risePerUnit)) {
      sum[split] += Math.max(0, risePerUnit);
      count[split]++;
    }
  }

  int count(int split) {
    return count[split];
  }

  /** A split that was never seen is taken to be the best, so that it is tried. */
  double mean(int split) {
    return count[split] == 0 ? Tolerances.ABSENT_LIMIT : sum[split] / count[split];
  }
}
