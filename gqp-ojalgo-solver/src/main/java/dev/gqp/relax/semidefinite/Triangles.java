package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import java.util.Arrays;

/** Finds the most broken triangles, by trying all. */
final class Triangles implements Separator {
  private static final int TRIANGLES_PER_VARIABLE = 5;

  /** Each scan starts from this share of the violation that the last one settled on. */
  private static final double THRESHOLD_DECAY = 0.6;

  private final Lifting lifting;
  private final CutPool pool;
  private final Effort effort;
  private final int wanted;
  private final long[] found;
  private final double[] violation;
  private int count;
  private double threshold;

  Triangles(Lifting lifting, CutPool pool, Effort effort) {
    this.lifting = lifting;
    this.pool = pool;
    this.effort = effort;
    wanted = TRIANGLES_PER_VARIABLE * lifting.variables;
    found = new long[2 * wanted + 1];
    violation = new double[found.length];
  }

  /** They pay where variables sit on their ends; elsewhere they only slow the projection. */
  @Override
  public boolean applies() {
    return lifting.isBoxLike();
  }

  @Override
  public void separate(double[][] moments, int rounds) {
    threshold =
        Math.max(
            Tolerances.SMALL, count < wanted / 2 ? threshold / 4 : threshold * THRESHOLD_DECAY);
    count = 0;
    for (int i = 1; i < lifting.variables && rounds > 1; i++) {
      for (int j = 1; j < i; j++) {
        scan(i, j, moments[i], moments[j]);
      }
      effort.spend((long) i * i);
    }
    keepWorst();
    for (int k = 0; k < count; k++) {
      pool.add(found[k], 0);
    }
    effort.spend(200L * count);
  }

  /** The four triangles on i, j and k are 1 + Sᵢⱼ ± (Sᵢₖ + Sⱼₖ) and 1 − Sᵢⱼ ± (Sᵢₖ − Sⱼₖ). */
  private void scan(int i, int j, double[] ofI, double[] ofJ) {
    double alike = 1 + ofI[j] + threshold;
    double unlike = 1 - ofI[j] + threshold;
    for (int k = 1; k < j; k++) {
      double sum = ofI[k] + ofJ[k];
      double difference = ofI[k] - ofJ[k];
      if (Math.abs(sum) > alike) {
        offer(Cut.clique(sum > 0 ? -k - 1 : k + 1, j + 1, i + 1), Math.abs(sum) - 1 - ofI[j]);
      } else if (Math.abs(difference) > unlike) {
        offer(
            Cut.clique(difference > 0 ? -k - 1 : k + 1, -j - 1, i + 1),
            Math.abs(difference) - 1 + ofI[j]);
      }
    }
  }

  private void offer(long cut, double by) {
    if (by > threshold && !pool.contains(cut)) {
      found[count] = cut;
      violation[count++] = by;
      if (count == found.length) {
        keepWorst();
      }
    }
  }

  private void keepWorst() {
    if (count <= wanted) {
      return;
    }
    double[] sorted = Arrays.copyOf(violation, count);
    Arrays.sort(sorted);
    threshold = sorted[count - wanted];
    int kept = 0;
    for (int k = 0; k < count && kept < wanted; k++) {
      if (violation[k] >= threshold) {
        found[kept] = found[k];
        violation[kept++] = violation[k];
      }
    }
    effort.spend(60L * count);
    count = kept;
  }
}
