package dev.gqp.relax.linear.cut;

import dev.gqp.core.problem.Row;

/**
 * A row that a family has found.
 *
 * @param key a hash of the row's numbers, by which a pool knows it again
 */
public record LinearCut(Row row, Separation.Role role, long key) {
  private static final long MIX = 0x9E3779B97F4A7C15L;

  static LinearCut of(Row row, Separation.Role role) {
    long key =
        mix(mix(0, Double.doubleToLongBits(row.lower())), Double.doubleToLongBits(row.upper()));
    for (int at = 0; at < row.column().length; at++) {
      key = mix(mix(key, row.column()[at]), Double.doubleToLongBits(row.value()[at]));
    }
    return new LinearCut(row, role, key);
  }

  private static long mix(long key, long bits) {
    long product = (key ^ bits ^ (bits >>> Integer.SIZE)) * MIX;
    return product ^ (product >>> Integer.SIZE);
  }
}
