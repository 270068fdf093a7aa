package dev.gqp.simplex;

import dev.gqp.control.Effort;
import dev.gqp.control.Limits;
import dev.gqp.exact.Equations;
import dev.gqp.exact.Fraction;
import dev.gqp.numeric.RowSpace;
import dev.gqp.problem.SparseMatrix;
import dev.gqp.problem.Tolerances;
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

  private final int[] curved;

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
    curved = IntStream.of(columns).filter(j -> hessian.entries(j) > 0).toArray();
  }

  /** The residuals of nearby multipliers that leave less in doubt, or else the given ones. */
  static Residuals of(Residuals residuals, Effort effort) {
    Correction correction = new Correction(residuals, effort);
    return correction.showsExistence() ? residuals : correction.solveExactly();
  }

  private double[] values() {
    double[] values = new double[rows.length + curved.length];
    Arrays.setAll(
        values,
        k ->
            k < rows.length
                ? residuals.multipliers[rows[k]]
                : residuals.point[curved[k - rows.length]]);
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

  /** Visits the entries of the map from the unknowns to the columns' residuals. */
  private void forEachEntry(Entries entries) {
    for (int k = 0; k < rows.length + curved.length; k++) {
      SparseMatrix source = k < rows.length ? matrix : hessian;
      int row = k < rows.length ? rows[k] : curved[k - rows.length];
      for (int at = source.start()[row]; at < source.start()[row + 1]; at++) {
        if (place[source.column()[at]] >= 0) {
          entries.accept(place[source.column()[at]], k, source, at, k < rows.length ? -1 : 1);
        }
      }
    }
  }

  private boolean showsExistence() {
    double[] size = sizes();
    if (columns.length > size.length
        || (long) columns.length * columns.length * size.length > Limits.DENSE_CORRECTION) {
      return false;
    }
    double[][] map = new double[columns.length][size.length];
    forEachEntry((c, k, source, at, sign) -> map[c][k] = sign * source.value()[at] * size[k]);
    RowSpace span = new RowSpace(size.length);
    for (int c = 0; c < columns.length; c++) {
      int j = columns[c];
      double error = Math.abs(residuals.reduced[j]) + Tolerances.DATA_ROUNDING * residuals.sizes[j];
      effort.spend(span.work());
      if (!span.add(map[c], error, Tolerances.EQUATION_DRIFT)) {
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
    Fraction[] reduced = new Fraction[columns.length];
    for (int c = 0; c < columns.length; c++) {
      reduced[c] = fixedPart(columns[c]);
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
    double moved = 0;
    for (int k = 0; k < curved.length; k++) {
      double old = residuals.point[curved[k]];
      double change = Math.abs(exact[rows.length + k].toDouble() - old);
      moved = Math.max(moved, change / (Tolerances.SMALL + Math.abs(old)));
    }
    Residuals corrected =
        new Residuals(
            matrix,
            residuals.objective,
            residuals.point,
            multipliers,
            residuals.lower,
            residuals.upper);
    if (moved > Tolerances.EQUATION_DRIFT || !Arrays.equals(multipliers, corrected.multipliers)) {
      return residuals;
    }
    corrected.drift = moved;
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
      if (place[k] < 0) {
        sum = sum.plus(hessian.exact(at).times(Fraction.of(residuals.point[k])));
      }
    }
    return sum;
  }

  private static Fraction signed(SparseMatrix source, int at, int sign) {
    return sign < 0 ? source.exact(at).negated() : source.exact(at);
  }
}
