package dev.gqp.core.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

class PositivePartTest {
  /** Entries of 0 and 1 give repeated eigenvalues; wider ones do not. */
  @ParameterizedTest
  @ValueSource(ints = {2, 100})
  void agreesWithAFullEigendecomposition(int values) {
    SplittableRandom random = new SplittableRandom(values);
    for (int size = 1; size <= 40; size++) {
      double[] packed =
          random.ints(Packed.length(size), 1 - values, 1).mapToDouble(v -> v).toArray();
      double[][] full = new double[size][size];
      for (int i = 0; i < size; i++) {
        int row = i;
        Arrays.setAll(full[i], j -> packed[Packed.index(row, j)]);
      }
      Eigenvalue<Double> eigen = Eigenvalue.R064.make(size, true);
      eigen.decompose(RawStore.wrap(full));
      double[][] vectors = eigen.getV().toRawCopy2D();
      double[] expected = new double[packed.length];
      for (int k = 0; k < size; k++) {
        double positive = Math.max(0, eigen.getD().doubleValue(k, k));
        for (int i = 0; i < size; i++) {
          for (int j = 0; j <= i; j++) {
            expected[Packed.index(i, j)] += positive * vectors[i][k] * vectors[j][k];
          }
        }
      }

      double[] projection = new double[packed.length];
      new PositivePart(size, new double[0][]).project(packed, projection);

      assertArrayEquals(expected, projection, 1e-6 * values, "size " + size);
    }
  }
}
