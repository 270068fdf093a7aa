package dev.gqp.relax.linear.cut;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * A small problem with some of every structure that a family of cuts looks for, and all its points
 * on a grid of halves. Its numbers are exact, so the rows are judged without a tolerance.
 */
record Specimen(Problem problem, List<double[]> points) {
  private static final int BINARIES = 6;
  private static final int INTEGER = BINARIES;

  /** The last four are continuous: two complex numbers, whose first part a binary switches. */
  private static final int REAL = INTEGER + 1;

  private static final int N = REAL + 4;
  private static final double FREE = Double.POSITIVE_INFINITY;

  static Specimen of(Random random) {
    double[] lower = new double[N];
    double[] upper = new double[N];
    for (int j = 0; j < N; j++) {
      lower[j] = j == 0 || j == REAL ? 0 : random.nextInt(3) - 1;
      upper[j] = lower[j] + (j == INTEGER ? 3 : 1);
    }
    List<Row> rows = new ArrayList<>();
    rows.add(Row.of(new TreeMap<>(Map.of(0, -1.0, REAL, 1.0)), -FREE, 0));
    rows.add(row(random, 0, BINARIES, 6, lower, upper));
    rows.add(row(random, 0, BINARIES, 3, lower, upper));
    rows.add(row(random, 2, N, 4, lower, upper));
    SparseMatrix.Builder products = new SparseMatrix.Builder();
    for (int k = 0; k < 12; k++) {
      int i = random.nextInt(REAL);
      int j = random.nextInt(REAL);
      double weight = random.nextInt(7) - 3;
      products.add(i, j, weight);
      products.add(j, i, weight);
    }
    boolean[] integer = new boolean[N];
    Arrays.fill(integer, 0, REAL, true);
    Problem problem =
        Problem.ofLinearRows(
                products.build(N, N),
                new double[N],
                0,
                Row.matrixOf(List.of(), N),
                lower,
                upper,
                integer)
            .withFurtherRows(rows)
            .with(QuadraticRows.of(flows(random), N));
    List<double[]> points = new ArrayList<>();
    enumerate(problem, rows, new double[N], 0, points);
    return new Specimen(problem, points);
  }

  /** A row that cuts off about half of the box. */
  private static Row row(
      Random random, int from, int to, int count, double[] lower, double[] upper) {
    TreeMap<Integer, Double> entries = new TreeMap<>();
    random
        .ints(count, from, to)
        .forEach(
            j -> entries.put(j, (random.nextInt(8) + 1.0) * (random.nextInt(4) == 0 ? -1 : 1)));
    Row form = Row.of(entries, 0, 0);
    double middle = (form.activity(lower) + form.activity(upper)) / 2 + random.nextInt(4) / 4.0;
    return random.nextBoolean() ? Row.of(entries, -FREE, middle) : Row.of(entries, middle, FREE);
  }

  /** |z|² − Re z̄z′ and |z′|² + Im z̄z′, each within a range. */
  private static List<QuadraticRow> flows(Random random) {
    double scale = 1 << random.nextInt(2);
    return List.of(
        QuadraticRow.of(
            terms -> {
              terms.accept(REAL, REAL, 1);
              terms.accept(REAL + 1, REAL + 1, scale * scale);
              terms.accept(REAL + 2, REAL, -1);
              terms.accept(REAL + 3, REAL + 1, -scale);
            },
            -2,
            9,
            0),
        QuadraticRow.of(
            terms -> {
              terms.accept(REAL + 2, REAL + 2, 1);
              terms.accept(REAL + 3, REAL + 3, 1);
              terms.accept(REAL + 3, REAL, 1);
              terms.accept(REAL + 2, REAL + 1, -scale);
            },
            -2,
            6,
            0));
  }

  private static void enumerate(
      Problem problem, List<Row> rows, double[] x, int j, List<double[]> points) {
    if (j < N) {
      for (x[j] = problem.lower()[j]; x[j] <= problem.upper()[j]; x[j] += j < REAL ? 1 : 0.5) {
        enumerate(problem, rows, x, j + 1, points);
      }
    } else if (rows.stream().allMatch(row -> row.violation(x) <= 0)
        && problem.quadraticRows().rows().stream().allMatch(row -> row.violation(x) <= 0)) {
      points.add(x.clone());
    }
  }
}
