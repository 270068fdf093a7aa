package dev.gqp.relax.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.relax.NodeCallback;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PerspectiveFormTest {
  private static final double FREE = Double.POSITIVE_INFINITY;

  private record Above(double cutoff, double ceiling) implements NodeCallback {
    @Override
    public void suggest(double[] point) {}

    @Override
    public void proved(double bound) {}
  }

  /**
   * x² − 3x + 2z with x ≤ 4z has the minimum −1/4, which its perspective reaches. The plain
   * relaxation gives −25/16.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void oneSwitchedSquareNeedsNoBranching(int off) {
    double way = 1 - 2 * off;
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    hessian.add(0, 0, 2);
    Problem problem =
        Problem.ofLinearRows(
                hessian.build(2, 2),
                new double[] {-3, 2 * way},
                2 * off,
                Row.matrixOf(List.of(), 2),
                new double[2],
                new double[] {4, 1},
                new boolean[] {false, true})
            .withFurtherRows(
                List.of(new Row(new int[] {0, 1}, new double[] {1, -4 * way}, -FREE, 4 * off)));
    Effort effort = new Effort(new Run((faces, hasPoint) -> false, new LpSessions()), () -> false);
    Region root = new Region(problem);
    double bound =
        ConicNodeBound.KIND
            .open(root, effort)
            .relax(root.copy(), null, new Above(FREE, FREE))
            .bound();
    assertTrue(bound <= -0.25 && bound > -0.25 - 1e-6, "bound " + bound);
    long spent = effort.spent();
    ConicNodeBound.KIND.open(root, effort);
    assertEquals(spent, effort.spent(), "the model is built once");
  }
}
