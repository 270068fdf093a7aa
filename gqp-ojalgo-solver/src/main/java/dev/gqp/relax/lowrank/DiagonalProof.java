package dev.gqp.relax.lowrank;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.sparse.SparseLdl;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Proves bounds on forms of one pattern, by factorising links + Diag(a). */
final class DiagonalProof {
  private final SparseLdl factor;

  /** The positions of the links below the diagonal. */
  private final int[] below;

  private DiagonalProof(SparseLdl factor, int[] below) {
    this.factor = factor;
    this.below = below;
  }

  /** Null if the factor would be too large. */
  static @Nullable DiagonalProof of(SparseMatrix links, Effort effort) {
    int[] below = new int[links.entries() / 2];
    int[] row = new int[below.length];
    int[] column = new int[below.length];
    for (int i = 0, count = 0; i < links.rows(); i++) {
      for (int at = links.start()[i]; at < links.start()[i + 1] && links.column()[at] < i; at++) {
        row[count] = i;
        column[count] = links.column()[at];
        below[count++] = at;
      }
    }
    SparseLdl factor = SparseLdl.analyse(links.rows(), row, column, effort);
    return factor == null ? null : new DiagonalProof(factor, below);
  }

  /**
   * The bound from any diagonal a, or −∞. Positive pivots show that the matrix is semidefinite once
   * a is raised by the error of the factorisation.
   */
  double bound(CentredForm form, double[] a) {
    double[] entries = IntStream.of(below).mapToDouble(at -> form.links().value()[at]).toArray();
    if (!factor.factorise(a, entries, (index, pivot) -> pivot > 0 ? pivot : Double.NaN)) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] raised = factor.errorShares();
    Arrays.setAll(raised, i -> a[i] * (1 + raised[i]));
    double bound = form.boundGiven(raised);
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }
}
