package dev.gqp.search.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.tree.SavedSearch;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SearchTest {
  @Test
  void whatLargeTermsForgaveIsOwedAgainAtAPointWithSmallOnes() {
    // f = 1e6·(x − y) − 1e-8·z in the unit box.
    SparseMatrix.Builder none = new SparseMatrix.Builder();
    Problem problem =
        Problem.ofLinearRows(
            none.build(3, 3),
            new double[] {1e6, -1e6, -1e-8},
            0,
            none.build(0, 3),
            new double[3],
            new double[] {1, 1, 1},
            new boolean[3]);
    Search search =
        new Search(
            problem,
            point -> true,
            new Run((faces, hasPoint) -> false, new LpSessions()),
            () -> {});
    search.resume(
        new SavedSearch(
            new Region(problem),
            0,
            Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            new double[] {1, 1, 0},
            0,
            List.of()));
    search.incumbent().forgive(-5e-8);
    assertEquals(0, search.bound());
    search.incumbent().offer(new double[] {0, 0, 1});
    assertEquals(-5e-8, search.bound(), 1e-15);
  }

  @Test
  void aTreeThatHasEndedShortOfTheCutoffIsNotInherited() {
    Problem problem = spinGlass(16);
    Search stopped = searched(problem, Method.LOW_RANK_BOUND, null, 2);
    SavedSearch saved = stopped.saved();
    assertTrue(saved.trees().get(0).open().isEmpty());
    assertTrue(saved.bound() < stopped.incumbent().value() - 0.01);

    Search resumed = searched(problem, Method.CONVEX_BOUND, saved, Long.MAX_VALUE);
    double least =
        IntStream.range(0, 1 << 16)
            .mapToObj(bits -> IntStream.range(0, 16).mapToDouble(j -> bits >> j & 1).toArray())
            .mapToDouble(problem::objective)
            .min()
            .orElseThrow();
    assertEquals(least, resumed.bound(), 1e-4);
  }

  private static Search searched(
      Problem problem, Method method, @Nullable SavedSearch earlier, long mostFaces) {
    Run run = new Run((faces, hasPoint) -> faces >= mostFaces, new LpSessions());
    Search search = new Search(problem, point -> true, run, () -> {});
    search.incumbent().offer(new double[problem.variables()]);
    if (earlier != null) {
      search.resume(earlier);
    }
    search.solve(
        method,
        new GapTarget(1e-6, 1e-9, 0, 1),
        Processors.ONE,
        () -> {},
        new Effort(run, () -> false));
    return search;
  }

  /** The cut of a complete graph with weights of either sign. */
  private static Problem spinGlass(int n) {
    SplittableRandom random = new SplittableRandom(1);
    SparseMatrix.Builder q = new SparseMatrix.Builder();
    double[] cost = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double weight = random.nextDouble(-1, 1);
        q.add(i, j, 2 * weight);
        q.add(j, i, 2 * weight);
        cost[i] -= weight;
        cost[j] -= weight;
      }
    }
    double[] upper = new double[n];
    boolean[] integer = new boolean[n];
    Arrays.fill(upper, 1);
    Arrays.fill(integer, true);
    return Problem.ofLinearRows(
        q.build(n, n),
        cost,
        0,
        new SparseMatrix.Builder().build(0, n),
        new double[n],
        upper,
        integer);
  }
}
