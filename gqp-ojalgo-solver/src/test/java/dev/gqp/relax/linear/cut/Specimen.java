package dev.gqp.relax.linear.cut;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.Rounding;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A small problem with some of every structure that a family of cuts looks for, and all its points
 * on a grid of halves. The rows are judged without a tolerance.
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

  /** The same in decimals that no double holds. One point makes every row tight. */
  static Specimen inDecimals(Random random) {
    Problem whole = of(random).problem;
    List<double[]> grid = new ArrayList<>();
    enumerate(whole.with(QuadraticRows.NONE), List.of(), new double[N], 0, grid);
    double[] anchor = grid.get(random.nextInt(grid.size()));
    anchor[REAL] = Math.min(anchor[REAL], anchor[0]);
    List<ExactRow> rows = new ArrayList<>();
    for (int i = 0; i < whole.rows(); i++) {
      Row row = Row.of(whole, i);
      Polynomial.Builder form = new Polynomial.Builder();
      // The first row stays a switch. In others, like factors make many sums tie.
      Fraction unit = decimal(random);
      for (int at = 0; at < row.column().length; at++) {
        unit = i > 0 && random.nextInt(4) == 0 ? decimal(random) : unit;
        form.add(row.column()[at], -1, unit.times(Fraction.of(row.value()[at])));
      }
      rows.add(
          i == 0
              ? ExactRow.of(form.build(), Fraction.MINUS_INFINITY, Fraction.ZERO)
              : tight(form.build(), anchor, random));
    }
    for (QuadraticRow row : whole.quadraticRows().rows()) {
      Polynomial.Builder form = new Polynomial.Builder();
      Fraction unit = decimal(random);
      row.forEachTerm((i, j, value) -> form.add(i, j, unit.times(Fraction.of(value))));
      rows.add(tight(form.build(), anchor, random));
    }
    List<Domain> domains =
        IntStream.range(0, N)
            .mapToObj(
                j ->
                    Domain.of(
                        Fraction.of(whole.lower()[j]), Fraction.of(whole.upper()[j]), j < REAL))
            .toList();
    Problem problem =
        Rounding.ofAllRows(ExactProblem.of(domains, Polynomial.ZERO, rows))
            .withObjective(whole.hessian(), whole.cost(), 0);
    return new Specimen(
        problem,
        grid.stream().filter(x -> rows.stream().allMatch(row -> holdsExactly(row, x))).toList());
  }

  private static Fraction decimal(Random random) {
    return Fraction.of(BigDecimal.valueOf(1 + 2 * random.nextInt(7), 1 + random.nextInt(2)));
  }

  private static ExactRow tight(Polynomial form, double[] anchor, Random random) {
    Fraction level = form.exactlyAt(anchor);
    Fraction room = Fraction.of(9L);
    return switch (random.nextInt(4)) {
      case 0 -> ExactRow.of(form, Fraction.MINUS_INFINITY, level);
      case 1 -> ExactRow.of(form, level, Fraction.INFINITY);
      case 2 -> ExactRow.of(form, level.minus(room), level);
      default -> ExactRow.of(form, level, level.plus(room));
    };
  }

  private static boolean holdsExactly(ExactRow row, double[] x) {
    double estimate = row.form().estimateAt(x).value();
    double violation =
        Math.max(row.lower().toDouble() - estimate, estimate - row.upper().toDouble());
    if (Math.abs(violation) > 1e-9) {
      return violation < 0;
    }
    Fraction value = row.form().exactlyAt(x);
    return !value.isBelow(row.lower()) && !row.upper().isBelow(value);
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
