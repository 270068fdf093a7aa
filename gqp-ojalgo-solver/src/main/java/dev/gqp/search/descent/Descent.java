package dev.gqp.search.descent;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.problem.Problem;
import org.jspecify.annotations.Nullable;

/** Descends to a stationary point of f over ranges on the coordinates, ignoring integrality. */
public interface Descent extends AutoCloseable {

  /** The method that suits the size of the problem. */
  static Descent of(Problem problem, Effort effort) {
    return isCheap(problem) && !problem.hasQuadraticRows()
        ? new ActiveSetDescent(problem, effort)
        : new InteriorDescent(problem, effort);
  }

  /**
   * Whether a descent costs little beside a node. With linear rows, the dense simplex then does it.
   */
  static boolean isCheap(Problem problem) {
    return problem.hasQuadraticRows()
        ? problem.size() <= Limits.CHEAP_CURVED_DESCENT
        : LinearSolver.prefersDense(problem)
            && (problem.variables() <= Limits.DENSE_DESCENT
                || !problem.hasContinuous()
                || problem.hessian().entries()
                    > Limits.DENSE_DESCENT * (long) problem.variables() / 2);
  }

  /** The start need not be feasible. */
  Solution from(double[] start, double[] lower, double[] upper);

  /** A point near such a one, if that is quicker. Null if none is found. */
  default double @Nullable [] roughly(double[] start, double[] lower, double[] upper) {
    return from(start, lower, upper).point();
  }

  /** From a start that is all but stationary, and with the multipliers. */
  default Solution stationary(double[] start, double[] lower, double[] upper) {
    return from(start, lower, upper);
  }

  @Override
  default void close() {}
}
