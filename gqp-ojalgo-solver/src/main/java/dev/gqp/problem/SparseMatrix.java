package dev.gqp.problem;

import java.util.Arrays;

/**
 * A matrix in compressed rows: row i holds entries start[i] to start[i+1], by rising column and
 * without zeros. The arrays are shared for speed and never written.
 */
public record SparseMatrix(int columns, int[] start, int[] column, double[] value) {

  public int rows() {
    return start.length - 1;
  }

  public int entries() {
    return start[rows()];
  }

  public int entries(int row) {
    return start[row + 1] - start[row];
  }

  public double get(int row, int col) {
    int at = Arrays.binarySearch(column, start[row], start[row + 1], col);
    return at < 0 ? 0 : value[at];
  }

  /** Σⱼ aᵢⱼ xⱼ. */
  public double dot(int row, double[] x) {
    double sum = 0;
    for (int at = start[row]; at < start[row + 1]; at++) {
      sum += value[at] * x[column[at]];
    }
    return sum;
  }

  /** Σⱼ |aᵢⱼ xⱼ|: the size that rounding errors of {@link #dot} are relative to. */
  public double absoluteDot(int row, double[] x) {
    double sum = 0;
    for (int at = start[row]; at < start[row + 1]; at++) {
      sum += Math.abs(value[at] * x[column[at]]);
    }
    return sum;
  }

  /** Adds a multiple of a row to a dense vector. */
  public void addRowTo(int row, double factor, double[] target) {
    for (int at = start[row]; at < start[row + 1]; at++) {
      target[column[at]] += factor * value[at];
    }
  }

  public SparseMatrix transpose() {
    int[] first = new int[columns + 1];
    for (int at = 0; at < entries(); at++) {
      first[column[at] + 1]++;
    }
    accumulate(first);
    int[] next = first.clone();
    int[] index = new int[entries()];
    double[] moved = new double[entries()];
    for (int row = 0; row < rows(); row++) {
      for (int at = start[row]; at < start[row + 1]; at++) {
        int to = next[column[at]]++;
        index[to] = row;
        moved[to] = value[at];
      }
    }
    return new SparseMatrix(rows(), first, index, moved);
  }

  public double[][] toDense() {
    double[][] dense = new double[rows()][columns];
    for (int row = 0; row < dense.length; row++) {
      addRowTo(row, 1, dense[row]);
    }
    return dense;
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Collects entries in any order. Entries at one position add up. */
  public static final class Builder {
    private int[] rowOf = new int[16];
    private int[] columnOf = new int[16];
    private double[] valueOf = new double[16];
    private int size;

    public void add(int row, int column, double value) {
      if (size == rowOf.length) {
        rowOf = Arrays.copyOf(rowOf, 2 * size);
        columnOf = Arrays.copyOf(columnOf, 2 * size);
        valueOf = Arrays.copyOf(valueOf, 2 * size);
      }
      rowOf[size] = row;
      columnOf[size] = column;
      valueOf[size++] = value;
    }

    public void addAll(SparseMatrix matrix) {
      for (int i = 0; i < matrix.rows(); i++) {
        for (int at = matrix.start[i]; at < matrix.start[i + 1]; at++) {
          add(i, matrix.column[at], matrix.value[at]);
        }
      }
    }

    /** Builds in linear time: a counting sort by column, then one by row. */
    public SparseMatrix build(int rows, int columns) {
      int[] first = new int[columns + 1];
      for (int at = 0; at < size; at++) {
        first[columnOf[at] + 1]++;
      }
      accumulate(first);
      int[] next = first.clone();
      int[] index = new int[size];
      double[] value = new double[size];
      for (int at = 0; at < size; at++) {
        int to = next[columnOf[at]]++;
        index[to] = rowOf[at];
        value[to] = valueOf[at];
      }
      return merged(new SparseMatrix(rows, first, index, value).transpose());
    }

    private static SparseMatrix merged(SparseMatrix sorted) {
      int[] first = new int[sorted.rows() + 1];
      int kept = 0;
      for (int row = 0; row < sorted.rows(); row++) {
        int at = sorted.start[row];
        while (at < sorted.start[row + 1]) {
          int column = sorted.column[at];
          double sum = 0;
          while (at < sorted.start[row + 1] && sorted.column[at] == column) {
            sum += sorted.value[at++];
          }
          if (sum != 0) {
            sorted.column[kept] = column;
            sorted.value[kept++] = sum;
          }
        }
        first[row + 1] = kept;
      }
      return new SparseMatrix(
          sorted.columns,
          first,
          Arrays.copyOf(sorted.column, kept),
          Arrays.copyOf(sorted.value, kept));
    }
  }
}
