package dev.gqp.semidefinite;

import dev.gqp.control.Effort;
import dev.gqp.problem.Tolerances;
import java.util.Arrays;

/** Finds the cuts that the current moments violate: every product, and the worst triangles. */
final class Separation {
  private static final int TRIANGLES_PER_VARIABLE = 20;

  private final Lifting lifting;
  private final CutPool pool;
  private final Effort effort;
  private final int wanted;
  private final long[] found;
  private final double[] violation;
  private int count;
  private double threshold;

  Separation(Lifting lifting, CutPool pool, Effort effort) {
    this.lifting = lifting;
    this.pool = pool;
    this.effort = effort;
    // Triangles pay where variables sit on their ends; elsewhere they only slow the projection.
    wanted = lifting.isBoxLike() ? TRIANGLES_PER_VARIABLE * lifting.variables : 0;
    found = new long[2 * wanted + 1];
    violation = new double[found.length];
  }

  void addProducts(double[][] moments) {
    double[] first = moments[0];
    for (int j = 1; j < lifting.size; j++) {
      for (int k = 1; k < j; k++) {
        for (int signs = 0; signs < 4; signs++) {
          int a = 1 - 2 * (signs & 1);
          int b = 1 - (signs & 2);
          if (first[0] + a * first[j] + b * first[k] + a * b * moments[j][k] < -Tolerances.PIVOT) {
            pool.add(Cut.triangle(1, a * (j + 1), b * (k + 1)), 0);
          }
        }
      }
    }
    effort.spend(6L * lifting.size * lifting.size);
  }

  void addTriangles(double[][] moments) {
    count = 0;
    threshold = Tolerances.SMALL;
    for (int i = 1; i < lifting.variables && wanted > 0; i++) {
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
        offer(Cut.triangle(sum > 0 ? -k - 1 : k + 1, j + 1, i + 1), Math.abs(sum) - 1 - ofI[j]);
      } else if (Math.abs(difference) > unlike) {
        offer(
            Cut.triangle(difference > 0 ? -k - 1 : k + 1, -j - 1, i + 1),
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
