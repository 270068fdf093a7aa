package dev.gqp.relax.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SphereBoundTest {
  private static final int SEEDS = 200;
  private static final int SIZE = 7;
  private static final int RANK = 3;
  private static final double CLOSE = 1e-12;

  private record Ceiling(double cutoff, double ceiling) implements NodeCallback {
    @Override
    public void suggest(double[] point) {}

    @Override
    public void proved(double bound) {}
  }

  /** |Bx − Bp|² with noise of some size on its products. The ranges have two or three values. */
  private static Region leastSquares(int seed, double[] planted, double noise) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] columns = new double[SIZE][];
    Arrays.setAll(columns, j -> random.doubles(RANK, -1, 1).map(v -> v * v * v).toArray());
    SparseMatrix.Builder builder = new SparseMatrix.Builder();
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j <= i; j++) {
        double value = Vectors.dot(columns[i], columns[j], RANK) + noise * random.nextDouble(-1, 1);
        builder.add(i, j, value);
        builder.add(j, i, i == j ? 0 : value);
      }
    }
    SparseMatrix q = builder.build(SIZE, SIZE);
    double[] cost = IntStream.range(0, SIZE).mapToDouble(j -> -q.dot(j, planted)).toArray();
    boolean[] integer = new boolean[SIZE];
    Arrays.fill(integer, true);
    return new Region(
        Problem.ofLinearRows(
            q,
            cost,
            -Vectors.dot(cost, planted, SIZE) / 2,
            new SparseMatrix.Builder().build(0, SIZE),
            IntStream.range(0, SIZE).mapToDouble(j -> j % 3 == seed % 4 ? -1 : 0).toArray(),
            DoubleStream.generate(() -> 1).limit(SIZE).toArray(),
            integer));
  }

  private static List<double[]> points(Region region) {
    return IntStream.range(0, (int) Math.pow(3, SIZE))
        .mapToObj(
            code ->
                IntStream.range(0, SIZE)
                    .mapToDouble(j -> code / (int) Math.pow(3, j) % 3 - 1)
                    .toArray())
        .filter(x -> holds(region, x))
        .toList();
  }

  private static boolean holds(Region region, double[] x) {
    return IntStream.range(0, SIZE)
        .allMatch(j -> region.lower()[j] <= x[j] && x[j] <= region.upper()[j]);
  }

  private static Relaxation relax(Region region, double ceiling) {
    return SphereBound.KIND
        .open(region.copy(), Clocks.endless())
        .relax(region, null, new Ceiling(ceiling, ceiling));
  }

  @Test
  void keepsEveryPointBelowTheCeiling() {
    int narrowed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(~seed);
      double[] planted = random.doubles(SIZE).map(seed % 2 == 0 ? Math::rint : v -> v).toArray();
      Region region = leastSquares(seed, planted, Math.pow(10, -random.nextInt(1, 12)));
      Problem problem = region.problem();
      List<double[]> points = points(region);
      double[] values = points.stream().mapToDouble(problem::objective).sorted().toArray();
      double ceiling = values[random.nextInt(3)] + CLOSE;
      assertTrue(relax(region, ceiling).bound() <= values[0], "seed " + seed);
      for (double[] x : points) {
        assertTrue(problem.objective(x) > ceiling || holds(region, x), "seed " + seed);
      }
      narrowed += region.edits() > 0 ? 1 : 0;
    }
    assertTrue(narrowed >= SEEDS / 2, narrowed + " regions were narrowed");
  }

  @Test
  void provesAnOptimumOfZeroWhereTheMatrixIsIndefiniteByRounding() {
    int proven = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Region region = leastSquares(seed, new double[SIZE], 1e-10);
      proven += relax(region, 0).bound() > -Double.MIN_NORMAL ? 1 : 0;
    }
    assertTrue(proven >= SEEDS / 2, proven + " roots closed");
  }

  @Test
  void entersOnlyWhereTheRestIsTiny() {
    Region near = leastSquares(0, new double[SIZE], 1e-10);
    Region far = leastSquares(0, new double[SIZE], 1e-2);
    assertNotEquals(BoundKind.NEVER, SphereBound.KIND.entryWork(near, Clocks.endless()));
    assertEquals(BoundKind.NEVER, SphereBound.KIND.entryWork(far, Clocks.endless()));
  }
}
