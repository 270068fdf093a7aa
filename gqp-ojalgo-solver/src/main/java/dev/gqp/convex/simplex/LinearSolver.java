package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;

/** Minimises linear functions over a problem's rows, with any ranges on its coordinates. */
public interface LinearSolver extends AutoCloseable {

  /**
   * The faster solver for this problem. A call into an LP session costs more than a whole re-solve
   * of a small dense tableau: see the kernel benchmark.
   */
  static LinearSolver of(SparseMatrix matrix, Effort effort) {
    return prefersDense(matrix) && !effort.run().usesSessionsOnly()
        ? new QuadraticSimplex(matrix, effort)
        : new SessionSolver(matrix, effort);
  }

  static boolean prefersDense(Problem problem) {
    return prefersDense(problem.matrix());
  }

  private static boolean prefersDense(SparseMatrix matrix) {
    return (long) matrix.rows() * matrix.columns() <= Limits.PREFERRED_TABLEAU;
  }

  Solution minimise(double[] cost, double[] lower, double[] upper);

  @Override
  void close();
}
