package dev.gqp.node.propagate;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.problem.Switches;
import dev.gqp.node.Region;
import java.util.Arrays;

/** Sets the open switches of a relaxation's point, which the relaxation itself does not see. */
public final class SwitchSetting {
  private final Problem problem;
  private final Switches switches;
  private final SparseMatrix columns;
  private final Effort effort;

  /** Takes the transpose of the problem's matrix. */
  public SwitchSetting(Problem problem, SparseMatrix columns, Effort effort) {
    this.problem = problem;
    this.columns = columns;
    this.effort = effort;
    switches = problem.switches();
  }

  /** Moves each switch that occurs nowhere else to the end at which its rows are missed least. */
  public void complete(Region region, double[] x) {
    for (int j = 0; j < switches.columns().rows(); j++) {
      if (switches.hasVariable(j)
          && !region.isFixed(j)
          && columns.entries(j) == 0
          && problem.cost()[j] == 0
          && !problem.isQuadratic(j)
          && !problem.quadraticRows().hasVariable(j)) {
        x[j] = bestValue(region, x, j);
      }
    }
  }

  /**
   * Of the switch's rounded value and its neighbours, the one at which its rows are missed least.
   */
  public double bestValue(Region region, double[] x, int j) {
    double[] trial = rounded(x);
    double start = Vectors.clamp(trial[j], region.lower()[j], region.upper()[j]);
    double best = start;
    double least = Double.POSITIVE_INFINITY;
    for (double value : new double[] {start, start - 1, start + 1}) {
      trial[j] = Vectors.clamp(value, region.lower()[j], region.upper()[j]);
      double violation = violation(trial, j);
      if (violation < least) {
        least = violation;
        best = trial[j];
      }
    }
    return best;
  }

  /** The open switch whose rows the point misses most, or −1. */
  public int mostViolated(Region region, double[] x) {
    double[] trial = switches.isEmpty() ? x : rounded(x);
    int worst = -1;
    double largest = 0;
    for (int j = 0; j < switches.columns().rows(); j++) {
      double violation = switches.hasVariable(j) && !region.isFixed(j) ? violation(trial, j) : 0;
      if (violation > largest) {
        largest = violation;
        worst = j;
      }
    }
    return worst;
  }

  /** The first switch that is not fixed, or −1. */
  public int anyOpen(Region region) {
    return switches.openVariable(region);
  }

  private double[] rounded(double[] x) {
    double[] rounded = new double[x.length];
    Arrays.setAll(rounded, j -> switches.hasVariable(j) ? Math.rint(x[j]) : x[j]);
    effort.spend(x.length);
    return rounded;
  }

  private double violation(double[] x, int j) {
    SparseMatrix rows = switches.columns();
    double sum = 0;
    for (int at = rows.start()[j]; at < rows.start()[j + 1]; at++) {
      int row = rows.column()[at];
      if (!Checks.holds(problem, row, x)) {
        double activity = problem.matrix().dot(row, x);
        sum +=
            Math.max(
                switches.limit(row, false, x, x) - activity,
                activity - switches.limit(row, true, x, x));
      }
      effort.spend(50 + 4L * problem.matrix().entries(row));
    }
    return sum;
  }
}
