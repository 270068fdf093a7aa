package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a lone knapsack row an integer that counts its items. Relaxations gain most of their gap
 * from a fraction of an item, which no split of one binary takes away, and a split of the count
 * does.
 */
final class KnapsackCount implements Reduction {
  private static final int FEWEST_ITEMS = 8;

  /** The count is the last variable. */
  private record Count(Row items) implements Undo {
    @Override
    public double[] restore(double[] x) {
      return Arrays.copyOf(x, x.length - 1);
    }

    @Override
    public double[] reduce(double[] x) {
      double[] counted = Arrays.copyOf(x, x.length + 1);
      counted[x.length] = items.activity(counted);
      return counted;
    }
  }

  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    if (problem.rows() != 1 || !problem.switches().isEmpty()) {
      return null;
    }
    int n = problem.variables();
    Row knapsack = Row.of(problem, 0);
    int items = knapsack.column().length;
    if (items < FEWEST_ITEMS
        || !IntStream.of(knapsack.column())
            .allMatch(j -> problem.isInteger(j) && problem.upper()[j] - problem.lower()[j] <= 1)
        || Arrays.stream(knapsack.value()).map(Math::abs).distinct().count() == 1) {
      return null;
    }
    int[] column = Arrays.copyOf(knapsack.column(), items + 1);
    column[items] = n;
    double[] sign =
        DoubleStream.concat(Arrays.stream(knapsack.value()).map(Math::signum), DoubleStream.of(-1))
            .toArray();
    Row count = new Row(column, sign, 0, 0);
    SparseMatrix signs =
        Row.matrixOf(List.of(new Row(knapsack.column(), Arrays.copyOf(sign, items), 0, 0)), n);
    double[] lower = Arrays.copyOf(problem.lower(), n + 3);
    double[] upper = Arrays.copyOf(problem.upper(), n + 3);
    lower[n] = Activity.least(signs, 0, 1, lower, upper).sum();
    upper[n] = -Activity.least(signs, 0, -1, lower, upper).sum();
    lower[n + 1] = knapsack.lower();
    upper[n + 1] = knapsack.upper();
    boolean[] integer = Arrays.copyOf(problem.integer(), n + 1);
    integer[n] = true;
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    hessian.addAll(problem.hessian());
    return new Reduced(
        new Problem(
            hessian.build(n + 1, n + 1),
            Arrays.copyOf(problem.cost(), n + 1),
            problem.constant(),
            RowEdits.appended(problem.matrix(), List.of(count), n + 1),
            lower,
            upper,
            integer),
        new Count(count));
  }
}
