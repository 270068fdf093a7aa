package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import dev.gqp.core.sparse.Lines;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The constraints of a {@link RowSimplex}, measured against the ranges of the columns so that no
 * choice among them depends on units. An infinite end gets a stand-in, which no proof uses.
 */
final class RowList {
  private static final double TYPICAL_WIDTH = 2;

  // The stand-ins start near, for accuracy, and move out if they are in the way.
  private static final double NEAR_REACH = 1e4;
  private static final double FAR_REACH = 1e9;

  double[] lower = {};
  double[] upper = {};

  /** The limits of each constraint, with those stand-ins. */
  double[] from;

  double[] to;

  /** The ranges of the columns, and then the rows that some point of those could break. */
  Row[] rows;

  double[] length;
  int count;

  /** The entries of the rows, by their places in the list. */
  final Lines byColumn;

  private final int columns;
  private final Effort effort;
  private boolean open;
  private boolean near;

  RowList(RowBasis basis, Effort effort) {
    this.effort = effort;
    columns = basis.size;
    byColumn = new Lines(columns);
    from = new double[2 * columns + 1];
    to = new double[from.length];
    rows = new Row[2 * columns + 1];
    length = new double[rows.length];
    IntStream.range(0, columns).forEach(j -> rows[j] = basis.rangeOf(j));
  }

  void load(List<Row> given, double[] lowerLimits, double[] upperLimits) {
    lower = lowerLimits;
    upper = upperLimits;
    count = columns;
    byColumn.clear();
    reach(false);
    given.forEach(this::add);
  }

  /** Puts the stand-ins some times as far out as the other end. */
  void reach(boolean isFar) {
    double reach = isFar ? FAR_REACH : NEAR_REACH;
    near = !isFar;
    open = false;
    for (int j = 0; j < columns; j++) {
      open |= Double.isInfinite(upper[j] - lower[j]);
      double far =
          reach
              * (1
                  + Math.abs(
                      Double.isFinite(lower[j])
                          ? lower[j]
                          : Double.isFinite(upper[j]) ? upper[j] : 0));
      from[j] = Double.isFinite(lower[j]) ? lower[j] : -far;
      to[j] = Double.isFinite(upper[j]) ? upper[j] : far;
      length[j] = to[j] - from[j] + Tolerances.NEGLIGIBLE_ENTRY;
    }
  }

  /** Whether a value is at least half way to a stand-in. */
  boolean isAtStandIn(int j, double value) {
    return (Double.isInfinite(lower[j]) && value <= from[j] / 2)
        || (Double.isInfinite(upper[j]) && value >= to[j] / 2);
  }

  /** Whether there are stand-ins, and they can still move out. */
  boolean isNear() {
    return open && near;
  }

  /** Whether the lower limit of a constraint is one for a positive side, and else the upper. */
  boolean isStandIn(Row row, double side) {
    return RowBasis.isRange(row) && Double.isInfinite((side > 0 ? lower : upper)[row.column()[0]]);
  }

  /** Whether there are any stand-ins. */
  boolean isOpen() {
    return open;
  }

  void add(Row row) {
    double least = 0;
    double most = 0;

    for (int at = 0; at < row.column().length; at++) {
      int j = row.column()[at];
      double a = row.value()[at];
      least += a * (a > 0 ? lower[j] : upper[j]);
      most += a * (a > 0 ? upper[j] : lower[j]);
    }
    effort.spend(25 + 12L * row.column().length);
    if (!(least >= row.lower() && most <= row.upper())) {
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * count);
        length = Arrays.copyOf(length, 2 * count);
        from = Arrays.copyOf(from, 2 * count);
        to = Arrays.copyOf(to, 2 * count);
      }
      for (int at = 0; at < row.column().length; at++) {
        byColumn.add(row.column()[at], count, row.value()[at]);
      }
      from[count] = row.lower();
      to[count] = row.upper();
      rows[count] = row;
      length[count++] = lengthOf(row, Double.POSITIVE_INFINITY);
    }
  }

  /** A wide range says little about how far x moves, so for pricing it counts as a typical one. */
  double squaredNormOf(Row row) {
    double norm = lengthOf(row, TYPICAL_WIDTH);
    return norm * norm;
  }

  private double lengthOf(Row row, double widest) {
    double squares = 0;
    for (int at = 0; at < row.column().length; at++) {
      double term =
          row.value()[at] * (length[row.column()[at]] < widest ? length[row.column()[at]] : widest);
      squares += term * term;
    }
    return Math.sqrt(squares) + Tolerances.NARROW_RANGE;
  }

  /** The lower limit for side 1, the upper one for side −1. */
  double limit(Row row, double side) {
    if (RowBasis.isRange(row)) {
      return (side > 0 ? from : to)[row.column()[0]];
    }
    return side > 0 ? row.lower() : row.upper();
  }

  /** The same, with the extreme that the ranges allow in place of an absent limit. */
  double impliedLimit(Row row, double side) {
    double limit = limit(row, side);
    if (Double.isFinite(limit)) {
      return limit;
    }
    double extreme = 0;
    for (int at = 0; at < row.column().length; at++) {
      double a = row.value()[at];
      extreme += a * (side * a > 0 ? from : to)[row.column()[at]];
    }
    return side * Math.min(side * extreme, side * limit(row, -side));
  }

  /** The violation that is left alone. */
  double tolerance(int k, double[] x) {
    double[] entries = rows[k].value();
    double typical = Math.min(length[k], Vectors.largestMagnitude(entries, entries.length));
    return Tolerances.OUTER_FEASIBILITY
            * (rows[k].terms(x) + Tolerances.SMALL * (k < columns ? 1 : typical))
        + Tolerances.DATA_ROUNDING * length[k];
  }
}
