package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Removes the variables that are fixed at zero and in no term of f, and renumbers the rest. */
final class Compaction implements Reduction {
  private record Kept(int[] variables, int all) implements Undo {
    @Override
    public double[] restore(double[] x) {
      double[] whole = new double[all];
      for (int k = 0; k < variables.length; k++) {
        whole[variables[k]] = x[k];
      }
      return whole;
    }

    @Override
    public double[] reduce(double[] x) {
      return IntStream.of(variables).mapToDouble(j -> x[j]).toArray();
    }
  }

  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    int n = problem.variables();
    IntPredicate stays =
        j -> problem.lower()[j] != 0 || problem.upper()[j] != 0 || problem.isQuadratic(j);
    int[] kept = IntStream.range(0, n).filter(stays).toArray();
    if (kept.length == n || kept.length == 0 || !problem.switches().isEmpty()) {
      return null;
    }
    SparseMatrix matrix =
        problem.matrix().filtered(at -> stays.test(problem.matrix().column()[at]));
    int[] rows =
        IntStream.range(0, problem.rows())
            .filter(
                i ->
                    Double.isFinite(problem.lower()[n + i])
                        || Double.isFinite(problem.upper()[n + i]))
            .filter(
                i ->
                    matrix.entries(i) > 0
                        || problem.lower()[n + i] > 0
                        || problem.upper()[n + i] < 0)
            .toArray();
    Problem stripped =
        new Problem(
            problem.hessian(),
            problem.cost(),
            0,
            matrix,
            problem.lower(),
            problem.upper(),
            problem.integer());
    Problem small = Block.extract(stripped, kept, rows, new int[n]).problem();
    return new Reduced(
        small.withObjective(small.hessian(), small.cost(), problem.constant()), new Kept(kept, n));
  }
}
