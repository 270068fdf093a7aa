package dev.gqp.relax.linear.outer;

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

  CutSum(int columns) {
    value = new double[columns];
    size = new double[columns];
  }

  /** The factor may be off by a few roundings. */
  void add(int column, double factor) {
    if (factor != 0) {
      value[column] += factor;
      size[column] += Math.abs(factor);
      used.set(column);
    }
  }

  void addConstant(double term) {
    constant += term;
    terms += Math.abs(term);
  }

  /** Ends the sum. Null if a column without a finite range leaves the rounding unpaid. */
  @Nullable Row take(double[] lower, double[] upper) {
    int[] column = new int[used.cardinality()];
    double[] entries = new double[column.length];
    int count = 0;
    for (int j = used.nextSetBit(0); j >= 0; j = used.nextSetBit(j + 1)) {
      terms += size[j] * Math.max(-lower[j], upper[j]);
      if (Math.abs(value[j]) > Tolerances.DATA_ROUNDING * size[j]) {
        column[count] = j;
        entries[count++] = value[j];
      }
      value[j] = 0;
      size[j] = 0;
    }
    double limit = -constant - Tolerances.BOUND_NOISE * terms;
    used.clear();
    constant = 0;
    terms = 0;
    return Double.isFinite(limit) && count > 0
        ? new Row(
            Arrays.copyOf(column, count),
            Arrays.copyOf(entries, count),
            limit,
            Double.POSITIVE_INFINITY)
        : null;
  }
}
