package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import dev.gqp.core.sparse.Lines;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Rounds single rows, and sums of a few in which continuous columns that are far from their limits
 * cancel (Marchand and Wolsey, 2001). With the rows x ≤ uz, that yields flow covers too.
 */
final class AggregationCuts implements LinearSeparator {
  private static final int MOST_ROWS = 5;
  private static final int MOST_STARTS = 2_000;
  private static final int LONGEST_ROW = 1_000;

  /** A row starts a sum if its slack is at most this share of its largest entry. */
  private static final double LOOSEST = 0.1;

  private final Linearisation lifted;
  private final Supplier<List<Row>> source;
  private final MixedIntegerRounding rounding;
  private final Effort effort;

  /** For each column, the nearly tight rows that have it, with its entries there. */
  private final Lines rowsOf;

  private final List<Row> tight = new ArrayList<>();

  AggregationCuts(
      Linearisation lifted,
      Supplier<List<Row>> source,
      MixedIntegerRounding rounding,
      Effort effort) {
    this.lifted = lifted;
    this.source = source;
    this.rounding = rounding;
    this.effort = effort;
    rowsOf = new Lines(lifted.columns());
  }

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    rowsOf.clear();
    tight.clear();
    for (Row row : source.get()) {
      int length = row.column().length;
      if (length <= LONGEST_ROW
          && -row.violation(x) <= LOOSEST * Vectors.largestMagnitude(row.value(), length)) {
        for (int at = 0; at < length; at++) {
          rowsOf.add(row.column()[at], tight.size(), row.value()[at]);
        }
        tight.add(row);
      }
      effort.spend(20 + 8L * length);
    }
    double[] slack = tight.stream().mapToDouble(row -> Math.max(0, -row.violation(x))).toArray();
    for (int first = 0; first < Math.min(tight.size(), MOST_STARTS); first++) {
      BitSet used = new BitSet();
      used.set(first);
      rounding.begin(x, lower, upper);
      rounding.add(tight.get(first), 1);
      Row cut = null;
      for (int count = 0;
          count < MOST_ROWS
              && cut == null
              && (count == 0 || cancelFarthest(x, lower, upper, slack, used));
          count++) {
        substituteVariableLimits(x, lower, upper, slack, used);
        cut = rounding.round(true);
      }
      Optional.ofNullable(cut).ifPresent(cuts);
    }
  }

  /** Zero for an integer, and for a column that is not in the sum. */
  private double distance(int j, double[] x, double[] lower, double[] upper) {
    return lifted.isInteger(j) || rounding.entry(j) == 0
        ? 0
        : Math.min(x[j] - lower[j], upper[j] - x[j]);
  }

  private void substituteVariableLimits(
      double[] x, double[] lower, double[] upper, double[] slack, BitSet used) {
    for (int j = rounding.nextColumn(0); j >= 0; j = rounding.nextColumn(j + 1)) {
      double distance = distance(j, x, lower, upper);
      for (int at = 0; distance > 0 && at < rowsOf.length[j]; at++) {
        int i = rowsOf.index[j][at];
        int[] column = tight.get(i).column();
        if (column.length == 2
            && !used.get(i)
            && lifted.isInteger(column[0] + column[1] - j)
            && slack[i] < distance * Math.abs(rowsOf.value[j][at])) {
          cancel(j, at, used);
          distance = 0;
        }
      }
      effort.spend(10 + (distance > 0 ? 5L * rowsOf.length[j] : 0));
    }
  }

  /** Takes the tightest row that has the column, and the shortest among equals. */
  private boolean cancelFarthest(
      double[] x, double[] lower, double[] upper, double[] slack, BitSet used) {
    int column = -1;
    int place = -1;
    double farthest = Tolerances.NARROW_RANGE;
    for (int j = rounding.nextColumn(0); j >= 0; j = rounding.nextColumn(j + 1)) {
      double distance = distance(j, x, lower, upper);
      double least = distance > farthest ? distance : 0;
      for (int at = 0; least > 0 && at < rowsOf.length[j]; at++) {
        int i = rowsOf.index[j][at];
        double loss =
            slack[i] / Math.abs(rowsOf.value[j][at])
                + Tolerances.PIVOT * tight.get(i).column().length;
        if (!used.get(i) && loss < least) {
          least = loss;
          column = j;
          place = at;
          farthest = distance;
        }
      }
      effort.spend(10 + (least > 0 ? 5L * rowsOf.length[j] : 0));
    }
    if (column >= 0) {
      cancel(column, place, used);
    }
    return column >= 0;
  }

  private void cancel(int j, int at, BitSet used) {
    used.set(rowsOf.index[j][at]);
    rounding.add(tight.get(rowsOf.index[j][at]), -rounding.entry(j) / rowsOf.value[j][at]);
  }
}
