package dev.gqp.search.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Run;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.search.tree.SavedSearch;
import java.util.List;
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
}
