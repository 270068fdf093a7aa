package dev.gqp.core.problem;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A matrix in compressed rows: row i holds entries start[i] to start[i+1], by rising column and
 * without zeros. The arrays are shared for speed and never written.
 *
 * @param unrounded the exact entries, if these are rounded from any. Scaling leaves them alone, so
 *     an entry is its exact value times ± a power of two
 * @param allowances for rows that stand for the model's, each one's {@link ExactRow#allowance}
 */
public record SparseMatrix(
    int columns,
    int[] start,
    int[] column,
    double[] value,
    Fraction @Nullable [] unrounded,
    double @Nullable [] allowances) {

  /** The terms that {@link #accurateDot} adds plainly. */
  private static final int RUN = 8;

  public SparseMatrix(int columns, int[] start, int[] column, double[] value) {
    this(columns, start, column, value, null, null);
  }

  public SparseMatrix withAllowances(double[] ofRows) {
    return new SparseMatrix(columns, start, column, value, unrounded, ofRows);
  }

  /** An entry as the model meant it: 0.1 is a tenth. */
  public Fraction exact(int at) {
    return unrounded == null
        ? Fraction.of(value[at])
        : unrounded[at].times(Fraction.of(value[at] / unrounded[at].toDouble()));
  }

  /** Whether an entry has lost nothing to rounding. */
  public boolean isExact(int at) {
    return unrounded == null || unrounded[at].isDouble();
  }

  /** Zero for a row that the solver has made itself. */
  public double allowance(int row) {
    return allowances == null ? 0 : allowances[row];
  }

  /** The violation that a convex solver may leave in a row with such terms, if it must. */
  public double tolerance(int row, double terms) {
    return allowance(row) == 0
        ? Tolerances.FEASIBILITY * terms
        : Math.min(
            Tolerances.LOOSEST_FEASIBILITY * terms,
            allowance(row) / 2 + Tolerances.LAST_DIGITS * terms);
  }

  /** The share of its terms by which a row may pass for a combination of others. */
  public double relativeTolerance(int row) {
    double size = largestMagnitude(row);
    return size == 0 ? 0 : Math.min(Tolerances.FEASIBILITY, tolerance(row, size) / size);
  }

  public double largestMagnitude(int row) {
    double largest = 0;
    for (int at = start[row]; at < start[row + 1]; at++) {
      largest = Math.max(largest, Math.abs(value[at]));
    }
    return largest;
  }

  /** Some rows, with their columns renumbered in rising order. */
  public SparseMatrix select(int[] rows, int[] newColumn, int newColumns) {
    if (rows.length == rows() && newColumns == columns) {
      return this;
    }
    int[] first = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      first[i + 1] = first[i] + entries(rows[i]);
    }
    int[] index = new int[first[rows.length]];
    double[] picked = new double[index.length];
    Fraction[] exact = unrounded == null ? null : new Fraction[index.length];
    for (int i = 0; i < rows.length; i++) {
      int from = start[rows[i]];
      for (int to = first[i], at = from; to < first[i + 1]; to++, at++) {
        index[to] = newColumn[column[at]];
        picked[to] = value[at];
      }
      if (unrounded != null && exact != null) {
        System.arraycopy(unrounded, from, exact, first[i], entries(rows[i]));
      }
    }
    double[] kept =
        allowances == null ? null : IntStream.of(rows).mapToDouble(this::allowance).toArray();
    return new SparseMatrix(newColumns, first, index, picked, exact, kept);
  }

  /** Keeps the entries at the chosen positions. */
  public SparseMatrix filtered(IntPredicate chosen) {
    int[] kept = IntStream.range(0, entries()).filter(chosen).toArray();
    int[] first = new int[start.length];
    for (int i = 0, k = 0; i < rows(); i++) {
      while (k < kept.length && kept[k] < start[i + 1]) {
        k++;
      }
      first[i + 1] = k;
    }
    Fraction[] exact = unrounded;
    return new SparseMatrix(
        columns,
        first,
        IntStream.of(kept).map(at -> column[at]).toArray(),
        IntStream.of(kept).mapToDouble(at -> value[at]).toArray(),
        exact == null
            ? null
            : IntStream.of(kept).mapToObj(at -> exact[at]).toArray(Fraction[]::new),
        allowances);
  }

  /** These rows, followed by those of another matrix. */
  public SparseMatrix above(SparseMatrix other) {
    return new SparseMatrix(
        columns,
        IntStream.concat(
                IntStream.of(start), IntStream.of(other.start).skip(1).map(at -> at + entries()))
            .toArray(),
        IntStream.concat(IntStream.of(column), IntStream.of(other.column)).toArray(),
        DoubleStream.concat(DoubleStream.of(value), DoubleStream.of(other.value)).toArray(),
        unrounded == null || other.unrounded == null
            ? null
            : Stream.concat(Stream.of(unrounded), Stream.of(other.unrounded))
                .toArray(Fraction[]::new),
        allowances == null && other.allowances == null
            ? null
            : IntStream.range(0, rows() + other.rows())
                .mapToDouble(i -> i < rows() ? allowance(i) : other.allowance(i - rows()))
                .toArray());
  }

  /** Multiplies the rows and the columns by powers of two. */
  public SparseMatrix scaled(IntToDoubleFunction rowFactor, double[] columnFactor) {
    double[] scaled = new double[entries()];
    double[] allowed = allowances == null ? null : allowances.clone();
    for (int i = 0; i < rows(); i++) {
      double factor = rowFactor.applyAsDouble(i);
      if (allowed != null) {
        allowed[i] *= factor;
      }
      for (int at = start[i]; at < start[i + 1]; at++) {
        scaled[at] = value[at] * factor * columnFactor[column[at]];
      }
    }
    return new SparseMatrix(columns, start, column, scaled, unrounded, allowed);
  }

  public int rows() {
    return start.length - 1;
  }

  public int entries() {
    return start[rows()];
  }

  public int entries(int row) {
    return start[row + 1] - start[row];
  }

  /** The position of an entry, or a negative number. */
  public int find(int row, int col) {
    return Arrays.binarySearch(column, start[row], start[row + 1], col);
  }

  public double get(int row, int col) {
    int at = find(row, col);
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

  /** The same, with an error that does not grow with the row's length. It costs no more. */
  public double accurateDot(int row, double[] x) {
    if (entries(row) <= RUN) {
      return dot(row, x);
    }
    CompensatedSum sum = new CompensatedSum();
    for (int at = start[row], end = start[row + 1]; at < end; ) {
      double run = 0;
      for (int last = Math.min(at + RUN, end); at < last; at++) {
        run += value[at] * x[column[at]];
      }
      sum.add(run);
    }
    return sum.value();
  }

  /** Σⱼ aᵢⱼ xⱼ − level, with no digits lost where large terms cancel. */
  public double excess(int row, double[] x, double level) {
    CompensatedSum sum = new CompensatedSum();
    sum.add(-level);
    for (int at = start[row]; at < start[row + 1]; at++) {
      sum.addProduct(value[at], x[column[at]]);
    }
    return sum.value();
  }

  /** Σⱼ |aᵢⱼ xⱼ|: the size that rounding errors of {@link #dot} are relative to. */
  public double absoluteDot(int row, double[] x) {
    double sum = 0;
    for (int at = start[row]; at < start[row + 1]; at++) {
      sum += Math.abs(value[at] * x[column[at]]);
    }
    return sum;
  }

  public void forEachColumn(int row, IntConsumer visit) {
    for (int at = start[row]; at < start[row + 1]; at++) {
      visit.accept(column[at]);
    }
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
