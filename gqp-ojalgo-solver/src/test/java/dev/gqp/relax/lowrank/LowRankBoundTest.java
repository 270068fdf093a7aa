package dev.gqp.relax.lowrank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LowRankBoundTest {
  private static final int SEEDS = 40;
  private static final int SIZE = 10;
  private static final double CLOSE = 1e-9;

  /** Random links of either sign among binaries, or among variables in [0, 1]. */
  private static Region random(int seed, boolean binary) {
    SplittableRandom random = new SplittableRandom(seed);
    SparseMatrix.Builder q = new SparseMatrix.Builder();
    for (int i = 0; i < SIZE; i++) {
      q.add(i, i, random.nextInt(1, 9));
      for (int j = 0; j < i; j++) {
        link(q, i, j, random.nextInt(3) == 0 ? random.nextInt(-9, 10) : 0);
      }
    }
    return box(q.build(SIZE, SIZE), random.doubles(SIZE, -9, 9).toArray(), binary);
  }

  private static void link(SparseMatrix.Builder q, int i, int j, double value) {
    q.add(i, j, value);
    q.add(j, i, value);
  }

  private static Region box(SparseMatrix q, double[] cost, boolean binary) {
    int n = cost.length;
    double[] upper = new double[n];
    boolean[] integer = new boolean[n];
    Arrays.fill(upper, 1);
    Arrays.fill(integer, binary);
    return new Region(
        Problem.ofLinearRows(
            q, cost, 0, new SparseMatrix.Builder().build(0, n), new double[n], upper, integer));
  }

  /** The corner of the box whose entries are the bits of a number. */
  private static double[] corner(int bits) {
    return IntStream.range(0, SIZE).mapToDouble(j -> bits >> j & 1).toArray();
  }

  private static double valueAt(CentredForm form, double[] x) {
    double[] s =
        IntStream.rangeClosed(0, SIZE).mapToDouble(j -> j < SIZE ? 2 * x[j] - 1 : 1).toArray();
    return form.constant()
        + IntStream.rangeClosed(0, SIZE)
            .mapToDouble(i -> s[i] * (form.links().dot(i, s) + form.diagonal()[i] * s[i]))
            .sum();
  }

  @Test
  void theFormIsTheObjectiveAndTheSumOfItsHalves() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Region box = random(seed, false);
      CentredForm form = CentredForm.of(box, Clocks.endless());
      double[] x = new SplittableRandom(seed).doubles(SIZE).toArray();
      double value = box.problem().objective(x);
      assertEquals(value, valueAt(form, x), CLOSE);
      assertEquals(value, valueAt(form.half(0), x) + valueAt(form.half(1), x), CLOSE);
    }
  }

  @Test
  void cyclesRaiseTheFormAtNoCorner() {
    int moved = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Region box = random(seed, true);
      Effort effort = Clocks.endless();
      CentredForm given = CentredForm.of(box, effort);
      Mixing mixing = new Mixing(given.size(), effort);
      ShortCycles cycles = new ShortCycles(given, effort);
      CentredForm form = given;
      for (int sweep = 0; sweep < 20; sweep++) {
        mixing.sweep(form);
        form = cycles.step(mixing);
      }
      moved += form.constant() < given.constant() ? 1 : 0;
      for (int bits = 0; bits < 1 << SIZE; bits++) {
        assertTrue(valueAt(form, corner(bits)) <= box.problem().objective(corner(bits)) + CLOSE);
      }
    }
    assertTrue(moved >= SEEDS / 2, moved + " forms have moved");
  }

  @Test
  void anyDiagonalGivesAValidBoundOrNone() {
    int proven = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Region box = random(seed, true);
      CentredForm form = CentredForm.of(box, Clocks.endless());
      DiagonalProof proof =
          Objects.requireNonNull(DiagonalProof.of(form.links(), Clocks.endless()));
      double least =
          IntStream.range(0, 1 << SIZE)
              .mapToDouble(bits -> box.problem().objective(corner(bits)))
              .min()
              .orElseThrow();
      for (double size = 0.1; size < 30; size *= 1.2) {
        double bound =
            proof.bound(
                form, new SplittableRandom(seed).doubles(form.size(), size, 2 * size).toArray());
        assertTrue(bound <= least, "seed " + seed);
        proven += Double.isFinite(bound) ? 1 : 0;
      }
    }
    assertTrue(proven >= SEEDS, proven + " diagonals have passed");
  }

  /** A cut takes at most two edges of each triangle, and stripes take two. */
  @Test
  void comesNearTheGreatestCutOfALargeTriangularLattice() {
    int side = 30;
    int n = side * side;
    SparseMatrix.Builder q = new SparseMatrix.Builder();
    for (int i = 0; i < n; i++) {
      int right = (i + 1) % side;
      int below = (i / side + 1) % side * side;
      link(q, i, i - i % side + right, 2);
      link(q, i, below + i % side, 2);
      link(q, i, below + right, 2);
    }
    double[] cost = new double[n];
    Arrays.fill(cost, -6);
    double bound =
        LowRankBound.of(box(q.build(n, n), cost, true), Double.NEGATIVE_INFINITY, Clocks.endless());
    // Without the cycles it is −2.25n.
    assertTrue(bound <= -2 * n && bound > -2.05 * n, "bound " + bound);
  }
}
