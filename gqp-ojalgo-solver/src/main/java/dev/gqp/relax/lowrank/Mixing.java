package dev.gqp.relax.lowrank;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The mixing method (Wang, Chang and Kolter, 2017). Each sᵢ is relaxed to a vector vᵢ in the unit
 * ball, or on its surface, and Σ Cᵢⱼvᵢᵀvⱼ is minimised over one vector at a time. Nothing here
 * needs to be accurate: it only proposes a diagonal.
 */
final class Mixing {
  /** Columns that are summed side by side. */
  private static final int LANES = 8;

  private static final int RANK = 3 * LANES;

  /** A step goes this multiple of the way to the best vector. */
  private static final double OVER_RELAXATION = 1.7;

  private final double[][] vectors;
  private final double[] pull = new double[RANK];
  private final double[] multipliers;
  private final Effort effort;

  Mixing(int size, Effort effort) {
    this.effort = effort;
    SplittableRandom random = new SplittableRandom(1);
    vectors = new double[size][RANK];
    for (double[] v : vectors) {
      Arrays.setAll(v, k -> random.nextDouble(-1, 1));
      Vectors.scale(1 / length(v), v, RANK);
    }
    multipliers = new double[size];
  }

  /** Moves each vector once. */
  void sweep(CentredForm form) {
    for (int i = 0; i < vectors.length; i++) {
      for (int first = 0; first < RANK; first += LANES) {
        gather(form.links(), i, first);
      }
      double force = length(pull);
      // With g = Σ Cᵢⱼvⱼ the best vector is −g/a, where a is |g| unless the minimum is inside.
      double a = form.twoValued()[i] ? force : Math.max(force, form.diagonal()[i]);
      multipliers[i] = a;
      if (a > 0) {
        double[] v = vectors[i];
        Vectors.scale(1 - OVER_RELAXATION, v, RANK);
        Vectors.axpy(-OVER_RELAXATION / a, pull, v, RANK);
        double length = length(v);
        if (length > 1 || (a == force && length > 0)) {
          Vectors.scale(1 / length, v, RANK);
        }
      }
      effort.spend(RANK * (form.links().entries(i) + 12L) / 4);
    }
  }

  /** Eight sums stay in registers, which beats vectorised loops of this length. */
  private void gather(SparseMatrix links, int i, int first) {
    int[] column = links.column();
    double[] value = links.value();
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int at = links.start()[i], end = links.start()[i + 1]; at < end; at++) {
      double[] v = vectors[column[at]];
      double c = value[at];
      s7 += c * v[first + 7];
      s0 += c * v[first];
      s1 += c * v[first + 1];
      s2 += c * v[first + 2];
      s3 += c * v[first + 3];
      s4 += c * v[first + 4];
      s5 += c * v[first + 5];
      s6 += c * v[first + 6];
    }
    pull[first] = s0;
    pull[first + 1] = s1;
    pull[first + 2] = s2;
    pull[first + 3] = s3;
    pull[first + 4] = s4;
    pull[first + 5] = s5;
    pull[first + 6] = s6;
    pull[first + 7] = s7;
  }

  private static double length(double[] v) {
    return Math.sqrt(Vectors.dot(v, v, RANK));
  }

  /** The relaxation's value of sᵢsⱼ. */
  double product(int i, int j) {
    return Vectors.dot(vectors[i], vectors[j], RANK);
  }

  /** The a of the last sweep. At the minimum, links + Diag(a) is semidefinite. */
  double[] multipliers() {
    return multipliers.clone();
  }
}
