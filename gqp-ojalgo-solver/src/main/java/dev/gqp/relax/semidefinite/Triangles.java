package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.relax.cut.DeepestCuts;
import java.util.List;

/** Finds the most broken triangles, by trying all of them in a few rounds. */
final class Triangles implements Separator {
  private static final int TRIANGLES_PER_VARIABLE = 5;

  /** A scan tries one in so many of the triangles. */
  private static final int STRIDE = 3;

  /** Each scan starts from this share of the violation that the last one settled on. */
  private static final double THRESHOLD_DECAY = 0.6;

  /** The same after a scan that found few. */
  private static final double QUICK_DECAY = 0.25;

  private final Lifting lifting;
  private final CutProjection cuts;
  private final Effort effort;
  private final int wanted;
  private double threshold;
  private int scans;

  Triangles(Lifting lifting, CutProjection cuts, Effort effort) {
    this.lifting = lifting;
    this.cuts = cuts;
    this.effort = effort;
    wanted = TRIANGLES_PER_VARIABLE * lifting.variables;
  }

  /** They pay where variables sit on their ends; elsewhere they only slow the projection. */
  @Override
  public boolean applies() {
    return lifting.isBoxLike();
  }

  @Override
  public void separate(double[][] moments, int rounds) {
    DeepestCuts<Cut> deepest = new DeepestCuts<>(wanted, Math.max(Tolerances.SMALL, threshold));
    for (int i = 1 + scans++ % STRIDE; i < lifting.variables && rounds > 1; i += STRIDE) {
      for (int j = 1; j < i; j++) {
        scan(i, j, moments[i], moments[j], deepest);
      }
      effort.spend((long) i * i);
    }
    List<Cut> found = deepest.cuts();
    found.forEach(cut -> cuts.add(cut, 0));
    threshold = deepest.threshold() * (found.size() < wanted / 2 ? QUICK_DECAY : THRESHOLD_DECAY);
    effort.spend(400L * found.size());
  }

  /** The four triangles on i, j and k are 1 + Sᵢⱼ ± (Sᵢₖ + Sⱼₖ) and 1 − Sᵢⱼ ± (Sᵢₖ − Sⱼₖ). */
  private void scan(int i, int j, double[] ofI, double[] ofJ, DeepestCuts<Cut> deepest) {
    double alike = 1 + ofI[j] + deepest.threshold();
    double unlike = 1 - ofI[j] + deepest.threshold();
    for (int k = 1; k < j; k++) {
      double sum = ofI[k] + ofJ[k];
      double difference = ofI[k] - ofJ[k];
      if (Math.abs(sum) > alike) {
        offer(sum > 0 ? -k - 1 : k + 1, j + 1, i + 1, Math.abs(sum) - 1 - ofI[j], deepest);
      } else if (Math.abs(difference) > unlike) {
        offer(
            difference > 0 ? -k - 1 : k + 1,
            -j - 1,
            i + 1,
            Math.abs(difference) - 1 + ofI[j],
            deepest);
      }
    }
  }

  private void offer(int a, int b, int c, double violation, DeepestCuts<Cut> deepest) {
    Cut cut = Cut.ofDistinct(a, b, c);
    if (!cuts.contains(cut)) {
      deepest.offer(cut, violation);
    }
  }
}
