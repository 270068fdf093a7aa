package dev.gqp.core.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Helpers;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
  private final Effort effort = Clocks.endless();

  /** Positions off the diagonal, with repeats. */
  private record Pattern(int size, int[] row, int[] column) {
    static Pattern random(SplittableRandom random) {
      int size = random.nextInt(2, 150);
      int[] row =
          random.ints(random.nextInt(1, size * random.nextInt(1, 12) + 1), 0, size).toArray();
      // Some get a full row, which the ordering sets aside.
      int hub = random.nextInt(3) == 0 ? size : 0;
      int[] all = IntStream.concat(IntStream.range(1, hub), IntStream.of(row)).toArray();
      int[] column =
          IntStream.range(0, all.length)
              .map(at -> at + 1 < hub ? 0 : (all[at] + random.nextInt(1, size)) % size)
              .toArray();
      return new Pattern(size, all, column);
    }

    static Pattern grid(int side) {
      int[] nodes = IntStream.range(0, side * side).toArray();
      int[] row =
          IntStream.concat(
                  IntStream.of(nodes).filter(i -> i % side > 0),
                  IntStream.of(nodes).filter(i -> i >= side))
              .toArray();
      return new Pattern(
          nodes.length,
          row,
          IntStream.range(0, row.length)
              .map(at -> row[at] - (at < row.length / 2 ? 1 : side))
              .toArray());
    }

    double[][] dense(double[] diagonal, double[] offDiagonal) {
      double[][] matrix = new double[size][size];
      for (int at = 0; at < row.length; at++) {
        matrix[row[at]][column[at]] += offDiagonal[at];
        matrix[column[at]][row[at]] += offDiagonal[at];
      }
      IntStream.range(0, size).forEach(i -> matrix[i][i] = diagonal[i]);
      return matrix;
    }

    double[] dominantDiagonal(double[] offDiagonal) {
      return Stream.of(dense(new double[size], offDiagonal))
          .mapToDouble(entries -> 0.1 + DoubleStream.of(entries).map(Math::abs).sum())
          .toArray();
    }
  }

  @Test
  void threadsMakeTheSameFactorToTheLastBit() {
    int size = 700;
    SplittableRandom random = new SplittableRandom(1);
    int[] row = random.ints(8 * size, 0, size).toArray();
    int[] column = IntStream.of(row).map(i -> (i + random.nextInt(1, size)) % size).toArray();
    double[] offDiagonal = random.doubles(row.length, -1, 1).toArray();
    double[] diagonal = new Pattern(size, row, column).dominantDiagonal(offDiagonal);
    Supplier<double[]> factor =
        () -> {
          SparseLdl ldl = Objects.requireNonNull(SparseLdl.analyse(size, row, column, effort));
          assertTrue(ldl.factorise(diagonal, offDiagonal, (index, pivot) -> pivot));
          return ldl.squareRoot().value();
        };
    double[] alone = factor.get();
    Helpers helpers = new Helpers(2, effort);
    try (helpers) {
      assertArrayEquals(alone, factor.get());
    }
  }

  @Test
  void solvesQuasiDefiniteSystemsAndTellsTheirInertia() {
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Pattern pattern = Pattern.random(random);
      int positives = random.nextInt(1, pattern.size);
      KktSystem system = KktSystem.of(pattern.size, positives, pattern.row, pattern.column, effort);
      Arrays.setAll(system.offDiagonal, at -> random.nextDouble(-1, 1));
      double[] dominant = pattern.dominantDiagonal(system.offDiagonal);
      Arrays.setAll(system.diagonal, i -> i < positives ? dominant[i] : -dominant[i]);
      assertTrue(system.factoriseAtMinimum(1e-4));
      double[] right = random.doubles(pattern.size, -1, 1).toArray();
      double[] x = system.solve(right, 1e-14);
      double[][] matrix = pattern.dense(system.diagonal, system.offDiagonal);
      assertArrayEquals(
          right,
          Stream.of(matrix).mapToDouble(row -> Vectors.dot(row, x, x.length)).toArray(),
          1e-12,
          "seed " + seed);
      system.diagonal[random.nextInt(pattern.size)] *= -1;
      assertFalse(system.factoriseAtMinimum(1e-4), "seed " + seed);
    }
  }

  @Test
  void theSquareRootErrsByNoMoreThanItsShares() {
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Pattern pattern = Pattern.random(random);
      double[] offDiagonal = random.doubles(pattern.row.length, -1, 1).toArray();
      double[] diagonal = pattern.dominantDiagonal(offDiagonal);
      SparseLdl factor = SparseLdl.analyse(pattern.size, pattern.row, pattern.column, effort);
      assertTrue(factor.factorise(diagonal, offDiagonal, (index, pivot) -> pivot));
      double[][] columns = factor.squareRoot().transpose().toDense();
      double[][] matrix = pattern.dense(diagonal, offDiagonal);
      for (int i = 0; i < pattern.size; i++) {
        double error = 0;
        for (int j = 0; j < pattern.size; j++) {
          CompensatedSum entry = new CompensatedSum();
          entry.add(-matrix[i][j]);
          for (int k = 0; k < pattern.size; k++) {
            entry.addProduct(columns[i][k], columns[j][k]);
          }
          error += Math.abs(entry.value()) / Math.sqrt(diagonal[i] * diagonal[j]);
        }
        assertTrue(error <= factor.errorShares()[i], "seed " + seed);
      }
    }
  }

  /** In its natural order this grid would fill to a million entries. */
  @Test
  void theOrderingKeepsAGridSparse() {
    Pattern grid = Pattern.grid(100);
    Supernodes pattern = Supernodes.of(grid.size, grid.row, grid.column, effort);
    assertEquals(grid.size, IntStream.of(pattern.order()).distinct().count());
    int entries = IntStream.of(pattern.columnCount()).sum();
    assertTrue(entries < 220_000, entries + " entries");
  }

  @Test
  void theWorkCanBeStopped() {
    Pattern grid = Pattern.grid(100);
    assertThrows(
        Stopped.class,
        () -> SparseLdl.analyse(grid.size, grid.row, grid.column, effort.limitedTo(500_000)));
  }
}
