package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.PositivePart;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * On variables whose products all have columns, the matrix of those and of the constant 1 is
 * semidefinite. Each negative eigenvector at a point gives a cut (Sherali and Fraticelli, 2002). A
 * block of two variables yields the cuts of its minors.
 */
final class SemidefiniteCuts implements LinearSeparator {
  /** An eigenvalue counts from this share of the most negative one in its block. */
  private static final double LEAST_SHARE = 0.05;

  private final Linearisation lifted;
  private final Effort effort;
  private final CutSum sum;
  private final Map<Integer, PositivePart> bySize = new HashMap<>();

  SemidefiniteCuts(Linearisation lifted, Effort effort) {
    this.lifted = lifted;
    this.effort = effort;
    sum = new CutSum(lifted.columns());
  }

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    for (int[] block : lifted.blocks) {
      int k = block.length;
      // The Schur complement of the constant, negated, in units of the ranges.
      double[] packed = new double[Packed.length(k)];
      double[] unit =
          IntStream.of(block)
              .mapToDouble(j -> upper[j] - lower[j] + Tolerances.NARROW_RANGE)
              .toArray();
      for (int a = 0; a < k; a++) {
        for (int b = 0; b <= a; b++) {
          packed[Packed.index(a, b)] =
              (x[block[a]] * x[block[b]] - x[lifted.columnOf(block[a], block[b])])
                  / (unit[a] * unit[b]);
        }
      }

      PositivePart part =
          bySize.computeIfAbsent(k, size -> new PositivePart(size, new double[0][]));
      part.project(packed, packed.clone());
      effort.spend(5_000 + 300L * k * k);
      double first = Vectors.dot(part.factor(0), part.factor(0), k);
      for (int r = 0; r < part.rank(); r++) {
        double[] v = Arrays.copyOf(part.factor(r), k);
        if (Vectors.dot(v, v, k) > Math.max(LEAST_SHARE * first, Tolerances.OUTER_VIOLATION)) {
          Vectors.dropSmall(v, Tolerances.NARROW_RANGE);
          Arrays.setAll(v, a -> v[a] / unit[a]);
          Vectors.scale(1 / Vectors.largestMagnitude(v, k), v, k);
          Optional.ofNullable(
                  Tangents.ofForm(lifted, new Row(block, v, 0, 0), x, sum).take(lower, upper))
              .ifPresent(cuts);
        }
      }
    }
  }
}
