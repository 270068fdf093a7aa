package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;

/** The product of the slacks of any two lifted limits is not negative. */
record SlackProducts(Lifting lifting, CutProjection cuts, Effort effort) implements Separator {
  @Override
  public boolean applies() {
    return true;
  }

  @Override
  public void separate(double[][] moments, int rounds) {
    double[] first = moments[0];
    for (int j = 1; j < lifting.size; j++) {
      for (int k = 1; k < j; k++) {
        for (int signs = 0; signs < 4; signs++) {
          int a = 1 - 2 * (signs & 1);
          int b = 1 - (signs & 2);
          if (first[0] + a * first[j] + b * first[k] + a * b * moments[j][k] < -Tolerances.PIVOT) {
            cuts.add(Cut.ofDistinct(1, a * (j + 1), b * (k + 1)), 0);
          }
        }
      }
    }
    effort.spend(6L * lifting.size * lifting.size);
  }
}
