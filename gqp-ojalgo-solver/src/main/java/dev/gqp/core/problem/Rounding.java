package dev.gqp.core.problem;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Rounds an exact problem to doubles, each number once and to the nearest. The matrix keeps its
 * exact entries, and each row carries the error of its limits in its allowance.
 *
 * @param rows for each linear and then each quadratic row, its number in the exact problem
 */
public record Rounding(Problem problem, int[] rows) {

  /** Rows without limits are left out. */
  public static Rounding of(ExactProblem exact) {
    return of(exact, row -> !row.isFree());
  }

  /** Keeps every row. Their numbers stay, if the quadratic ones are the last. */
  public static Problem ofAllRows(ExactProblem exact) {
    return of(exact, row -> true).problem;
  }

  private static Rounding of(ExactProblem exact, Predicate<ExactRow> kept) {
    int n = exact.variables();
    int[] linear = rowsWhere(exact, kept.and(row -> row.form().isLinear()));
    int[] quadratic = rowsWhere(exact, kept.and(row -> !row.form().isLinear()));
    double[] lower = new double[n + linear.length];
    double[] upper = new double[lower.length];
    boolean[] integer = new boolean[n];
    for (int k = 0; k < lower.length; k++) {
      int coordinate = k < n ? k : n + linear[k - n];
      boolean whole = k < n && exact.isInteger(k);
      lower[k] = limit(exact.limit(coordinate, false), whole, -1);
      upper[k] = limit(exact.limit(coordinate, true), whole, 1);
      if (whole) {
        integer[k] = true;
      }
    }
    Polynomial objective = exact.objective();
    double[] cost = new double[n];
    for (int t = 0; t < objective.size() && objective.second(t) < 0; t++) {
      cost[objective.first(t)] = objective.rounded(t);
    }
    Problem problem =
        new Problem(
            objective.hessian(n),
            cost,
            objective.constant().toDouble(),
            matrixOf(IntStream.of(linear).mapToObj(exact::row).toList(), n),
            lower,
            upper,
            integer,
            objective.isInDoubles(),
            Switches.NONE,
            QuadraticRows.of(
                IntStream.of(quadratic).mapToObj(i -> quadraticRow(exact.row(i))).toList(), n));
    int[] rows = Arrays.copyOf(linear, linear.length + quadratic.length);
    System.arraycopy(quadratic, 0, rows, linear.length, quadratic.length);
    return new Rounding(problem, rows);
  }

  private static int[] rowsWhere(ExactProblem exact, Predicate<ExactRow> chosen) {
    return IntStream.range(0, exact.rows().size()).filter(i -> chosen.test(exact.row(i))).toArray();
  }

  /** Where doubles skip whole numbers, the nearest one could cut some of them off. */
  private static double limit(Fraction exact, boolean whole, int outward) {
    double value = exact.toDouble();
    boolean cutsOff =
        whole
            && Math.abs(value) >= Tolerances.EXACT_INTEGERS
            && outward * exact.compareTo(Fraction.of(value)) > 0;
    return cutsOff ? Math.nextAfter(value, outward * Double.POSITIVE_INFINITY) : value;
  }

  private static SparseMatrix matrixOf(List<ExactRow> rows, int columns) {
    int[] start = new int[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      start[i + 1] = start[i] + rows.get(i).form().size();
    }
    int[] column = new int[start[rows.size()]];
    double[] value = new double[column.length];
    Fraction[] entries = new Fraction[column.length];
    double[] allowances = new double[rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      Polynomial form = rows.get(i).form();
      for (int t = 0; t < form.size(); t++) {
        column[start[i] + t] = form.first(t);
        value[start[i] + t] = form.rounded(t);
        entries[start[i] + t] = form.coefficient(t);
      }
      allowances[i] = allowanceOf(rows.get(i));
    }
    return new SparseMatrix(columns, start, column, value, entries, allowances);
  }

  private static double allowanceOf(ExactRow row) {
    return row.allowance() + Math.max(errorOf(row.lower()), errorOf(row.upper()));
  }

  private static double errorOf(Fraction limit) {
    return limit.isDouble() ? 0 : Math.ulp(limit.toDouble()) / 2;
  }

  private static QuadraticRow quadraticRow(ExactRow row) {
    return QuadraticRow.of(
        terms -> row.form().forEachTerm((i, j, value) -> terms.accept(i, j, value.toDouble())),
        row.lower().toDouble(),
        row.upper().toDouble(),
        allowanceOf(row));
  }
}
