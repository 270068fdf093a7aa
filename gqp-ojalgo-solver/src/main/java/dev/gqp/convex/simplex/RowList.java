package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The constraints of a {@link RowSimplex}, measured against the ranges of the columns so that no
 * choice among them depends on units. An infinite end gets a stand-in, which no proof uses.
 */
final class RowList {
  double[] lower = {};
  double[] upper = {};

  /** The ranges with their stand-ins. */
  final double[] from;

  final double[] to;

  /** The ranges of the columns, and then the rows that some point of those could break. */
  Row[] rows;

  double[] length;
  int count;

  /** Those whose small violation no step can mend, in the present solve. */
  final BitSet forgiven = new BitSet();

  private final int columns;
  private final Effort effort;
  private boolean open;

  RowList(RowBasis basis, Effort effort) {
    this.effort = effort;
    columns = basis.size;
    from = new double[columns];
    to = new double[columns];
    rows = new Row[2 * columns + 1];
    length = new double[rows.length];
    Arrays.setAll(rows, j -> basis.rangeOf(j % columns));
  }

  void load(List<Row> given, double[] lowerLimits, double[] upperLimits, double reach) {
    lower = lowerLimits;
    upper = upperLimits;
    count = columns;
    reach(reach);
    given.forEach(this::add);
  }

  /** Puts the stand-ins this many times as far out as the other end. */
  void reach(double reach) {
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

  /** Whether there are any stand-ins. */
  boolean isOpen() {
    return open;
  }

  void add(Row row) {
    double least = 0;
    double most = 0;
    double squares = 0;
    for (int at = 0; at < row.column().length; at++) {
      int j = row.column()[at];
      double a = row.value()[at];
      least += a * (a > 0 ? lower[j] : upper[j]);
      most += a * (a > 0 ? upper[j] : lower[j]);
      squares += from[j] == to[j] ? 0 : a * a * length[j] * length[j];
    }
    effort.spend(10 + 5L * row.column().length);
    if (!(least >= row.lower() && most <= row.upper())) {
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 2 * count);
        length = Arrays.copyOf(length, 2 * count);
      }
      rows[count] = row;
      length[count++] = Math.sqrt(squares) + Tolerances.NARROW_RANGE;
    }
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
  private double tolerance(int k, double[] x) {
    double[] entries = rows[k].value();
    double typical = Math.min(length[k], Vectors.largestMagnitude(entries, entries.length));
    return Tolerances.OUTER_FEASIBILITY
            * (rows[k].terms(x) + Tolerances.SMALL * (k < columns ? 1 : typical))
        + Tolerances.DATA_ROUNDING * length[k];
  }

  /** The constraint that x breaks most for its length, or −1. */
  int mostViolated(double[] x) {
    int worst = -1;
    double deepest = 0;
    long work = 2L * count;
    for (int k = 0; k < count; k++) {
      double violation;
      if (k < columns) {
        violation = x[k] < from[k] ? from[k] - x[k] : x[k] - to[k];
      } else {
        double activity = rows[k].activity(x);
        violation =
            activity < rows[k].lower() ? rows[k].lower() - activity : activity - rows[k].upper();
        work += 3 + rows[k].column().length;
      }
      if (violation > deepest * length[k] && violation > tolerance(k, x) && !forgiven.get(k)) {
        deepest = violation / length[k];
        worst = k;
      }
    }
    effort.spend(work);
    return worst;
  }

  /** The constraint that first stops x on its way along an edge, the steepest among ties; or −1. */
  int firstBlocking(double[] x, double[] edge) {
    int first = -1;
    double nearest = Double.POSITIVE_INFINITY;
    long work = 2L * count;
    for (int k = 0; k < count; k++) {
      double rate = k < columns ? edge[k] : rows[k].activity(edge);
      work += k < columns ? 0 : 3 + rows[k].column().length;
      if (rate != 0) {
        // The allowance on the slack makes a steep constraint come first.
        double slack = Math.signum(rate) * (limit(rows[k], -rate) - rows[k].activity(x));
        double step =
            (Math.max(0, slack) + Tolerances.OUTER_FEASIBILITY * length[k]) / Math.abs(rate);
        if (step < nearest && Math.abs(rate) > Tolerances.PIVOT * rows[k].terms(edge)) {
          nearest = step;
          first = k;
        }
        work += 5 + rows[k].column().length;
      }
    }
    effort.spend(work);
    return first;
  }
}
