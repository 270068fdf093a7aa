package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;

/**
 * Reaches a feasible point by the dual simplex method. Reduced costs of the wrong sign are set to
 * zero, so it starts from any basis; after a mere change of ranges an LP ends up solved as well.
 */
final class DualPhase {

  /** How the phase ended. Only emptiness is proven. */
  enum End {
    FEASIBLE,
    EMPTY,
    STUCK
  }

  private final SparseMatrix matrix;
  private final Effort effort;
  private final Tableau tableau;
  private final double[] z;
  private final double[] lower;
  private final double[] upper;
  private final double[] reduced;

  /** Works on the caller's point and ranges, and may widen a range by a violation of noise size. */
  DualPhase(
      SparseMatrix matrix,
      Tableau tableau,
      double[] z,
      double[] lower,
      double[] upper,
      Effort effort) {
    this.matrix = matrix;
    this.effort = effort;
    this.tableau = tableau;
    this.z = z;
    this.lower = lower;
    this.upper = upper;
    reduced = new double[tableau.n];
  }

  /** Puts each nonbasic coordinate on the limit that a linear objective prefers. */
  void placeNonbasics(double[] cost) {
    tableau.reduce(cost, reduced);
    for (int k = 0; k < tableau.n; k++) {
      int j = tableau.nonbasic[k];
      double limit = reduced[k] > 0 ? lower[j] : upper[j];
      if (Math.abs(reduced[k]) > Tolerances.PIVOT && Double.isFinite(limit)) {
        z[j] = limit;
      }
    }
  }

  End run(double[] gradient) {
    int row = mostViolatedRow();
    if (row >= 0) {
      makeDualFeasible(gradient);
    }
    boolean drifted = false;
    for (int left = 20 * z.length + 200; row >= 0; row = mostViolatedRow()) {
      int j = tableau.basic[row];
      double sign = z[j] < lower[j] ? 1 : -1;
      double limit = sign > 0 ? lower[j] : upper[j];
      int column = enteringColumn(row, sign, Tolerances.PIVOT);
      double violation = Math.abs(z[j] - limit);
      if (column < 0 && drifted) {
        // Steps through large values leave errors that can pass for a violation.
        tableau.refine(z);
        drifted = false;
        continue;
      }
      if (column < 0 && violation > tolerance(j)) {
        column = absorbingColumn(row, violation);
        if (column < 0
            && DualBound.provesEmpty(matrix, farkasMultipliers(row, sign), lower, upper, effort)) {
          return End.EMPTY;
        }
      }
      if (column < 0
          && violation <= Math.max(tolerance(j), Tolerances.PIVOT * (1 + Math.abs(limit)))) {
        (sign > 0 ? lower : upper)[j] = z[j];
        continue;
      }
      column = column >= 0 ? column : enteringColumn(row, sign, Tolerances.NEGLIGIBLE_ENTRY);

      if (column < 0 || left-- == 0) {
        return End.STUCK;
      }
      exchange(row, column, limit);
      drifted = true;
    }
    return End.FEASIBLE;
  }

  /** A violation that a feasible point is allowed, as where data were rounded, empties nothing. */
  private double tolerance(int j) {
    double terms = j < tableau.n ? Math.abs(z[j]) : matrix.absoluteDot(j - tableau.n, z);
    double counted = Math.min(terms, Tolerances.COUNTED_SIZE);
    return (j < tableau.n
            ? Tolerances.FEASIBILITY * counted
            : matrix.tolerance(j - tableau.n, counted))
        + Tolerances.DATA_ROUNDING * terms;
  }

  /** The tight row that can best take over a violation within its own tolerance, or −1. */
  private int absorbingColumn(int row, double violation) {
    int best = -1;
    double most = 2 * violation;
    double largest = Vectors.largestMagnitude(tableau.entry[row], tableau.n);
    for (int k = 0; k < tableau.n; k++) {
      double size = Math.abs(tableau.entry[row][k]);
      if (tableau.nonbasic[k] >= tableau.n && size > Tolerances.NARROW_RANGE * largest) {
        double absorbed = size * tolerance(tableau.nonbasic[k]);
        best = absorbed > most ? k : best;
        most = Math.max(most, absorbed);
      }
    }
    return best;
  }

