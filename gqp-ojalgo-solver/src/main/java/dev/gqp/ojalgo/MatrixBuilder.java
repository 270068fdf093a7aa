package dev.gqp.ojalgo;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.ojalgo.model.Matrices;
import dev.gqp.ojalgo.model.MatrixSource;
import dev.gqp.ojalgo.model.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.structure.Access1D;
import org.ojalgo.structure.Access2D;

/**
 * A problem as matrices: optimise ½xᵀQx + cᵀx subject to equalities, inequalities and bounds. It
 * copies the nonzeros that it is given, and makes no model of them. Variables are free and
 * continuous by default, and a report calls them x0, x1, and so on.
 *
 * <pre>{@code
 * Report report = SolverGQP.newBuilder().hessian(q).cost(c).inequalities(a, b).solve(Sense.MIN);
 * }</pre>
 *
 * <p>{@code ConvexSolver.Builder} subtracts its linear term, so negate that when moving from it.
 * Every method throws an {@link IllegalArgumentException} for NaN, for an infinity that is no
 * absent limit, or for a size that disagrees with an earlier one.
 */
public final class MatrixBuilder {
  /** Some rows, and their limits. */
  private record Rows(String kind, SparseMatrix matrix, double[] lower, double[] upper) {}

  private final List<Rows> rows = new ArrayList<>();
  private final List<MatrixSource.Quadratic> quadraticRows = new ArrayList<>();
  private final BitSet integers = new BitSet();
  private int variables = -1;
  private @Nullable SparseMatrix hessian;
  private double @Nullable [] cost;
  private double @Nullable [] lower;
  private double @Nullable [] upper;
  private double @Nullable [] start;

  MatrixBuilder() {}

  /**
   * {@return this builder} It sets Q.
   *
   * @param q square; it need not be symmetric
   */
  public MatrixBuilder hessian(double[][] q) {
    return hessian(Matrices.of("Q", q));
  }

  /**
   * {@return this builder} It sets Q.
   *
   * @param q square, dense or sparse; it need not be symmetric
   */
  public MatrixBuilder hessian(Access2D<?> q) {
    return hessian(Matrices.of("Q", q));
  }

  private MatrixBuilder hessian(SparseMatrix q) {
    if (q.rows() != q.columns()) {
      throw new IllegalArgumentException(
          "Q must be square, but is %d by %d".formatted(q.rows(), q.columns()));
    }
    requireVariables("Q", q.columns());
    hessian = q;
    return this;
  }

  /**
   * {@return this builder} It sets c.
   *
   * @param c one entry for each variable
   */
  public MatrixBuilder cost(double... c) {
    cost = perVariable("c", c, 0);
    return this;
  }

  /**
   * {@return this builder} It sets c.
   *
   * @param c one entry for each variable
   */
  public MatrixBuilder cost(Access1D<?> c) {
    return cost(c.toRawCopy1D());
  }

  /**
   * {@return this builder} It adds the rows Ax = b, named equality0, equality1, and so on.
   *
   * @param a the matrix
   * @param b one entry for each row
   */
  public MatrixBuilder equalities(double[][] a, double[] b) {
    return add("equality", Matrices.of("the equalities", a), b);
  }

  /**
   * {@return this builder} It adds the rows Ax = b, named equality0, equality1, and so on.
   *
   * @param a the matrix, dense or sparse
   * @param b one entry for each row
   */
  public MatrixBuilder equalities(Access2D<?> a, Access1D<?> b) {
    return add("equality", Matrices.of("the equalities", a), b.toRawCopy1D());
  }

  /**
   * {@return this builder} It adds the rows Ax ≤ b, named inequality0, inequality1, and so on.
   *
   * @param a the matrix
   * @param b one entry for each row
   */
  public MatrixBuilder inequalities(double[][] a, double[] b) {
    return add("inequality", Matrices.of("the inequalities", a), b);
  }

  /**
   * {@return this builder} It adds the rows Ax ≤ b, named inequality0, inequality1, and so on.
   *
   * @param a the matrix, dense or sparse
   * @param b one entry for each row
   */
  public MatrixBuilder inequalities(Access2D<?> a, Access1D<?> b) {
    return add("inequality", Matrices.of("the inequalities", a), b.toRawCopy1D());
  }

  private MatrixBuilder add(String kind, SparseMatrix a, double[] b) {
    boolean equal = kind.equals("equality");
    double[] to = Matrices.vector("b", b, equal ? 0 : 1);
    if (a.rows() != to.length) {
      throw new IllegalArgumentException(
          "A has %d rows, but b has %d entries".formatted(a.rows(), to.length));
    }
    if (a.rows() > 0) {
      requireVariables("A", a.columns());
      rows.add(new Rows(kind, a, equal ? to : filled(to.length, Double.NEGATIVE_INFINITY), to));
    }
    return this;
  }

  /**
   * Adds the constraint from ≤ ½xᵀQx + aᵀx ≤ to, convex or not. Such constraints are named {@code
   * quadratic0}, {@code quadratic1} and so on.
   *
   * @param q Q, which need not be symmetric
   * @param a one entry for each variable
   * @param from the lower limit, or negative infinity
   * @param to the upper limit, or positive infinity
   * @return this builder
   */
  public MatrixBuilder quadratic(double[][] q, double[] a, double from, double to) {
    return quadratic(Matrices.of("a constraint's Q", q), a, from, to);
  }

