package dev.gqp.relax.semidefinite;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class OddCliquesTest {
  private static final int SEEDS = 12;
  private static final int SIZE = 14;
  private static final int ROUNDS = 40;

  private int nearlyExact;

  /** The square of a sum of an odd number of signs, with noise. Only its clique bounds it well. */
  private static Region oddSum(int seed, boolean binary) {
    SplittableRandom random = new SplittableRandom(seed);
    int members = 7 + 2 * (seed % 2);
    double[] sign = random.doubles(SIZE, -1, 1).map(Math::signum).toArray();
    double[] cost = random.doubles(SIZE, -0.1, 0.1).toArray();
    SparseMatrix.Builder q = new SparseMatrix.Builder();
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < i; j++) {
        double value = (i < members ? sign[i] * sign[j] : 0) + random.nextDouble(-0.1, 0.1);
        q.add(i, j, value);
        q.add(j, i, value);
        cost[i] -= value / 2;
        cost[j] -= value / 2;
      }
    }
    double[] upper = new double[SIZE];
    boolean[] integer = new boolean[SIZE];
    Arrays.fill(upper, 1);
    Arrays.fill(integer, binary);
    SparseMatrix rows = new SparseMatrix.Builder().build(0, SIZE);
    return new Region(
        Problem.ofLinearRows(q.build(SIZE, SIZE), cost, 0, rows, new double[SIZE], upper, integer));
  }

  /** Without a diagonal, a corner is a minimiser. */
  private static double minimum(Region region) {
    return IntStream.range(0, 1 << SIZE)
        .mapToObj(
            bits ->
                IntStream.range(0, SIZE)
                    .mapToDouble(j -> (bits >> j & 1) == 0 ? region.lower()[j] : region.upper()[j])
                    .toArray())
        .mapToDouble(region.problem()::objective)
        .min()
        .orElseThrow();
  }

  /** Runs some rounds, each of whose bounds must be valid. */
  private Inheritance solve(Region region, @Nullable Inheritance parent) {
    Effort effort = Clocks.endless();
    Lifting lifting = new Lifting(region, effort);
    Iteration iteration = Iteration.from(parent, lifting, effort);
    BallBound ball = new BallBound(lifting, effort);
    double[][] moments = new double[lifting.size][lifting.size];
    double minimum = minimum(region);
    double best = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      Splitting splitting = iteration.splitting();
      IntStream.range(0, 8).forEach(step -> splitting.step());
      best = Math.max(best, ball.of(iteration.cuts(), splitting.penalty()));
      iteration.frame().moments(splitting.moments(), moments);
      splitting.balancePenalty(false);
      iteration.renewCuts(moments, Integer.MAX_VALUE);
    }
    assertTrue(best <= minimum, best + " for " + minimum);
    nearlyExact += best > minimum - 1e-2 ? 1 : 0;
    return iteration.inheritance();
  }

  @Test
  void largeCliquesBindAndNeverPassTheMinimumOfANodeOrItsChild() {
    Set<Integer> sizes = new HashSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Region region = oddSum(seed, seed % 3 > 0);
      Inheritance root = solve(region, null);
      Cut.unpack(root.cuts()).stream().filter(Cut::isClique).forEach(cut -> sizes.add(cut.size()));
      region.setUpper(seed, 0);
      solve(region, Objects.requireNonNull(Inheritance.in(root.packed())));
    }
    assertEquals(Set.of(3, 5, 7, 9), sizes);
    assertTrue(nearlyExact >= 3 * SEEDS / 2, nearlyExact + " bounds were nearly exact");
  }

  @Test
  void aCliqueKeepsItsMembersWhenPacked() {
    SplittableRandom random = new SplittableRandom(1);
    for (int size = 3; size <= Cut.LARGEST_CLIQUE; size += 2) {
      int[] members =
          random
              .ints(1, Limits.SEMIDEFINITE + 2)
              .distinct()
              .limit(size)
              .map(member -> random.nextBoolean() ? member : -member)
              .toArray();
      List<Cut> cuts = List.of(Cut.secant(1), Cut.ofDistinct(members), Cut.rowLimit(3));
      assertEquals(cuts, Cut.unpack(Cut.pack(cuts)));
      Cut cut = cuts.get(1);
      assertArrayEquals(
          members,
          IntStream.range(0, cut.size())
              .map(a -> Integer.signum(members[0]) * cut.sign(a) * (cut.index(a) + 1))
              .toArray());
    }
  }
}
