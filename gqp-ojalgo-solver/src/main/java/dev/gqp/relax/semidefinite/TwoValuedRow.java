package dev.gqp.relax.semidefinite;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A short row of binaries with equal coefficients that can take just two neighbouring values, such
 * as a conflict or the transitivity of an order. Then (Σ bᵢsᵢ − middle)² = 1, which says far more
 * than its limits do, and has only whole numbers.
 *
 * @param members each ±(index + 1)
 */
record TwoValuedRow(int[] members, int middle) {
  private static final int LONGEST = 6;

  /** Null for any other row. Takes the index of each variable that is not fixed. */
  static @Nullable TwoValuedRow of(Region region, int row, int[] indexOf) {
    Problem problem = region.problem();
    SparseMatrix matrix = problem.matrix();
    if (matrix.entries(row) > LONGEST) {
      return null;
    }
    int[] members = new int[LONGEST];
    int count = 0;
    double step = 0;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int j = matrix.column()[at];
      double a = matrix.value()[at];
      if (!region.isFixed(j)) {
        if (!problem.isInteger(j) || !region.isTwoValued(j) || (count > 0 && Math.abs(a) != step)) {
          return null;
        }
        step = Math.abs(a);
        members[count++] = a > 0 ? indexOf[j] + 1 : -(indexOf[j] + 1);
      }
    }
    Activity least = Activity.least(matrix, row, 1, region.lower(), region.upper());
    double doubt =
        Tolerances.CLEAR_SLACK * (1 + least.terms() / step) + matrix.allowance(row) / step;
    int own = problem.variables() + row;
    double fewest = Math.max(0, Math.ceil((region.lower()[own] - least.sum()) / step - doubt));
    double most = Math.min(count, Math.floor((region.upper()[own] - least.sum()) / step + doubt));
    return count > 1 && most == fewest + 1
        ? new TwoValuedRow(Arrays.copyOf(members, count), 2 * (int) fewest + 1 - count)
        : null;
  }

  /** The terms of half of 1 − (Σ bᵢsᵢ − middle)², with each sᵢ² as 1. */
  void expand(Lifting.Terms terms) {
    terms.add(0, 0, (1.0 - members.length - middle * middle) / 2);
    for (int a = 0; a < members.length; a++) {
      int i = Math.abs(members[a]) - 1;
      terms.add(i, 0, (double) middle * Integer.signum(members[a]));
      for (int b = 0; b < a; b++) {
        terms.add(i, Math.abs(members[b]) - 1, -Integer.signum(members[a] * members[b]));
      }
    }
  }
}
