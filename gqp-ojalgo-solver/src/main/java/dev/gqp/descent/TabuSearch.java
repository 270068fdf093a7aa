package dev.gqp.descent;

import dev.gqp.control.Effort;
import dev.gqp.problem.Problem;
import dev.gqp.problem.SparseMatrix;
import dev.gqp.problem.Tolerances;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Improves the integer variables of a feasible point. Each move is the best unit step of one
 * variable, or of two in opposite ways, that keeps the rows; a moved variable then rests a while.
 */
final class TabuSearch {
  private static final int MIN_REST = 3;
  private static final int MAX_REST = 12;
  private static final int MAX_PAIRED = 400;

  private final Problem problem;
  private final SparseMatrix columns;
  private final Effort effort;
  private final int[] integers;
  private final double[] z;
  private final double[] gradient;
  private final double[] diagonal;
  private final int[] restsUntil;
  private double bestChange;
  private int rising;
  private int falling;

  TabuSearch(Problem problem, SparseMatrix columns, double[] start, Effort effort) {
    this.problem = problem;
    this.columns = columns;
    this.effort = effort;
    integers = IntStream.range(0, problem.variables()).filter(problem::isInteger).toArray();
    z = problem.coordinatesOf(start);
    gradient = problem.gradient(start);
    diagonal =
        IntStream.range(0, start.length).mapToDouble(j -> problem.hessian().get(j, j)).toArray();
    restsUntil = new int[start.length];
  }

  /** The best point visited. */
  double[] run(SplittableRandom random) {
    double[] best = Arrays.copyOf(z, problem.variables());
    double above = 0;
    int patience = Math.min(integers.length, MAX_PAIRED);
    for (int move = 0, last = patience;
        move < last && move < 10 * patience && choose(move);
        move++) {
      above += bestChange;
      for (int sign = 1; sign >= -1; sign -= 2) {
        int j = sign > 0 ? rising : falling;
        if (j >= 0) {
          shift(j, sign);
          problem.hessian().addRowTo(j, sign, gradient);
          restsUntil[j] = move + random.nextInt(MIN_REST, MAX_REST);
        }
      }
      if (above < -Tolerances.IMPROVEMENT) {
        above = 0;
        last = move + patience;
        System.arraycopy(z, 0, best, 0, best.length);
      }
    }
    return best;
  }

  private boolean choose(int move) {
    bestChange = Double.POSITIVE_INFINITY;
    boolean paired = problem.rows() > 0 && integers.length <= MAX_PAIRED;
    double[] row = new double[paired ? problem.variables() : 0];
    for (int j : integers) {
      if (canStep(j, -1, move)) {
        consider(-1, j, change(j, -1));
      }
      if (!canStep(j, 1, move)) {
        continue;
      }
      consider(j, -1, change(j, 1));
      if (paired) {
        problem.hessian().addRowTo(j, 1, row);
        for (int k : integers) {
          if (k != j && canStep(k, -1, move)) {
            consider(j, k, change(j, 1) + change(k, -1) - row[k]);
          }
        }
        Arrays.fill(row, 0);
        effort.spend(4L * row.length);
      }
    }
    effort.spend(8L * problem.variables());
    return bestChange < Double.POSITIVE_INFINITY;
  }

  private boolean canStep(int j, int sign, int move) {
    return restsUntil[j] <= move
        && (sign > 0 ? z[j] < problem.upper()[j] : z[j] > problem.lower()[j]);
  }

  private double change(int j, int sign) {
    return sign * gradient[j] + diagonal[j] / 2;
  }

  private void consider(int up, int down, double change) {
    if (change < bestChange && keepsRows(up, 1, down) && keepsRows(down, -1, up)) {
      bestChange = change;
      rising = up;
      falling = down;
    }
  }

  /** Whether the rows of a variable hold when it steps one way and its partner the other. */
  private boolean keepsRows(int j, int sign, int partner) {
    for (int at = j < 0 ? 0 : columns.start()[j]; j >= 0 && at < columns.start()[j + 1]; at++) {
      int i = columns.column()[at];
      int own = problem.variables() + i;
      double value =
          z[own] + sign * (columns.value()[at] - (partner < 0 ? 0 : columns.get(partner, i)));
      double give = Tolerances.FEASIBILITY * (1 + Math.abs(value));
      effort.spend(10);
      if (value < problem.lower()[own] - give || value > problem.upper()[own] + give) {
        return false;
      }
    }
    return true;
  }

  private void shift(int j, int sign) {
    z[j] += sign;
    for (int at = columns.start()[j]; at < columns.start()[j + 1]; at++) {
      z[problem.variables() + columns.column()[at]] += sign * columns.value()[at];
    }
  }
}
