package dev.gqp.convex.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RowSimplexTest {
  private static final int N = 8;

  private final Effort effort =
      new Effort(new Run((faces, hasPoint) -> false, new LpSessions()), () -> false);

  private static List<Row> rows(Random random, int count) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      TreeMap<Integer, Double> entries = new TreeMap<>();
      random.ints(4, 0, N).forEach(j -> entries.put(j, random.nextInt(5) - 2.0));
      rows.add(
          Row.of(
              entries,
              i % 5 == 4 ? 0 : Double.NEGATIVE_INFINITY,
              i % 5 == 4 ? 0 : random.nextInt(4) - 1));
    }
    return rows;
  }

  private static double[] filled(double value) {
    double[] filled = new double[N];
    Arrays.fill(filled, value);
    return filled;
  }

  /**
   * Each LP starts from the basis of one with some of its rows, after a detour to unrelated ones.
   */
  @Test
  void agreesWithTheTableauFromAnyBasis() {
    Random random = new Random(1);
    RowSimplex simplex = new RowSimplex(N, effort);
    int empty = 0;
    for (int trial = 0; trial < 500; trial++) {
      List<Row> rows = rows(random, 12);
      double[] cost = random.ints(N, -2, 3).asDoubleStream().toArray();
      simplex.restore(null);
      simplex.load(rows.subList(0, 6), filled(-2), filled(3));
      simplex.minimise(cost, Double.POSITIVE_INFINITY, 1);
      Row[] parent = simplex.basis();
      simplex.load(rows(random, 12), filled(-2), filled(3));
      simplex.minimise(cost, Double.POSITIVE_INFINITY, 1);
      // A repeated member makes the wanted basis singular, as rounding can.
      parent[trial % N] = parent[(trial + 1) % N];
      simplex.restore(parent);
      simplex.load(rows, filled(-1), filled(2));
      double bound = simplex.minimise(cost, Double.POSITIVE_INFINITY, 1e-3).bound();
      assertEquals(minimum(rows, cost), bound, 1e-6, "trial " + trial);
      empty += Double.isInfinite(bound) ? 1 : 0;
      double[] other = random.ints(N, -2, 3).asDoubleStream().toArray();
      assertEquals(
          minimum(rows, other), simplex.explore(other, 1e-3).bound(), 1e-6, "trial " + trial);
    }
    assertTrue(empty > 20 && empty < 400, empty + " empty");
  }

  /** A range that propagation has all but closed must not earn a huge perturbation. */
  @Test
  void narrowRangesAndAWideGapCostNoBound() {
    Random random = new Random(2);
    RowSimplex simplex = new RowSimplex(N, effort);
    int solved = 0;
    for (int trial = 0; trial < 500; trial++) {
      double[] upper = random.ints(N, 0, 3).mapToDouble(k -> k == 0 ? 1e-13 : 2).toArray();
      double[] cost = random.ints(N, -2, 3).asDoubleStream().toArray();
      simplex.restore(null);
      simplex.load(rows(random, 6), filled(0), upper);
      Certificate minimum = simplex.minimise(cost, Double.POSITIVE_INFINITY, 10);
      if (minimum.bound() < Double.POSITIVE_INFINITY) {
        assertNotNull(minimum.point(), "trial " + trial);
        assertEquals(
            Vectors.dot(cost, minimum.point(), N), minimum.bound(), 1e-3, "trial " + trial);
        solved++;
      }
    }
    assertTrue(solved > 100, solved + " solved");
  }

  @Test
  void anLpWithoutColumnsHasTheMinimumZero() {
    RowSimplex simplex = new RowSimplex(0, effort);
    simplex.load(List.of(), new double[0], new double[0]);
    assertEquals(0, simplex.minimise(new double[0], Double.POSITIVE_INFINITY, 1).bound(), 0);
  }

  private double minimum(List<Row> rows, double[] cost) {
    var limits = new Certificate.Evidence(filled(-1), filled(2), rows, new double[0]);
    Solution solution =
        new QuadraticSimplex(Row.matrixOf(rows, N), effort)
            .minimise(cost, limits.limits(filled(-1), false), limits.limits(filled(2), true));
    return solution.empty() ? Double.POSITIVE_INFINITY : Vectors.dot(cost, solution.point(), N);
  }
}
