package dev.gqp.ojalgo.answer;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Components;
import dev.gqp.core.problem.SparseMatrix;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;

/** Counts a Hessian's negative eigenvalues when first asked, block by block. */
public final class Inertia {
  /** The most variables in one block, which is decomposed as a dense matrix. */
  static final int LARGEST_BLOCK = 2000;

  private static final int SCALING_ROUNDS = 8;

  private final SparseMatrix hessian;
  private @Nullable OptionalInt negatives;

  public Inertia(SparseMatrix hessian) {
    this.hessian = hessian;
  }

  /** The count, or empty if a block is too large. */
  public synchronized OptionalInt negatives() {
    if (negatives == null) {
      negatives = count();
    }
    return negatives;
  }

  private OptionalInt count() {
    List<int[]> blocks = Components.of(hessian);
    if (blocks.stream().anyMatch(block -> block.length > LARGEST_BLOCK)) {
      return OptionalInt.empty();
    }
    int[] position = Components.positions(blocks, hessian.rows());
    double[] scale = equilibrate();
    return OptionalInt.of(blocks.stream().mapToInt(block -> count(block, position, scale)).sum());
  }

  private int count(int[] block, int[] position, double[] scale) {
    if (block.length == 1) {
      return hessian.get(block[0], block[0]) < 0 ? 1 : 0;
    }
    R064Store dense = R064Store.FACTORY.make(block.length, block.length);
    for (int i : block) {
      for (int at = hessian.start()[i]; at < hessian.start()[i + 1]; at++) {
        int j = hessian.column()[at];
        dense.set(position[i], position[j], hessian.value()[at] * scale[i] * scale[j]);
      }
    }
    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(block.length, true);
    decomposition.computeValuesOnly(dense);
    double[] values = decomposition.getEigenvalues().toRawCopy1D();
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    int count = 0;
    for (double value : values) {
      count += value < -Tolerances.ROUNDING * Math.sqrt(block.length) * largest ? 1 : 0;
    }
    return count;
  }

  /** A scaling D that brings the largest entry of each row of DQD near 1. It keeps the count. */
  private double[] equilibrate() {
    double[] scale = new double[hessian.rows()];
    for (int i = 0; i < scale.length; i++) {
      double diagonal = Math.abs(hessian.get(i, i));
      scale[i] = diagonal > 0 ? 1 / Math.sqrt(diagonal) : 1;
    }
    for (int round = 0; round < SCALING_ROUNDS; round++) {
      for (int i = 0; i < scale.length; i++) {
        double largest = 0;
        for (int at = hessian.start()[i]; at < hessian.start()[i + 1]; at++) {
          largest = Math.max(largest, Math.abs(hessian.value()[at]) * scale[hessian.column()[at]]);
        }
        scale[i] = largest > 0 ? Math.sqrt(scale[i] / largest) : 1;
      }
    }
    return scale;
  }
}
