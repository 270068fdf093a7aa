package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.exact.Equations;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.RowSpace;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Removes doubtful {@link Residuals} by changing the multipliers that are in use, and the point
 * where f is curved. A well-conditioned system shows in floating point that a tiny such change
 * exists. Any other is solved in rational arithmetic, on the model's own decimals.
 */
final class Correction {
  private final Residuals residuals;
  private final SparseMatrix matrix;
  private final SparseMatrix hessian;
  private final Effort effort;
  private final int[] columns;

  /** For each variable, its place among the columns, or −1. */
  private final int[] place;

  /** The unknowns: first the multipliers of these rows, then these entries of the point. */
  private final int[] rows;

  private final int[] moved;

  /** The equations, which the point must keep: f may be convex only on their face. */
  private final int[] held;

  private Correction(Residuals residuals, Effort effort) {
    this.residuals = residuals;
    this.effort = effort;
    matrix = residuals.matrix;
    hessian = residuals.objective.hessian();
    columns = residuals.small();
    place = new int[matrix.columns()];
    Arrays.fill(place, -1);
    for (int k = 0; k < columns.length; k++) {
      place[columns[k]] = k;
    }
    rows = IntStream.range(0, matrix.rows()).filter(i -> residuals.multipliers[i] != 0).toArray();
    boolean moves = IntStream.of(columns).anyMatch(j -> hessian.entries(j) > 0);
    int n = matrix.columns();
    moved = IntStream.range(0, moves ? n : 0).filter(this::canMove).toArray();
    held =
        IntStream.range(0, moves ? matrix.rows() : 0)
            .filter(i -> residuals.lower[n + i] == residuals.upper[n + i])
            .toArray();
  }

  private boolean canMove(int j) {
    double x = residuals.point[j];
    return place[j] >= 0 || (x > residuals.lower[j] && x < residuals.upper[j]);
  }

  /** The residuals of nearby multipliers that leave less in doubt, or else the given ones. */
  static Residuals of(Residuals residuals, Effort effort) {
    Correction correction = new Correction(residuals, effort);
    return correction.showsExistence() ? residuals : correction.solveExactly();
  }

  private double[] values() {
    double[] values = new double[rows.length + moved.length];
    Arrays.setAll(
        values,
        k ->
            k < rows.length
                ? residuals.multipliers[rows[k]]
                : residuals.point[moved[k - rows.length]]);
    return values;
  }

  /** The size that a change to each unknown is relative to. */
  private double[] sizes() {
    double[] sizes = values();
    Arrays.setAll(sizes, k -> Math.abs(sizes[k]) + (k < rows.length ? 0 : Tolerances.SMALL));
    return sizes;
  }

  private interface Entries {
    void accept(int column, int unknown, SparseMatrix source, int at, int sign);
  }

  /**
   * Visits the entries of the map from the unknowns to the columns' residuals, then to the held
   * rows.
   */
  private void forEachEntry(Entries entries) {
    for (int k = 0; k < rows.length + moved.length; k++) {
      SparseMatrix source = k < rows.length ? matrix : hessian;
      int row = k < rows.length ? rows[k] : moved[k - rows.length];
      for (int at = source.start()[row]; at < source.start()[row + 1]; at++) {
        if (place[source.column()[at]] >= 0) {
          entries.accept(place[source.column()[at]], k, source, at, k < rows.length ? -1 : 1);
        }
      }
    }
    for (int r = 0; r < held.length; r++) {
      for (int at = matrix.start()[held[r]]; at < matrix.start()[held[r] + 1]; at++) {
        int k = Arrays.binarySearch(moved, matrix.column()[at]);
        if (k >= 0) {
          entries.accept(columns.length + r, rows.length + k, matrix, at, 1);
        }
      }
    }
  }

