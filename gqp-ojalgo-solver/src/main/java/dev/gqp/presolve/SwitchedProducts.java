package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.OnOff;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a binary z holds x at v unless z has the value w, (x − v)(z − w) = 0, and so the product of
 * x and z is linear. With x = 0 when z = 0, z·x is x.
 */
final class SwitchedProducts implements Reduction.Exact {
  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    SparseMatrix q = problem.hessian();

    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    double[] cost = problem.cost().clone();
    double constant = problem.constant();
    Set<Integer> removed = new HashSet<>();
    for (OnOff pair : OnOff.of(problem)) {
      int z = pair.binary();
      int x = pair.variable();
      int at = q.find(z, x);
      // A square of z may be what keeps its products convex.
      if (at >= 0 && q.get(z, z) == 0 && removed.add(at)) {
        removed.add(q.find(x, z));
        hessian.add(z, x, -q.value()[at]);
        hessian.add(x, z, -q.value()[at]);
        cost[x] += q.value()[at] * pair.on(problem);
        cost[z] += q.value()[at] * pair.held();
        constant -= q.value()[at] * pair.held() * pair.on(problem);
      }
    }
    if (removed.isEmpty()) {
      return null;
    }
    hessian.addAll(q);
    return new Reduced(
        problem.withObjective(hessian.build(cost.length, cost.length), cost, constant));
  }
}