  /**
   * Like {@link #quadratic(double[][], double[], double, double)}, from ojAlgo's matrices, dense or
   * sparse.
   *
   * @param q Q, which need not be symmetric
   * @param a one entry for each variable
   * @param from the lower limit, or negative infinity
   * @param to the upper limit, or positive infinity
   * @return this builder
   */
  public MatrixBuilder quadratic(Access2D<?> q, Access1D<?> a, double from, double to) {
    return quadratic(Matrices.of("a constraint's Q", q), a.toRawCopy1D(), from, to);
  }

  private MatrixBuilder quadratic(SparseMatrix q, double[] a, double from, double to) {
    MatrixSource.Quadratic row = Matrices.quadraticRow(q, a, from, to);
    requireVariables("a quadratic constraint", a.length);
    quadraticRows.add(row);
    return this;
  }

  /**
   * {@return this builder} It sets the lower bounds.
   *
   * @param bounds one for each variable, −∞ for none
   */
  public MatrixBuilder lower(double... bounds) {
    lower = perVariable("the lower bounds", bounds, -1);
    return this;
  }

  /**
   * {@return this builder} It sets the upper bounds.
   *
   * @param bounds one for each variable, +∞ for none
   */
  public MatrixBuilder upper(double... bounds) {
    upper = perVariable("the upper bounds", bounds, 1);
    return this;
  }

  /**
   * {@return this builder} It makes some more variables integer.
   *
   * @param indices counted from 0
   */
  public MatrixBuilder integers(int... indices) {
    for (int j : indices) {
      if (j < 0 || (variables >= 0 && j >= variables)) {
        throw noVariable(j);
      }
    }
    IntStream.of(indices).forEach(integers::set);
    return this;
  }

  /**
   * {@return this builder} It sets a point to start from, feasible or not.
   *
   * @param point one entry for each variable; here NaN leaves a value open
   */
  public MatrixBuilder start(double... point) {
    requireVariables("the start", point.length);
    start = point.clone();
    return this;
  }

  /**
   * Solves the problem with the default settings.
   *
   * @param sense whether to minimise or maximise
   * @return the result
   */
  public Report solve(Optimisation.Sense sense) {
    return solve(sense, Settings.DEFAULT);
  }

  /**
   * Solves the problem. The builder may be changed and solved again.
   *
   * @param sense whether to minimise or maximise
   * @param settings theirs is the only time limit
   * @return the result
   */
  public Report solve(Optimisation.Sense sense, Settings settings) {
    double sign = Objects.requireNonNull(sense, "sense") == Optimisation.Sense.MAX ? -1 : 1;
    Optimisation.Options options = new Optimisation.Options();
    options.time_abort = Long.MAX_VALUE;
    options.time_suffice = Long.MAX_VALUE;
    Monitor monitor = new Monitor(Objects.requireNonNull(settings, "settings"), options, sign, 0);
    Source source = new MatrixSource(problem(), quadraticRows, sign, rowNames());
    Report report = Solve.of(source, start, settings, options.feasibility, monitor).report();
    monitor.finish(report);
    return report;
  }

  private Problem problem() {
    int n = variables;
    if (n <= 0) {
      throw new IllegalArgumentException("The problem has no variables");
    } else if (integers.length() > n) {
      throw noVariable(integers.length() - 1);
    }
    boolean[] integer = new boolean[n];
    integers.stream().forEach(j -> integer[j] = true);
    SparseMatrix.Builder none = new SparseMatrix.Builder();
    return Problem.ofLinearRows(
        hessian == null ? none.build(n, n) : hessian,
        cost == null ? new double[n] : cost,
        0,
        rows.stream().map(Rows::matrix).reduce(none.build(0, n), SparseMatrix::above),
        limits(lower == null ? filled(n, Double.NEGATIVE_INFINITY) : lower, Rows::lower),
        limits(upper == null ? filled(n, Double.POSITIVE_INFINITY) : upper, Rows::upper),
        integer);
  }

  private double[] limits(double[] ofVariables, Function<Rows, double[]> side) {
    return Stream.concat(Stream.of(ofVariables), rows.stream().map(side))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private List<String> rowNames() {
    Map<String, Integer> counts = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (Rows some : rows) {
      for (int i = 0; i < some.upper.length; i++) {
        names.add(some.kind + (counts.merge(some.kind, 1, Integer::sum) - 1));
      }
    }
    IntStream.range(0, quadraticRows.size()).forEach(i -> names.add("quadratic" + i));
    return names;
  }

  private double[] perVariable(String what, double[] values, int absent) {
    double[] copy = Matrices.vector(what, values, absent);
    requireVariables(what, copy.length);
    return copy;
  }

  private void requireVariables(String what, int count) {
    if (variables >= 0 && count != variables) {
      throw new IllegalArgumentException(
          "There are %d variables, but %d in %s".formatted(variables, count, what));
    }
    variables = count;
  }

  private static IllegalArgumentException noVariable(int index) {
    return new IllegalArgumentException("There is no variable " + index + " to make integer");
  }

  private static double[] filled(int length, double value) {
    double[] filled = new double[length];
    Arrays.fill(filled, value);
    return filled;
  }
}
