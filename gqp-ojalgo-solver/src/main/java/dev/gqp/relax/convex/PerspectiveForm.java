package dev.gqp.relax.convex;

import dev.gqp.core.numeric.Intervals;
import dev.gqp.core.problem.OnOff;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a binary z holds x at 0, a convex term in x² alone becomes one in a new variable y with x²
 * ≤ yz (Günlük and Linderoth, 2010). That has the same points, and a far better relaxation.
 *
 * @param problem has the given variables first, and the same linear rows at their loosest
 */
record PerspectiveForm(Problem problem, int given) {

  static PerspectiveForm of(Region root) {
    Problem problem = root.problem();
    int n = problem.variables();
    Map<Integer, OnOff> switched = new HashMap<>();
    for (OnOff pair : OnOff.ofContinuous(problem)) {
      if (pair.held() == 0
          && problem.lower()[pair.binary()] == 0
          && root.isBounded(pair.variable())) {
        switched.put(pair.variable(), pair);
      }
    }
    Map<Integer, Integer> squares = new LinkedHashMap<>();
    List<QuadraticRow> rows = new ArrayList<>();
    problem.quadraticRows().rows().forEach(row -> rows.add(rewritten(row, switched, squares, n)));
    QuadraticRow objective = rewritten(problem.objectiveRow(), switched, squares, n);
    int size = n + squares.size();
    double[] lower = spread(problem.lower(), n, size, j -> 0);
    double[] upper = spread(problem.upper(), n, size, j -> 0);
    squares.forEach(
        (x, y) -> {
          double reach = Math.max(-root.lower()[x], root.upper()[x]);
          upper[y] = Intervals.above(reach, reach);
          rows.add(coneOf(Objects.requireNonNull(switched.get(x)), y));
        });
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    double[] cost = new double[size];
    objective.forEachTerm(
        (i, j, value) -> {
          if (j < 0) {
            cost[i] = value;
          } else {
            hessian.add(i, j, value);
            hessian.add(j, i, value);
          }
        });
    SparseMatrix matrix =
        Row.matrixOf(
            IntStream.range(0, problem.rows()).mapToObj(i -> Row.of(problem, i)).toList(), size);
    return new PerspectiveForm(
        Problem.ofLinearRows(
                hessian.build(size, size),
                cost,
                problem.constant(),
                matrix,
                lower,
                upper,
                Arrays.copyOf(problem.integer(), size))
            .with(QuadraticRows.of(rows, size)),
        n);
  }

  /** Gives each square that it replaces a new variable, unless that has one. */
  private static QuadraticRow rewritten(
      QuadraticRow row, Map<Integer, OnOff> switched, Map<Integer, Integer> squares, int n) {
    Set<Integer> replaced = new HashSet<>();
    // A cone must keep its squares to be seen as one.
    boolean hasNoAxis =
        IntStream.range(0, row.column().length)
            .allMatch(
                a ->
                    row.hessian().entries(a) == 0
                        || (Double.isFinite(row.upper()) ? 1 : -1) * row.hessian().get(a, a) > 0);
    for (int a = 0; a < row.column().length; a++) {
      double curvature = row.hessian().get(a, a);
      if (switched.containsKey(row.column()[a])
          && row.hessian().entries(a) == 1
          && curvature != 0
          && Double.isInfinite(curvature > 0 ? row.lower() : row.upper())
          && hasNoAxis) {
        replaced.add(row.column()[a]);
        squares.putIfAbsent(row.column()[a], n + squares.size());
      }
    }
    return replaced.isEmpty()
        ? row
        : QuadraticRow.of(
            terms ->
                row.forEachTerm(
                    (i, j, value) -> {
                      boolean goes = i == j && replaced.contains(i);
                      terms.accept(
                          goes ? Objects.requireNonNull(squares.get(i)) : i, goes ? -1 : j, value);
                    }),
            row.lower(),
            row.upper(),
            row.allowance());
  }

  /** x² ≤ yz, or x² ≤ y(1 − z) for a binary that is off at 1. */
  private static QuadraticRow coneOf(OnOff pair, int y) {
    return QuadraticRow.of(
        terms -> {
          terms.accept(pair.variable(), pair.variable(), 1);
          terms.accept(y, pair.binary(), 2 * pair.off() - 1);
          terms.accept(y, -1, -pair.off());
        },
        Double.NEGATIVE_INFINITY,
        0,
        pair.allowance());
  }

  /** The region with the new variables. */
  Region extend(Region region) {
    int size = problem.variables();
    return new Region(
        problem.withLimits(
            spread(region.lower(), given, size, j -> problem.lower()[j]),
            spread(region.upper(), given, size, j -> problem.upper()[j])));
  }

  /** Makes room for the new variables between the given ones and the rows. */
  private static double[] spread(double[] limits, int n, int size, IntToDoubleFunction ofNew) {
    double[] all = new double[limits.length + size - n];
    Arrays.setAll(
        all, k -> k < n ? limits[k] : k < size ? ofNew.applyAsDouble(k) : limits[k - size + n]);
    return all;
  }
}
