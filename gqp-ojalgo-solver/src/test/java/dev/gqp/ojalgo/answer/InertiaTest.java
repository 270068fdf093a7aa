package dev.gqp.ojalgo.answer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gqp.core.problem.SparseMatrix;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InertiaTest {

  /** By Sylvester's law, Σ ±lₖlₖᵀ with independent lₖ has one negative eigenvalue per minus. */
  @Test
  void countsTheMinusSignsOfASumOfSquaresAtAnyScale() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int n = 1 + random.nextInt(7);
      double[] scale = random.ints(n, -20, 21).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
      SparseMatrix.Builder hessian = new SparseMatrix.Builder();
      int negatives = 0;
      for (int k = 0; k < n; k++) {
        int sign = random.nextInt(3) - 1;
        negatives += sign < 0 ? 1 : 0;
        int[] factor = random.ints(n, -2, 3).toArray();
        factor[k] = 1;
        for (int i = k; i < n; i++) {
          for (int j = k; j < n; j++) {
            hessian.add(i, j, sign * factor[i] * factor[j] * scale[i] * scale[j]);
          }
        }
      }
      assertEquals(
          OptionalInt.of(negatives), new Inertia(hessian.build(n, n)).negatives(), "" + trial);
    }
  }

  @Test
  void limitsTheSizeOfABlockButNotOfTheMatrix() {
    int n = 2 * Inertia.LARGEST_BLOCK;
    SparseMatrix.Builder pairs = new SparseMatrix.Builder();
    SparseMatrix.Builder ring = new SparseMatrix.Builder();
    for (int i = 0; i < n; i++) {
      pairs.add(i, i ^ 1, 1);
      ring.add(i, (i + 1) % n, 1);
      ring.add((i + 1) % n, i, 1);
    }
    assertEquals(OptionalInt.of(n / 2), new Inertia(pairs.build(n, n)).negatives());
    assertEquals(OptionalInt.empty(), new Inertia(ring.build(n, n)).negatives());
  }
}
