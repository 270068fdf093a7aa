package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Takes fixed variables out of the objective. They stay in their rows, so that tolerances remain
 * relative to the terms that the model really has.
 */
public final class FixedTerms implements Reduction.Exact {
  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    int variables = problem.variables();
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    double[] fixed = new double[variables];
    boolean any = false;
    for (int j = 0; j < variables; j++) {
      any |= lower[j] == upper[j];
      fixed[j] = lower[j] == upper[j] ? lower[j] : 0;
    }
    if (!any) {
      return null;
    }
    SparseMatrix q = problem.hessian();
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    double[] cost = new double[variables];
    for (int j = 0; j < variables; j++) {
      cost[j] = lower[j] == upper[j] ? 0 : problem.exactSlope(j, fixed);
      for (int at = q.start()[j]; at < q.start()[j + 1] && lower[j] < upper[j]; at++) {
        if (lower[q.column()[at]] < upper[q.column()[at]]) {
          hessian.add(j, q.column()[at], q.value()[at]);
        }
      }
    }
    return new Reduced(
        problem.withObjective(hessian.build(variables, variables), cost, problem.objective(fixed)));
  }
}
