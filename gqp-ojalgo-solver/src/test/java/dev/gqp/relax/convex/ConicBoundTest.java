package dev.gqp.relax.convex;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.cone.ConicModel;
import dev.gqp.convex.cone.ConicSolution;
import dev.gqp.core.control.Clocks;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class ConicBoundTest {
  /**
   * With x = y = 1, x² − 2xy + (1 + r²)y² ≤ t² holds at t = r. The pivot r² has lost half of its
   * digits in the sum, so the forms may put that point outside.
   */
  @Test
  void theRoundingOfASmallPivotProvesNoRegionEmpty() {
    for (int k = 142; k < 200; k++) {
      BigDecimal r = BigDecimal.valueOf(k, 6);
      double square = r.pow(2).add(BigDecimal.ONE).doubleValue();
      assertFalse(provesEmpty(square, Math.nextUp(r.doubleValue())), "r = " + r);
      assertTrue(provesEmpty(square, 0.9999 * r.doubleValue()), "r = " + r);
    }
  }

  /** Takes the multipliers of the tangent at x = y = 1. */
  private static boolean provesEmpty(double square, double top) {
    QuadraticRow row =
        QuadraticRow.of(
            terms -> {
              terms.accept(0, 0, 1);
              terms.accept(1, 0, -2);
              terms.accept(1, 1, square);
              terms.accept(2, 2, -1);
            },
            Double.NEGATIVE_INFINITY,
            0,
            0);
    Problem problem =
        Problem.ofLinearRows(
                new SparseMatrix.Builder().build(3, 3),
                new double[3],
                0,
                Row.matrixOf(List.of(), 3),
                new double[] {1, 1, 0},
                new double[] {1, 1, top},
                new boolean[3])
            .with(QuadraticRows.of(List.of(row), 3));
    Effort effort = Clocks.endless();
    ConicModel model =
        Objects.requireNonNull(ConicModel.of(problem, problem.lower(), problem.upper(), effort));
    double[] x = {1, 1, 0};
    double[] tangent =
        model.cones().get(0).forms().stream()
            .mapToDouble(form -> -form.asRow().activity(x))
            .toArray();
    return new ConicBound(model, new Region(problem), effort)
        .provesEmpty(new ConicSolution.Evidence(x, tangent));
  }
}
