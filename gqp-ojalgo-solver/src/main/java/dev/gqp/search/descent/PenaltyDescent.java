package dev.gqp.search.descent;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;

/**
 * A first point for a problem so large that even one LP may outlast the time limit. It needs no
 * factorisation: coordinate steps on the augmented Lagrangian find a good point that nearly meets
 * the rows, and projections onto one violated row after the other then remove what is left.
 */
public final class PenaltyDescent {
  private static final int PENALTY_SWEEPS = 600;
  private static final int SWEEPS_PER_UPDATE = 3;
  private static final double FIRST_PENALTY = 0.1;
  private static final double PENALTY_GROWTH = 1.04;
  private static final int PROJECTION_SWEEPS = 3000;
  private static final double OVER_RELAXATION = 1.8;

  private final Problem problem;
  private final SparseMatrix matrix;
  private final SparseMatrix columns;
  private final Effort effort;
  private final int n;
  private final double[] x;

  /** 1/|aᵢ|². */
  private final double[] weight;

  /** Takes the transpose of the problem's matrix. Tight limits keep the early steps short. */
  public PenaltyDescent(Problem problem, SparseMatrix columns, double[] start, Effort effort) {
    this.problem = problem;
    this.columns = columns;
    this.effort = effort;
    matrix = problem.matrix();
    n = problem.variables();
    x = start.clone();
    weight = new double[problem.rows()];
    for (int i = 0; i < weight.length; i++) {
      double squares = Double.MIN_NORMAL;
      for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
        squares += matrix.value()[at] * matrix.value()[at];
      }
      weight[i] = 1 / squares;
    }
  }

  /**
   * The point reached, which has still to be checked, and estimates of its multipliers. Integrality
   * is ignored.
   */
  public Solution run() {
    double[] shift = new double[problem.rows()];
    double[] shifted = new double[shift.length];
    double penalty = FIRST_PENALTY;
    for (int sweep = 0; sweep < PENALTY_SWEEPS; sweep += SWEEPS_PER_UPDATE) {
      Arrays.setAll(shifted, i -> matrix.dot(i, x) + shift[i]);
      for (int k = 0; k < SWEEPS_PER_UPDATE; k++) {
        stepEachVariable(shifted, penalty);
      }
      // The shift of a row is its multiplier over the penalty.
      Arrays.setAll(shift, i -> excess(i, shifted[i]) / PENALTY_GROWTH);
      penalty *= PENALTY_GROWTH;
    }
    double[] multipliers = new double[shift.length];
    for (int i = 0; i < shift.length; i++) {
      multipliers[i] = -penalty * weight[i] * shift[i];
    }
    project(PROJECTION_SWEEPS);
    return new Solution(false, x, multipliers, null);
  }

  /** Some projections alone, which cost far less and ignore the objective. */
  public Solution runBriefly() {
    project(PROJECTION_SWEEPS / 10);
    return new Solution(false, x, new double[problem.rows()], null);
  }

  private void project(int sweeps) {
    boolean moved = true;
    for (int sweep = 0; sweep < sweeps && moved; sweep++) {
      moved = projectOntoEachRow();
    }
  }

  private void stepEachVariable(double[] shifted, double penalty) {
    for (int j = 0; j < n; j++) {
      double slope = (problem.cost()[j] + problem.hessian().dot(j, x)) / penalty;
      double curvature = Math.max(Tolerances.SMALL, problem.hessian().get(j, j)) / penalty;
      for (int at = columns.start()[j]; at < columns.start()[j + 1]; at++) {
        int i = columns.column()[at];
        double weighted = weight[i] * columns.value()[at];
        slope += weighted * excess(i, shifted[i]);
        curvature += weighted * columns.value()[at];
      }
      double moved = withinLimits(j, x[j] - slope / curvature);
      if (moved != x[j]) {
        columns.addRowTo(j, moved - x[j], shifted);
        x[j] = moved;
      }
    }
    effort.spend(problem.hessian().entries() + 5L * matrix.entries() + 10L * n);
  }

  private boolean projectOntoEachRow() {
    boolean moved = false;
    for (int i = 0; i < weight.length; i++) {
      double excess = excess(i, matrix.dot(i, x));
      if (Math.abs(excess) > Tolerances.FEASIBILITY * Tolerances.SMALL / 2) {
        moved = true;
        for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
          int j = matrix.column()[at];
          x[j] = withinLimits(j, x[j] - OVER_RELAXATION * weight[i] * excess * matrix.value()[at]);
        }
      }
    }
    effort.spend(4L * matrix.entries());
    return moved;
  }

  private double excess(int row, double activity) {
    return activity - withinLimits(n + row, activity);
  }

  private double withinLimits(int coordinate, double value) {
    return Vectors.clamp(value, problem.lower()[coordinate], problem.upper()[coordinate]);
  }
}
