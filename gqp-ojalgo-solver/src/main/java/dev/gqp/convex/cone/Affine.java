package dev.gqp.convex.cone;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import java.util.Arrays;

/** The function Σ value·x + offset, over rising columns. */
public record Affine(int[] column, double[] value, double offset) {
  /** Leaves out the entries that are zero. */
  static Affine of(int[] column, double[] value, double factor, double offset) {
    int[] used = new int[value.length];
    double[] scaled = new double[value.length];
    int count = 0;
    for (int a = 0; a < value.length; a++) {
      used[count] = column[a];
      scaled[count] = factor * value[a];
      count += value[a] == 0 ? 0 : 1;
    }
    return new Affine(Arrays.copyOf(used, count), Arrays.copyOf(scaled, count), offset);
  }

  Affine withOffset(double changed) {
    return new Affine(column, value, changed);
  }

  /** With a multiple of another in the same columns. What cancels to rounding is zero. */
  Affine plus(double multiple, Affine other) {
    double[] sum = Arrays.copyOf(value, value.length + 1);
    double[] added = Arrays.copyOf(other.value, sum.length);
    sum[value.length] = offset;
    added[value.length] = other.offset;
    Vectors.axpyCancelling(multiple, added, sum, Tolerances.DATA_ROUNDING);
    return of(column, Arrays.copyOf(sum, value.length), 1, sum[value.length]);
  }

  /** The equation that it is zero. */
  public Row asRow() {
    return new Row(column, value, -offset, -offset);
  }

  /** The least value of sign times the function on a box, less what rounding may have added. */
  double least(double sign, double[] lower, double[] upper) {
    CompensatedSum sum = new CompensatedSum();
    sum.add(sign * offset);
    double terms = Math.abs(offset);
    for (int a = 0; a < column.length; a++) {
      double term = sign * value[a] * (sign * value[a] > 0 ? lower : upper)[column[a]];
      sum.add(term);
      terms += Math.abs(term);
    }
    return sum.value() - Tolerances.ROUNDING * terms;
  }
}
