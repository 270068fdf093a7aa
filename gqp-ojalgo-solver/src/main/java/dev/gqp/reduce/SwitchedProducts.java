package dev.gqp.reduce;

import dev.gqp.control.Effort;
import dev.gqp.problem.Problem;
import dev.gqp.problem.Row;
import dev.gqp.problem.SparseMatrix;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where a binary z holds x at v unless z has the value w, (x − v)(z − w) = 0, and so the product of
 * x and z is linear. With x = 0 when z = 0, z·x is x.
 */
final class SwitchedProducts implements Reduction {
  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    SparseMatrix q = problem.hessian();
    SparseMatrix columns = problem.matrix().transpose();
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    double[] cost = problem.cost().clone();
    double constant = problem.constant();
    Set<Integer> removed = new HashSet<>();
    for (int z = 0; z < problem.variables() && problem.switches().isEmpty(); z++) {
      // A square of z may be what keeps its products convex.
      if (!problem.isBinary(z) || q.get(z, z) != 0 || !problem.isQuadratic(z)) {
        continue;
      }
      for (double off : new double[] {problem.lower()[z], problem.upper()[z]}) {
        double on = problem.lower()[z] + problem.upper()[z] - off;
        for (var implied : rangesIf(problem, columns, z, off).entrySet()) {
          int x = implied.getKey();
          double held = implied.getValue()[0];
          int at = q.find(z, x);
          if (held == implied.getValue()[1] && at >= 0 && removed.add(at)) {
            removed.add(q.find(x, z));
            hessian.add(z, x, -q.value()[at]);
            hessian.add(x, z, -q.value()[at]);
            cost[x] += q.value()[at] * on;
            cost[z] += q.value()[at] * held;
            constant -= q.value()[at] * held * on;
          }
        }
      }
    }
    if (removed.isEmpty()) {
      return null;
    }
    hessian.addAll(q);
    return new Reduced(
        problem.withObjective(hessian.build(cost.length, cost.length), cost, constant));
  }

  /** The ranges of the variables that share a row of two entries with z, once z has a value. */
  private static Map<Integer, double[]> rangesIf(
      Problem problem, SparseMatrix columns, int z, double value) {
    Map<Integer, double[]> ranges = new TreeMap<>();
    columns.forEachColumn(
        z,
        i -> {
          if (problem.matrix().entries(i) == 2) {
            Row row = Row.of(problem, i);
            int other = row.column()[0] == z ? 1 : 0;
            double used = row.value()[1 - other] * value;
            double one = (row.lower() - used) / row.value()[other];
            double another = (row.upper() - used) / row.value()[other];
            double[] range =
                ranges.computeIfAbsent(
                    row.column()[other],
                    x -> new double[] {problem.lower()[x], problem.upper()[x]});
            range[0] = Math.max(range[0], Math.min(one, another));
            range[1] = Math.min(range[1], Math.max(one, another));
          }
        });
    return ranges;
  }
}
