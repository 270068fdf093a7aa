package dev.gqp.convex.interior;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.sparse.KktSystem;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The terms of some quadratic rows, laid out so that values and derivatives take one pass each.
 *
 * @param linear the coefficients, with a stored zero for a variable that is only in products;
 *     unlike those of other matrices, its columns are in no order
 * @param row of each product value·x[first]·x[second]
 * @param firstAt the position of its first factor in the linear part
 */
record Terms(SparseMatrix linear, int[] row, int[] firstAt, int[] secondAt, double[] value) {
  long size() {
    return (long) linear.entries() + linear.rows() + 2L * row.length;
  }

  double[] values(double[] x, boolean absolute) {
    double[] values = new double[linear.rows()];
    for (int i = 0; i < values.length; i++) {
      values[i] = absolute ? linear.absoluteDot(i, x) : linear.dot(i, x);
    }
    int[] column = linear.column();
    for (int t = 0; t < row.length; t++) {
      double term = value[t] * x[column[firstAt[t]]] * x[column[secondAt[t]]];
      values[row[t]] += absolute ? Math.abs(term) : term;
    }
    return values;
  }

  SparseMatrix jacobian(double[] x) {
    double[] slopes = linear.value().clone();
    int[] column = linear.column();
    for (int t = 0; t < row.length; t++) {
      slopes[firstAt[t]] += value[t] * x[column[secondAt[t]]];
      slopes[secondAt[t]] += value[t] * x[column[firstAt[t]]];
    }
    return new SparseMatrix(linear.columns(), linear.start(), column, slopes);
  }

  /** The last row is the objective. The Jacobian's entries come first, then the products. */
  @Nullable KktSystem newKktSystem(Effort effort) {
    int n = linear.columns();
    int m = linear.rows() - 1;
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    for (int i = 0; i < m; i++) {
      for (int at = linear.start()[i]; at < linear.start()[i + 1]; at++) {
        rows.add(n + i);
        columns.add(linear.column()[at]);
      }
    }
    for (int t = 0; t < row.length; t++) {
      if (firstAt[t] != secondAt[t]) {
        rows.add(linear.column()[firstAt[t]]);
        columns.add(linear.column()[secondAt[t]]);
      }
    }
    return KktSystem.of(n + m, n, rows.build().toArray(), columns.build().toArray(), effort);
  }

  void load(KktSystem kkt, SparseMatrix jacobian, double weight, double[] y) {
    int m = linear.rows() - 1;
    int next = linear.start()[m];
    System.arraycopy(jacobian.value(), 0, kkt.offDiagonal, 0, next);
    Arrays.fill(kkt.diagonal, 0);
    for (int t = 0; t < row.length; t++) {
      double entry = value[t] * (row[t] < m ? y[row[t]] : weight);
      if (firstAt[t] == secondAt[t]) {
        kkt.diagonal[linear.column()[firstAt[t]]] += 2 * entry;
      } else {
        kkt.offDiagonal[next++] = entry;
      }
    }
  }

  /** Takes terms row by row, and puts the fixed variables in. */
  static final class Builder {
    private final int[] place;
    private final double[] fixed;

    /** Each open variable's latest position, which belongs to this row if it is not before it. */
    private final int[] position;

    private final IntStream.Builder starts = IntStream.builder().add(0);
    private final IntStream.Builder columns = IntStream.builder();
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder firsts = IntStream.builder();
    private final IntStream.Builder seconds = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private double[] coefficients = new double[16];
    private int row;
    private int rowStart;
    private int entries;
    private double constant;

    /** Takes each variable's new number, or −1 and its value. */
    Builder(int[] place, double[] fixed) {
      this.place = place;
      this.fixed = fixed;
      position = new int[(int) IntStream.of(place).filter(k -> k >= 0).count()];
      Arrays.fill(position, -1);
    }

    void addRow(SparseMatrix matrix, int i) {
      for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
        add(matrix.column()[at], -1, matrix.value()[at]);
      }
    }

    /** See {@link QuadraticRow.Terms}. */
    void add(int i, int j, double value) {
      if (j >= 0 && place[i] >= 0 && place[j] >= 0) {
        rows.add(row);
        firsts.add(positionOf(i));
        seconds.add(positionOf(j));
        values.add(value);
      } else if (j >= 0) {
        add(place[i] >= 0 ? i : j, -1, value * fixed[place[i] >= 0 ? j : i]);
      } else if (place[i] < 0) {
        constant += value * fixed[i];
      } else if (value != 0) {
        int at = positionOf(i);
        coefficients[at] += value;
      }
    }

    private int positionOf(int variable) {
      if (position[place[variable]] < rowStart) {
        coefficients =
            entries < coefficients.length ? coefficients : Arrays.copyOf(coefficients, 2 * entries);
        columns.add(place[variable]);
        position[place[variable]] = entries++;
      }
      return position[place[variable]];
    }

    boolean isRowOpen() {
      return entries > rowStart;
    }

    double constant() {
      return constant;
    }

    void clearConstant() {
      constant = 0;
    }

    void endRow() {
      starts.add(entries);
      rowStart = entries;
      row++;
    }

    Terms build() {
      return new Terms(
          new SparseMatrix(
              position.length,
              starts.build().toArray(),
              columns.build().toArray(),
              Arrays.copyOf(coefficients, entries)),
          rows.build().toArray(),
          firsts.build().toArray(),
          seconds.build().toArray(),
          values.build().toArray());
    }
  }
}