  private boolean showsExistence() {
    double[] size = sizes();
    int count = columns.length + held.length;
    if (count > size.length || (long) count * count * size.length > Limits.DENSE_CORRECTION) {

      return false;
    }
    double[][] map = new double[count][size.length];
    forEachEntry((c, k, source, at, sign) -> map[c][k] = sign * source.value()[at] * size[k]);
    RowSpace span = new RowSpace(size.length);
    for (int c = 0; c < count; c++) {
      double length = Vectors.largestMagnitude(map[c], size.length);
      double error =
          c < columns.length
              ? Math.abs(residuals.reduced[columns[c]])
                  + Tolerances.DATA_ROUNDING * residuals.sizes[columns[c]]
              : Tolerances.DATA_ROUNDING * length;
      effort.spend(span.work());
      if (error > 0 && !span.add(map[c], error, Tolerances.EQUATION_DRIFT)) {
        return false;
      }
    }
    residuals.drift = span.distance();
    for (int j : columns) {
      residuals.reduced[j] = 0;
      residuals.settled.set(j);
    }
    return true;
  }

  private Residuals solveExactly() {
    Equations equations = new Equations(sizes(), Limits.EXACT_WORK, effort::spend);
    Fraction[] reduced = new Fraction[columns.length + held.length];
    for (int c = 0; c < reduced.length; c++) {
      reduced[c] =
          c < columns.length
              ? fixedPart(columns[c])
              : movedPart(held[c - columns.length]).negated();
      equations.add(reduced[c].negated());
    }

    forEachEntry((c, k, source, at, sign) -> equations.addTerm(c, k, signed(source, at, sign)));
    Fraction[] exact = equations.correct(values());
    if (exact == null) {
      return residuals;
    }
    forEachEntry(
        (c, k, source, at, sign) ->
            reduced[c] = reduced[c].plus(signed(source, at, sign).times(exact[k])));
    double[] multipliers = new double[matrix.rows()];
    for (int k = 0; k < rows.length; k++) {
      multipliers[rows[k]] = exact[k].toDouble();
    }
    double shift = 0;
    for (int k = 0; k < moved.length; k++) {
      double old = residuals.point[moved[k]];
      double change = Math.abs(exact[rows.length + k].toDouble() - old);
      shift = Math.max(shift, change / (Tolerances.SMALL + Math.abs(old)));
    }
    Residuals corrected =
        new Residuals(
            matrix,
            residuals.objective,
            residuals.point,
            multipliers,
            residuals.lower,
            residuals.upper);
    boolean onFace =
        Arrays.stream(reduced, columns.length, reduced.length).allMatch(r -> r.signum() == 0);
    if (!onFace
        || shift > Tolerances.EQUATION_DRIFT
        || !Arrays.equals(multipliers, corrected.multipliers)) {
      return residuals;
    }
    corrected.drift = shift;
    for (int c = 0; c < columns.length; c++) {
      corrected.reduced[columns[c]] = reduced[c].toDouble();
      corrected.settled.set(columns[c]);
    }
    return corrected;
  }

  /** The part of a variable's residual that no unknown enters. */
  private Fraction fixedPart(int j) {
    Fraction sum = Fraction.of(residuals.objective.cost()[j]);
    for (int at = hessian.start()[j]; at < hessian.start()[j + 1]; at++) {
      int k = hessian.column()[at];
      if (Arrays.binarySearch(moved, k) < 0) {
        sum = sum.plus(hessian.exact(at).times(Fraction.of(residuals.point[k])));
      }
    }
    return sum;
  }

  /** The part of a row that the unknowns enter, as it is now. */
  private Fraction movedPart(int row) {
    Fraction sum = Fraction.ZERO;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      int k = matrix.column()[at];
      if (Arrays.binarySearch(moved, k) >= 0) {
        sum = sum.plus(matrix.exact(at).times(Fraction.of(residuals.point[k])));
      }
    }
    return sum;
  }

  private static Fraction signed(SparseMatrix source, int at, int sign) {
    return sign < 0 ? source.exact(at).negated() : source.exact(at);
  }
}
