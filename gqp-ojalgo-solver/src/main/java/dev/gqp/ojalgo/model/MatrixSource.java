package dev.gqp.ojalgo.model;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.Rounding;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem that was given as matrices. As in a model, a double means the decimal that it prints
 * as.
 */
public final class MatrixSource implements Source {

  /** The constraint from ≤ ½xᵀQx + aᵀx ≤ to. */
  public record Quadratic(SparseMatrix q, double[] a, double from, double to) {}

  private final Problem given;
  private final List<Quadratic> quadratic;
  private final double sign;
  private final ExactProblem exact;
  private final Problem problem;
  private final List<String> rowNames;

  /** Takes the problem in the user's sense, with Q as it was given, symmetric or not. */
  public MatrixSource(Problem given, List<Quadratic> quadratic, double sign, List<String> names) {
    this.given = given;
    this.quadratic = List.copyOf(quadratic);
    this.sign = sign;
    int n = given.variables();
    List<Domain> domains = new ArrayList<>();
    List<ExactRow> rows = new ArrayList<>();
    for (int k = 0; k < given.coordinates(); k++) {
      Fraction lower = Fraction.ofPrinted(given.lower()[k]);
      Fraction upper = Fraction.ofPrinted(given.upper()[k]);
      if (k < n) {
        domains.add(Domain.of(lower, upper, given.isInteger(k)));
      } else {
        rows.add(ExactRow.of(formOf(Row.of(given, k - n)), lower, upper));
      }
    }
    for (Quadratic row : quadratic) {
      rows.add(
          ExactRow.of(
              formOf(row.q, row.a, 1), Fraction.ofPrinted(row.from), Fraction.ofPrinted(row.to)));
    }
    // Products can cancel, so only the sums tell which rows are quadratic.
    List<Integer> order =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(Comparator.comparing(i -> !rows.get(i).form().isLinear()))
            .toList();
    rowNames = order.stream().map(names::get).toList();
    exact =
        ExactProblem.of(
            domains,
            formOf(given.hessian(), given.cost(), sign),
            order.stream().map(rows::get).toList());
    problem = Rounding.ofAllRows(exact);
  }

  private static Polynomial formOf(Row row) {
    Polynomial.Builder sum = new Polynomial.Builder();
    for (int at = 0; at < row.column().length; at++) {
      sum.add(row.column()[at], -1, Fraction.ofPrinted(row.value()[at]));
    }
    return sum.build();
  }

  /** sign·(½xᵀQx + aᵀx). Equal mirror entries need no arithmetic, and so are never printed. */
  private static Polynomial formOf(SparseMatrix q, double[] a, double sign) {
    Polynomial.Builder sum = new Polynomial.Builder();
    forEachTerm(
        q,
        a,
        (i, j, value) -> {
          boolean mirrored = j >= 0 && i != j && q.get(j, i) == value;
          if (!mirrored || i < j) {
            Fraction entry = Fraction.ofPrinted(sign * value);
            sum.add(i, j, mirrored || j < 0 ? entry : entry.times(Fraction.HALF));
          }
        });
    return sum.build();
  }

  /** Visits the nonzero entries of a, with −1 for their column, and then those of Q. */
  static void forEachTerm(SparseMatrix q, double[] a, QuadraticRow.Terms entries) {
    for (int i = 0; i < a.length; i++) {
      if (a[i] != 0) {
        entries.accept(i, -1, a[i]);
      }
    }
    for (int i = 0; i < q.rows(); i++) {
      for (int at = q.start()[i]; at < q.start()[i + 1]; at++) {
        entries.accept(i, q.column()[at], q.value()[at]);
      }
    }
  }

  @Override
  public ExactProblem exact() {
    return exact;
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public double sign() {
    return sign;
  }

  @Override
  public String name(int coordinate) {
    int n = problem.variables();
    return coordinate < n ? "x" + coordinate : rowNames.get(coordinate - n);
  }

  @Override
  public byte[] fingerprint() {
    return Fingerprint.of(given, quadratic, sign);
  }
}