  /** Also perturbs the reduced costs, each by its own amount, so that ties cannot cycle. */
  private void makeDualFeasible(double[] gradient) {
    tableau.reduce(gradient, reduced);
    double nudge =
        Tolerances.PERTURBATION
            * Math.min(1, Tolerances.SMALL + Vectors.largestMagnitude(reduced, tableau.n));
    for (int k = 0; k < tableau.n; k++) {
      int j = tableau.nonbasic[k];
      double side = z[j] <= lower[j] ? 1 : z[j] >= upper[j] ? -1 : 0;
      reduced[k] = side * (Math.max(0, side * reduced[k]) + nudge * (1 + (j * 37 % 101) / 101.0));
    }
  }

  private int mostViolatedRow() {
    int worst = -1;
    double largest = 0;
    for (int r = 0; r < tableau.m; r++) {
      int j = tableau.basic[r];
      double violation = z[j] < lower[j] ? lower[j] - z[j] : z[j] - upper[j];
      if (violation > Tolerances.SIMPLEX_FEASIBILITY * (Tolerances.SMALL + Math.abs(z[j]))) {
        // Steepest edge: the violation per unit length of its row.
        double score =
            violation
                * violation
                / (1 + Vectors.dot(tableau.entry[r], tableau.entry[r], tableau.n));
        if (score > largest) {
          largest = score;
          worst = r;
        }
      }
    }
    return worst;
  }

  /** Harris's ratio test: of the columns that nearly bind first, the largest pivot. */
  private int enteringColumn(int row, double sign, double smallestPivot) {
    double[] entries = tableau.entry[row];
    double reach = Double.POSITIVE_INFINITY;
    for (int k = 0; k < tableau.n; k++) {
      double size = Math.abs(entries[k]);
      if (size > smallestPivot && canMove(k, sign * entries[k])) {
        double slack = Math.abs(reduced[k]) + Tolerances.PERTURBATION / 2;
        if (slack < reach * size) {
          reach = slack / size;
        }
      }
    }
    int best = -1;
    double largest = smallestPivot;
    for (int k = 0; k < tableau.n; k++) {
      double size = Math.abs(entries[k]);
      if (size > largest
          && Math.abs(reduced[k]) <= reach * size * (1 + Tolerances.ROUNDING)
          && canMove(k, sign * entries[k])) {
        best = k;
        largest = size;
      }
    }
    return best;
  }

  private boolean canMove(int column, double direction) {
    int j = tableau.nonbasic[column];
    return direction > 0 ? z[j] < upper[j] : z[j] > lower[j];
  }

  private void exchange(int row, int column, double limit) {
    double pivot = tableau.entry[row][column];
    double step = (limit - z[tableau.basic[row]]) / pivot;
    z[tableau.nonbasic[column]] += step;
    for (int r = 0; r < tableau.m; r++) {
      z[tableau.basic[r]] += step * tableau.entry[r][column];
    }
    z[tableau.basic[row]] = limit;
    double ratio = reduced[column] / pivot;
    Vectors.axpy(-ratio, tableau.entry[row], reduced, tableau.n);
    reduced[column] = ratio;
    tableau.pivot(row, column);
  }

  /** The combination of rows that the violated tableau row stands for. */
  private double[] farkasMultipliers(int row, double sign) {
    double[] multipliers = new double[tableau.m];
    for (int i = 0; i < tableau.m; i++) {
      int place = tableau.place[tableau.n + i];
      multipliers[i] =
          place >= 0 ? -sign * tableau.significant(row, place) : ~place == row ? sign : 0;
    }
    return multipliers;
  }
}
