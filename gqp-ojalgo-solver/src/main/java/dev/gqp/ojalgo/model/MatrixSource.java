package dev.gqp.ojalgo.model;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.problem.Switches;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A problem that was given as matrices. As in a model, a double means the decimal that it prints
 * as.
 *
 * @param hessian Q as it was given, symmetric or not
 */
public record MatrixSource(
    Problem problem, double sign, SparseMatrix hessian, List<String> rowNames) implements Source {
  private static final BigDecimal HALF = new BigDecimal("0.5");

  /** Takes the problem in the user's sense, with Q as it was given. */
  public static MatrixSource of(Problem given, double sign, List<String> rowNames) {
    SparseMatrix matrix = given.matrix();
    @Nullable BigDecimal[] limits = new BigDecimal[2 * given.coordinates()];
    for (int facet = 0; facet < limits.length; facet++) {
      double limit = (facet % 2 == 0 ? given.lower() : given.upper())[facet / 2];
      limits[facet] = Double.isFinite(limit) ? BigDecimal.valueOf(limit) : null;
    }
    Problem problem =
        new Problem(
            Matrices.symmetric(given.hessian(), sign),
            Arrays.stream(given.cost()).map(cost -> sign * cost).toArray(),
            0,
            matrix.withWritten(
                Arrays.stream(matrix.value())
                    .mapToObj(BigDecimal::valueOf)
                    .toArray(BigDecimal[]::new)),
            given.lower(),
            given.upper(),
            given.integer(),
            limits,
            Switches.NONE,
            given.quadraticRows());
    return new MatrixSource(problem, sign, given.hessian(), rowNames);
  }

  @Override
  public String name(int coordinate) {
    int n = problem.variables();
    return coordinate < n ? "x" + coordinate : rowNames.get(coordinate - n);
  }

  @Override
  public BigDecimal objectiveAt(double[] x) {
    return sum(this::forEachTerm, x);
  }

  private static BigDecimal sum(Consumer<Terms> terms, double[] x) {
    BigDecimal[] decimals =
        Arrays.stream(x).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new);
    BigDecimal[] sum = {BigDecimal.ZERO};
    terms.accept(
        (i, j, value) ->
            sum[0] =
                sum[0].add(
                    value.multiply(j < 0 ? decimals[i] : decimals[i].multiply(decimals[j]))));
    return sum[0];
  }

  @Override
  public BigDecimal rowAt(int row, double[] x) {
    if (row >= problem.rows()) {
      return sum(terms -> forEachTerm(row - problem.rows(), terms), x);
    }
    SparseMatrix matrix = problem.matrix();
    BigDecimal sum = BigDecimal.ZERO;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      sum =
          sum.add(
              BigDecimal.valueOf(matrix.value()[at])
                  .multiply(BigDecimal.valueOf(x[matrix.column()[at]])));
    }
    return sum;
  }

  @Override
  public @Nullable BigDecimal rowLimit(int row, boolean isUpper) {
    if (row >= problem.rows()) {
      QuadraticRow own = problem.quadraticRows().get(row - problem.rows());
      double limit = isUpper ? own.upper() : own.lower();
      return Double.isFinite(limit) ? BigDecimal.valueOf(limit) : null;
    }
    return problem.writtenLimits()[2 * (problem.variables() + row) + (isUpper ? 1 : 0)];
  }

  @Override
  public void forEachTerm(Terms terms) {
    for (int i = 0; i < problem.variables(); i++) {
      terms.accept(i, -1, BigDecimal.valueOf(sign * problem.cost()[i]));
      for (int at = hessian.start()[i]; at < hessian.start()[i + 1]; at++) {
        terms.accept(
            i, hessian.column()[at], HALF.multiply(BigDecimal.valueOf(hessian.value()[at])));
      }
    }
  }

  @Override
  public void forEachTerm(int quadraticRow, Terms terms) {
    // Halving a square's factor in decimals keeps the number that was given.
    problem
        .quadraticRows()
        .get(quadraticRow)
        .forEachTerm(
            (i, j, value) ->
                terms.accept(
                    i,
                    j,
                    i == j
                        ? HALF.multiply(BigDecimal.valueOf(2 * value))
                        : BigDecimal.valueOf(value)));
  }
}
