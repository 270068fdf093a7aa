package dev.gqp.ojalgo.model;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.SparseMatrix;
import java.util.SplittableRandom;

/**
 * Tests blocks of a symmetric matrix for positive definiteness in memory proportional to their
 * entries. ojAlgo's factorisations are either dense or put no limit on fill.
 */
final class Definiteness {
  private static final int FILL_PER_ENTRY = 16;
  private static final int FILL_ALLOWANCE = 50_000;
  private static final int STEPS_PER_VARIABLE = 4;
  private static final long MOST_PRODUCTS = 1_000_000_000;

  private final SparseMatrix form;
  private final int[] position;
  private final Polling polling;

  /** The position of each index is the one in its own block. */
  Definiteness(SparseMatrix form, int[] position, Polling polling) {
    this.polling = polling;
    this.form = form;
    this.position = position;
  }

  /** Whether the block plus shift·I is shown to be positive definite. */
  boolean isPositive(int[] block, double shift) {
    int[] first = new int[block.length];
    long envelope = 0;
    long entries = 0;
    for (int i = 0; i < block.length; i++) {
      first[i] = i;
      for (int at = form.start()[block[i]]; at < form.start()[block[i] + 1]; at++) {
        first[i] = Math.min(first[i], position[form.column()[at]]);
      }
      envelope += i - first[i] + 1;
      entries += form.entries(block[i]);
    }
    return envelope <= FILL_ALLOWANCE + FILL_PER_ENTRY * entries
        ? factorises(block, first, shift)
        : converges(block, shift, entries);
  }

  /** Cholesky by rows. Row i fills only from its first entry to the diagonal. */
  private boolean factorises(int[] block, int[] first, double shift) {
    double[][] factor = new double[block.length][];
    for (int i = 0; i < block.length; i++) {
      int from = first[i];
      double[] row = new double[i - from + 1];
      polling.spend((long) row.length * row.length / 2);
      for (int at = form.start()[block[i]]; at < form.start()[block[i] + 1]; at++) {
        int j = position[form.column()[at]];
        if (j <= i) {
          row[j - from] = form.value()[at];
        }
      }
      double pivot = row[i - from] + shift;
      for (int j = from; j < i; j++) {
        double[] above = factor[j];
        int aboveFrom = first[j];
        double sum = row[j - from];
        for (int k = Math.max(from, aboveFrom); k < j; k++) {
          sum -= row[k - from] * above[k - aboveFrom];
        }
        row[j - from] = sum / above[j - aboveFrom];
        pivot -= row[j - from] * row[j - from];
      }
      if (!(pivot > 0)) {
        return false;
      }
      row[i - from] = Math.sqrt(pivot);
      factor[i] = row;
    }
    return true;
  }

  /**
   * Conjugate gradients on a random right side. While every step has positive curvature, the
   * residual's component along an eigenvector with λ ≤ 0 cannot shrink. So convergence means there
   * is none, unless the right side missed it, which has about the probability of the residual.
   */
  private boolean converges(int[] block, double shift, long entries) {
    SplittableRandom random = new SplittableRandom(block.length);
    double[] residual = new double[block.length];
    double[] product = new double[block.length];
    double[] direction = new double[form.rows()];
    double norm = 0;
    for (int i = 0; i < block.length; i++) {
      residual[i] = random.nextDouble(-1, 1);
      direction[block[i]] = residual[i];
      norm += residual[i] * residual[i];
    }
    long steps = Math.min((long) STEPS_PER_VARIABLE * block.length, MOST_PRODUCTS / entries);
    for (long step = 0; step < steps; step++) {
      polling.spend(entries);
      double curvature = 0;
      for (int i = 0; i < block.length; i++) {
        product[i] = form.dot(block[i], direction) + shift * direction[block[i]];
        curvature += product[i] * direction[block[i]];
      }
      if (!(curvature > 0)) {
        return false;
      }
      double next = 0;
      for (int i = 0; i < block.length; i++) {
        residual[i] -= norm / curvature * product[i];
        next += residual[i] * residual[i];
      }
      if (Math.sqrt(next) <= Tolerances.CONVEXITY_RESIDUAL) {
        return true;
      }
      for (int i = 0; i < block.length; i++) {
        direction[block[i]] = residual[i] + next / norm * direction[block[i]];
      }
      norm = next;
    }
    return false;
  }
}
