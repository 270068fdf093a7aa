package dev.gqp.search.descent;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;

/** Descends to a stationary point of f over ranges on the coordinates, ignoring integrality. */
public interface Descent extends AutoCloseable {

  /** The method that suits the size of the problem. */
  static Descent of(Problem problem, Effort effort) {
    if (problem.hasQuadraticRows()) {
      return new SequentialDescent(problem, effort);
    }
    return LinearSolver.prefersDense(problem)
        ? new ActiveSetDescent(problem, effort)
        : new HullDescent(problem, effort);
  }

  /** The start need not be feasible. */
  Solution from(double[] start, double[] lower, double[] upper);

  @Override
  default void close() {}
}
