package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;

/** Turns each row with one variable into limits on it, and frees each row with none. */
final class SingletonRows implements Reduction.Exact {
  @Override
  public Reduced apply(Problem problem, Effort effort) {
    int n = problem.variables();
    SparseMatrix matrix = problem.matrix();
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    int[] source = new int[2 * n];
    Arrays.fill(source, -1);
    for (int row = 0; row < problem.rows(); row++) {
      int own = n + row;
      if (matrix.entries(row) == 1) {
        IntegerRows.round(problem, row, lower, upper);
        int j = matrix.column()[matrix.start()[row]];
        double a = matrix.value()[matrix.start()[row]];
        double from = (a > 0 ? lower[own] : upper[own]) / a + 0.0;
        double to = (a > 0 ? upper[own] : lower[own]) / a + 0.0;
        if (from > lower[j]) {
          lower[j] = from;
          source[2 * j] = row;
        }
        if (to < upper[j]) {
          upper[j] = to;
          source[2 * j + 1] = row;
        }
      }
      if (matrix.entries(row) <= 1) {
        boolean broken = matrix.entries(row) == 0 && (lower[own] > 0 || upper[own] < 0);
        lower[own] = broken ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        upper[own] = Double.POSITIVE_INFINITY;
      }
    }
    SettledLimits.settle(problem, 0, n, lower, upper);
    return new Reduced(problem.withLimits(lower, upper), new Sources(problem, source));
  }

  /** For the lower and the upper limit of each variable in turn, the row it came from, or −1. */
  private record Sources(Problem problem, int[] source) implements Undo {
    @Override
    public void restoreMultipliers(double[] multipliers) {
      int n = problem.variables();
      for (int j = 0; j < n; j++) {
        int row = source[multipliers[j] > 0 ? 2 * j : 2 * j + 1];
        if (row >= 0 && multipliers[j] != 0 && !problem.isInteger(j)) {
          multipliers[n + row] = multipliers[j] / problem.matrix().get(row, j);
          multipliers[j] = 0;
        }
      }
    }
  }
}
