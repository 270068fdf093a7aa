package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.relax.lowrank.Mixing;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Closes a node some rounds early. The splitting's multipliers of the secants lag behind those of
 * the other cuts. With the others held, the best ones are the diagonal of a semidefinite program on
 * the box alone, which {@link Mixing} finds in a few sweeps from the splitting's own factor.
 */
final class BestSecants {
  private static final int SWEEPS = 8;

  /** In the first sweeps the multipliers are too large to tell the value by. */
  private static final int BLIND_SWEEPS = 2;

  private final Lifting lifting;
  private final Frame frame;
  private final CutPool pool;
  private final BallBound ball;
  private final Effort effort;

  BestSecants(Lifting lifting, Frame frame, CutPool pool, BallBound ball, Effort effort) {
    this.lifting = lifting;
    this.frame = frame;
    this.pool = pool;
    this.ball = ball;
    this.effort = effort;
  }

  /** The mixing method does not see equations. */
  boolean applies() {
    return lifting.equations.length == 0
        && lifting.isBoxLike()
        && effort.run().uses(BestSecants.class);
  }

  /** Follows the ball's bound from the same splitting. −∞ once the cutoff is out of reach. */
  double bound(Splitting splitting, double cutoff) {
    int size = lifting.size;
    double[] lagrangian = ball.lagrangian();
    double penalty = splitting.penalty();
    // Secant i is cut i − 1. Without the secants, L is constant + sᵀ(links + Diag(diagonal))s.
    double[] diagonal = new double[size];
    double trace = lagrangian[0];
    for (int i = 1; i < size; i++) {
      diagonal[i] = lagrangian[Packed.index(i, i)] - penalty * pool.multiplier(i - 1);
      trace += lagrangian[Packed.index(i, i)];
    }
    boolean[] twoValued = lifting.twoValued.clone();
    twoValued[0] = true;
    SparseMatrix links = linksOf(lagrangian);
    Mixing mixing = new Mixing(leadingRows(splitting), effort);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      mixing.sweep(links, diagonal, twoValued);
      if (sweep >= BLIND_SWEEPS && !(trace - Arrays.stream(mixing.multipliers()).sum() >= cutoff)) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    double[] a = mixing.multipliers();
    return ball.of(
        pool, k -> k < size - 1 ? a[k + 1] - diagonal[k + 1] : penalty * pool.multiplier(k));
  }

  private SparseMatrix linksOf(double[] quadratic) {
    int size = lifting.size;
    int[] column = new int[size * size];
    double[] value = new double[column.length];
    for (int i = 0, at = 0; i < size; i++) {
      for (int j = 0; j < size; j++, at++) {
        column[at] = j;
        value[at] = i == j ? 0 : quadratic[Packed.index(i, j)] / 2;
      }
    }
    effort.spend(3L * value.length);
    return new SparseMatrix(
        size, IntStream.rangeClosed(0, size).map(i -> i * size).toArray(), column, value);
  }

  /** For each index, its entries in the largest vectors of the splitting's factor. */
  private double[][] leadingRows(Splitting splitting) {
    double[][] factor = splitting.factor();
    double[][] rows = new double[lifting.size][Mixing.LANES];
    for (int k = 0; k < Math.min(Mixing.LANES, factor.length); k++) {
      double[] s = frame.toBox(factor[k]);
      for (int i = 0; i < s.length; i++) {
        rows[i][k] = s[i];
      }
    }
    return rows;
  }
}
