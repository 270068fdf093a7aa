package dev.gqp.search.descent;

import dev.gqp.convex.simplex.Objective;
import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import java.util.Arrays;

/** The quadratic simplex, after exact coordinate steps if there are no rows to get in their way. */
final class ActiveSetDescent implements Descent {
  private static final int MAX_SWEEPS = 30;

  private final Problem problem;
  private final Effort effort;
  private final QuadraticSimplex simplex;

  ActiveSetDescent(Problem problem, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    simplex = new QuadraticSimplex(problem.matrix(), effort);
  }

  @Override
  public Solution from(double[] start, double[] lower, double[] upper) {
    double[] x = problem.rows() == 0 ? coordinateDescent(start, lower, upper) : start;
    return simplex.descend(Objective.of(problem), x, lower, upper);
  }

  private double[] coordinateDescent(double[] start, double[] lower, double[] upper) {
    double[] x = new double[problem.variables()];
    Arrays.setAll(x, j -> Vectors.clamp(start[j], lower[j], upper[j]));
    double[] gradient = problem.gradient(x);
    boolean moved = true;
    for (int sweep = 0; sweep < MAX_SWEEPS && moved; sweep++) {
      moved = false;
      for (int j = 0; j < x.length; j++) {
        double diagonal = problem.hessian().get(j, j);
        double slopeAtMiddle = gradient[j] + diagonal * ((lower[j] + upper[j]) / 2 - x[j]);
        double best =
            diagonal > 0
                ? Vectors.clamp(x[j] - gradient[j] / diagonal, lower[j], upper[j])
                : slopeAtMiddle > 0 ? lower[j] : upper[j];
        if (Double.isFinite(upper[j] - lower[j]) && best != x[j]) {
          moved |= Math.abs(best - x[j]) > Tolerances.SMALL * (upper[j] - lower[j]);
          problem.hessian().addRowTo(j, best - x[j], gradient);
          x[j] = best;
          effort.spend(problem.hessian().entries(j));
        }
      }
      effort.spend(30L * x.length);
    }
    return x;
  }
}
