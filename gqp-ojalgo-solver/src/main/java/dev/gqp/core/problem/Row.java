package dev.gqp.core.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The constraint lower ≤ Σ value·x ≤ upper, over rising columns.
 *
 * @param allowance see {@link ExactRow#allowance}
 */
public record Row(int[] column, double[] value, double lower, double upper, double allowance) {

  /** A row that holds whether or not a point meets the model's rows. */
  public Row(int[] column, double[] value, double lower, double upper) {
    this(column, value, lower, upper, 0);
  }

  public Row allowing(double violation) {
    return new Row(column, value, lower, upper, violation);
  }

  public static Row of(Problem problem, int row) {
    SparseMatrix matrix = problem.matrix();
    int from = matrix.start()[row];
    int to = matrix.start()[row + 1];
    return new Row(
        Arrays.copyOfRange(matrix.column(), from, to),
        Arrays.copyOfRange(matrix.value(), from, to),
        problem.lower()[problem.variables() + row],
        problem.upper()[problem.variables() + row],
        matrix.allowance(row));
  }

  /** Leaves out the entries that are zero. */
  public static Row of(TreeMap<Integer, Double> entries, double lower, double upper) {
    entries.values().removeIf(entry -> entry == 0);
    int[] column = new int[entries.size()];
    double[] value = new double[column.length];
    int at = 0;
    for (Map.Entry<Integer, Double> entry : entries.entrySet()) {
      column[at] = entry.getKey();
      value[at++] = entry.getValue();
    }
    return new Row(column, value, lower, upper);
  }

  public static SparseMatrix matrixOf(List<Row> rows, int columns) {
    int[] start = new int[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      start[i + 1] = start[i] + rows.get(i).column.length;
    }
    int[] column = new int[start[rows.size()]];
    double[] value = new double[column.length];
    double[] allowances = new double[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      allowances[i] = rows.get(i).allowance;
      System.arraycopy(rows.get(i).column, 0, column, start[i], start[i + 1] - start[i]);
      System.arraycopy(rows.get(i).value, 0, value, start[i], start[i + 1] - start[i]);
    }
    return new SparseMatrix(columns, start, column, value, null, allowances);
  }

  public double activity(double[] x) {
    double activity = 0;
    for (int at = 0; at < column.length; at++) {
      activity += value[at] * x[column[at]];
    }
    return activity;
  }

  /** The sum of the absolute terms. */
  public double terms(double[] x) {
    double terms = 0;
    for (int at = 0; at < column.length; at++) {
      terms += Math.abs(value[at] * x[column[at]]);
    }
    return terms;
  }

  /** How far a point lies outside; negative if it lies inside. */
  public double violation(double[] x) {
    double activity = activity(x);
    return Math.max(lower - activity, activity - upper);
  }
}
