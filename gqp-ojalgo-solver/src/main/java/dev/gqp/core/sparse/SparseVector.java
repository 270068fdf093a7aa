package dev.gqp.core.sparse;

import dev.gqp.core.numeric.Tolerances;
import java.util.Arrays;

/** A dense array with a bit for each entry that may be nonzero, so that loops visit only those. */
public final class SparseVector {
  private double[] value;
  private long[] marks;

  public SparseVector(int size) {
    value = new double[size];
    marks = new long[(size >> 6) + 1];
  }

  public void grow(int size) {
    value = Arrays.copyOf(value, size);
    marks = Arrays.copyOf(marks, (size >> 6) + 1);
  }

  public double get(int i) {
    return value[i];
  }

  public void set(int i, double entry) {
    value[i] = entry;
    marks[i >> 6] |= 1L << i;
  }

  /** A sum that cancels becomes zero, or its residue would fill all that follows with noise. */
  public void add(int i, double term) {
    double sum = value[i] + term;
    set(i, Math.abs(sum) <= Tolerances.CERTAIN * Math.abs(term) ? 0 : sum);
  }

  /** The first marked index that is at least this one, or −1. */
  public int next(int from) {
    int word = from >> 6;
    long bits = marks[word] & (-1L << from);
    while (bits == 0 && ++word < marks.length) {
      bits = marks[word];
    }
    return bits == 0 ? -1 : (word << 6) + Long.numberOfTrailingZeros(bits);
  }

  /** The last marked index below this one, or −1. */
  public int before(int limit) {
    int word = limit >> 6;
    long bits = marks[word] & ~(-1L << limit);
    while (bits == 0 && --word >= 0) {
      bits = marks[word];
    }
    return bits == 0 ? -1 : (word << 6) + 63 - Long.numberOfLeadingZeros(bits);
  }

  /** Moves each entry i to place[i] of a vector that is zero there. Returns how many there were. */
  int moveTo(SparseVector target, int[] place) {
    int count = 0;
    for (int word = 0; word < marks.length; word++) {
      for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
        int i = (word << 6) + Long.numberOfTrailingZeros(bits);
        if (value[i] != 0) {
          target.set(place[i], value[i]);
          value[i] = 0;
          count++;
        }
      }
      marks[word] = 0;
    }
    return count;
  }

  public void clear() {
    for (int word = 0; word < marks.length; word++) {
      for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
        value[(word << 6) + Long.numberOfTrailingZeros(bits)] = 0;
      }
      marks[word] = 0;
    }
  }
}
