package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;

/**
 * Moves every fixed variable to zero, and its terms into the objective's constant and the rows'
 * limits. That rounds the limits, so it serves only where points are sought, and never a proof.
 */
final class FixedColumns implements Reduction {
  private record Offsets(double[] offset) implements Undo {
    @Override
    public double[] restore(double[] x) {
      Vectors.axpy(1, offset, x, x.length);
      return x;
    }

    @Override
    public double[] reduce(double[] x) {
      Vectors.axpy(-1, offset, x, x.length);
      return x;
    }
  }

  @Override
  public Reduced apply(Problem given, Effort effort) {
    Reduced withoutTerms = new FixedTerms().apply(given, effort);
    Problem problem = withoutTerms == null ? given : withoutTerms.problem();
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    double[] offset = new double[problem.variables()];
    Arrays.setAll(offset, j -> lower[j] == upper[j] ? lower[j] : 0);
    SparseMatrix matrix = problem.matrix();
    SparseMatrix rest =
        matrix.filtered(at -> lower[matrix.column()[at]] < upper[matrix.column()[at]]);
    double[] moves = problem.coordinatesOf(offset);
    for (int k = 0; k < moves.length; k++) {
      boolean isVoid = k >= offset.length && rest.entries(k - offset.length) == 0;
      lower[k] = isVoid ? Double.NEGATIVE_INFINITY : lower[k] - moves[k];
      upper[k] = isVoid ? Double.POSITIVE_INFINITY : upper[k] - moves[k];
    }
    return new Reduced(
        new Problem(
            problem.hessian(),
            problem.cost(),
            problem.constant(),
            rest,
            lower,
            upper,
            problem.integer()),
        new Offsets(offset));
  }
}
