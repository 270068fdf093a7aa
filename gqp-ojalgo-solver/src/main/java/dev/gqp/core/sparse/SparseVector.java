package dev.gqp.core.sparse;

import dev.gqp.core.numeric.Tolerances;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A dense array with a mark for each entry that may be nonzero, so that loops visit only those. A
 * mark is a byte: setting bits would make each store wait for the one before it.
 */
public final class SparseVector {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private double[] value;
  private byte[] marks;

  public SparseVector(int size) {
    value = new double[size];
    marks = new byte[(size | 7) + 1];
  }

  public void grow(int size) {
    value = Arrays.copyOf(value, size);
    marks = Arrays.copyOf(marks, (size | 7) + 1);
  }

  public double get(int i) {
    return value[i];
  }

  public void set(int i, double entry) {
    value[i] = entry;
    marks[i] = 1;
  }

  /** A sum that cancels becomes zero, or its residue would fill all that follows with noise. */
  public void add(int i, double term) {
    double sum = value[i] + term;
    set(i, Math.abs(sum) <= Tolerances.CERTAIN * Math.abs(term) ? 0 : sum);
  }

  private long word(int start) {
    return (long) WORDS.get(marks, start);
  }

  /** The first marked index that is at least this one, or −1. */
  public int next(int from) {
    int start = from & ~7;
    long bits = word(start) & (-1L << (from << 3));
    while (bits == 0 && (start += 8) < marks.length) {
      bits = word(start);
    }
    return bits == 0 ? -1 : start + (Long.numberOfTrailingZeros(bits) >> 3);
  }

  /** The last marked index below this one, or −1. */
  public int before(int limit) {
    int start = limit & ~7;
    long bits = word(start) & ~(-1L << (limit << 3));
    while (bits == 0 && (start -= 8) >= 0) {
      bits = word(start);
    }
    return bits == 0 ? -1 : start + 7 - (Long.numberOfLeadingZeros(bits) >> 3);
  }

  /** Lists the indices of the entries that are not zero, and returns how many there are. */
  public int nonzeros(int[] indices) {
    int count = 0;
    for (int start = 0; start < marks.length; start += 8) {
      for (long bits = word(start); bits != 0; bits &= bits - 1) {
        int i = start + (Long.numberOfTrailingZeros(bits) >> 3);
        indices[count] = i;
        count += value[i] != 0 ? 1 : 0;
      }
    }
    return count;
  }

  /** Moves each entry i to place[i] of a vector that is zero there. Returns how many there were. */
  int moveTo(SparseVector target, int[] place) {
    int count = 0;
    for (int start = 0; start < marks.length; start += 8) {
      for (long bits = word(start); bits != 0; bits &= bits - 1) {
        int i = start + (Long.numberOfTrailingZeros(bits) >> 3);
        if (value[i] != 0) {
          target.set(place[i], value[i]);
          value[i] = 0;
          count++;
        }
      }
    }
    Arrays.fill(marks, (byte) 0);
    return count;
  }

  public void clear() {
    for (int start = 0; start < marks.length; start += 8) {
      for (long bits = word(start); bits != 0; bits &= bits - 1) {
        value[start + (Long.numberOfTrailingZeros(bits) >> 3)] = 0;
      }
    }
    Arrays.fill(marks, (byte) 0);
  }
}
