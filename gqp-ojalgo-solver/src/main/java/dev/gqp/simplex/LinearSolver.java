package dev.gqp.simplex;

import dev.gqp.control.Effort;
import dev.gqp.control.Limits;
import dev.gqp.problem.Problem;

/** Minimises linear functions over a problem's rows, with any ranges on its coordinates. */
public interface LinearSolver extends AutoCloseable {

  /**
   * The faster solver for this problem. A call into an LP session costs more than a whole re-solve
   * of a small dense tableau: see the kernel benchmark.
   */
  static LinearSolver of(Problem problem, Effort effort) {
    return prefersDense(problem)
        ? new QuadraticSimplex(problem.matrix(), effort)
        : new SessionSolver(problem.matrix(), effort);
  }

  static boolean prefersDense(Problem problem) {
    return (long) problem.rows() * problem.variables() <= Limits.PREFERRED_TABLEAU;
  }

  Solution minimise(double[] cost, double[] lower, double[] upper);

  @Override
  void close();
}
