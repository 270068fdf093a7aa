package dev.gqp.relax.linear.cut;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Adds up the terms of a cut Σ a·x + constant ≥ 0, and charges their rounding over the ranges. */
final class CutSum {
  private final double[] value;
  private final double[] size;
  private final BitSet used = new BitSet();
  private double constant;
  private double terms;

  /** The most that the additions to the constant have lost. */
  private double drift;

  CutSum(int columns) {
    value = new double[columns];
    size = new double[columns];
  }

  /** The factor may be off by a few roundings. */
  void add(int column, double factor) {
    if (factor != 0) {
      value[column] += factor;
      size[column] += Math.abs(factor) + Math.ulp(value[column]) / Tolerances.ROUNDING;
      used.set(column);
    }
  }

  void addConstant(double term) {
    constant += term;
    terms += Math.abs(term);
    drift += Math.ulp(constant);
  }

  /** Ends the sum. Null if a column without a finite range leaves the rounding unpaid. */
  @Nullable Row take(double[] lower, double[] upper) {
    return take(lower, upper, 0);
  }

  /** The same without the entries that are tiny beside the largest, which the ranges pay for. */
  @Nullable Row takeTidy(double[] lower, double[] upper) {
    double largest = 0;
    for (int j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
      largest = Math.max(largest, Math.abs(value[j]));
    }
    return take(lower, upper, Tolerances.NARROW_RANGE * largest);
  }

  private @Nullable Row take(double[] lower, double[] upper, double tiny) {
    int[] column = new int[used.cardinality()];
    double[] entries = new double[column.length];
    double noise = Tolerances.ROUNDING;
    int count = 0;
    for (int j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
      // Towards a single infinite end, a steeper entry pays instead of the range.
      double open = Double.isInfinite(upper[j]) ? 1 : Double.isInfinite(lower[j]) ? -1 : 0;
      double entry = value[j] + open * noise * size[j];
      terms +=
          size[j]
              * (open == 0
                  ? Math.max(-lower[j], upper[j])
                  : 2 * Math.abs((open > 0 ? lower : upper)[j]));
      if (Math.abs(entry) > Math.max(tiny, Tolerances.DATA_ROUNDING * size[j])) {
        column[count] = j;
        entries[count++] = entry;
      } else if (entry != 0) {
        addConstant(entry * (entry > 0 ? upper : lower)[j]);
      }
      value[j] = 0;
      size[j] = 0;
    }
    double limit = -constant - noise * terms - drift;
    used.clear();
    constant = 0;
    terms = 0;
    drift = 0;

    return Double.isFinite(limit) && count > 0
        ? new Row(
            Arrays.copyOf(column, count),
            Arrays.copyOf(entries, count),
            limit,
            Double.POSITIVE_INFINITY)
        : null;
  }
}
