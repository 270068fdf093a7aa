package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * If reflecting all variables in the middle of their ranges changes neither f nor the rows, as when
 * the two sides of a cut are exchanged, one binary may be fixed. That halves the tree.
 */
final class FlipSymmetry implements Reduction {
  private record Reflection(int fixed, double[] middle) implements Undo {
    @Override
    public double[] reduce(double[] x) {
      if (x[fixed] > middle[fixed]) {
        Arrays.setAll(x, j -> 2 * middle[j] - x[j]);
      }
      return x;
    }
  }

  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    double[] middle = new double[problem.variables()];
    Arrays.setAll(middle, j -> (problem.lower()[j] + problem.upper()[j]) / 2);
    if (!problem.switches().isEmpty() || !isSymmetric(problem, middle)) {
      return null;
    }
    double[] ones = new double[middle.length];
    Arrays.fill(ones, 1);
    int heaviest = -1;
    double most = 0;
    for (int j = 0; j < middle.length; j++) {
      double weight = problem.isBinary(j) ? problem.hessian().absoluteDot(j, ones) : 0;
      if (weight > most) {
        most = weight;
        heaviest = j;
      }
    }
    if (heaviest < 0) {
      return null;
    }
    double[] upper = problem.upper().clone();
    upper[heaviest] = problem.lower()[heaviest];
    return new Reduced(
        problem.withLimits(problem.lower(), upper), new Reflection(heaviest, middle));
  }

  private static boolean isSymmetric(Problem problem, double[] middle) {
    int n = middle.length;

    for (int j = 0; j < n; j++) {
      double width = problem.upper()[j] - problem.lower()[j];

      if (!(Math.abs(middle[j]) + width < Tolerances.FAR)
          || (width > 0 && problem.exactSlope(j, middle) != 0)) {
        return false;
      }
    }
    for (int i = 0; i < problem.rows(); i++) {
      double below = problem.matrix().excess(i, middle, problem.lower()[n + i]);
      if (below != -problem.matrix().excess(i, middle, problem.upper()[n + i])) {
        return false;
      }
    }
    return true;
  }
}
