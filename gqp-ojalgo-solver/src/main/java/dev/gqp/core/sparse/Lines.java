package dev.gqp.core.sparse;

import java.util.Arrays;

/** The rows or columns of a sparse matrix, each of which can grow. Its memory serves many times. */
public final class Lines {
  public final int[][] index;
  public final double[][] value;
  public final int[] length;

  public Lines(int count) {
    index = new int[count][];
    value = new double[count][];
    length = new int[count];
    Arrays.fill(index, new int[0]);
    Arrays.fill(value, new double[0]);
  }

  public void clear() {
    Arrays.fill(length, 0);
  }

  public void add(int line, int position, double entry) {
    int at = length[line]++;
    if (at == index[line].length) {
      index[line] = Arrays.copyOf(index[line], 2 * at + 4);
      value[line] = Arrays.copyOf(value[line], 2 * at + 4);
    }
    index[line][at] = position;
    value[line][at] = entry;
  }

  /** Where a line has an entry that it must have. */
  int find(int line, int position) {
    int at = 0;
    while (index[line][at] != position) {
      at++;
    }
    return at;
  }

  /** Returns the entry, whose place the last one takes. */
  double remove(int line, int at) {
    double entry = value[line][at];
    int last = --length[line];
    index[line][at] = index[line][last];
    value[line][at] = value[line][last];
    return entry;
  }

  /** Adds a multiple of a line to a vector. Returns the line's length. */
  public int addTo(int line, double factor, SparseVector target) {
    int[] positions = index[line];
    double[] entries = value[line];
    int count = length[line];
    for (int at = 0; at < count; at++) {
      target.add(positions[at], factor * entries[at]);
    }
    return count;
  }
}
