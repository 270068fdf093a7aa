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
    if (!isCheap(problem)) {
      return new InteriorDescent(problem, effort);
    }
    return problem.hasQuadraticRows()
        ? new SequentialDescent(problem, effort)
        : new ActiveSetDescent(problem, effort);
  }

  /** Whether the dense methods are the faster ones, and a descent costs little beside a node. */
  static boolean isCheap(Problem problem) {
    return problem.hasQuadraticRows()
        ? problem.coordinates() + problem.quadraticRows().count() <= Integer.getInteger("sqp", 40)
        : LinearSolver.prefersDense(problem)
            && (problem.variables() <= Limits.DENSE_DESCENT || !problem.hasContinuous());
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
