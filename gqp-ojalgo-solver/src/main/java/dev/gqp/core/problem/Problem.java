package dev.gqp.core.problem;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Minimise f(x) = ½xᵀQx + cᵀx + k subject to lower ≤ z ≤ upper, where z = (x, Ax), and to any
 * quadratic rows.
 *
 * <p>The entries of z are called <em>coordinates</em>: first the variables, then the row
 * activities. Each finite limit of a coordinate is one constraint. The arrays are shared for speed
 * and never written.
 *
 * @param hessian Q, symmetric, with both triangles stored
 * @param cost c
 * @param constant k
 * @param matrix A
 * @param lower one limit per coordinate, −∞ where absent
 * @param upper one limit per coordinate, +∞ where absent
 * @param integer which variables must be whole numbers
 * @param exactObjective whether Q and c have lost nothing to rounding
 * @param switches big-M terms that belong to the rows too. The limits of those rows are the loosest
 *     that the terms allow, so whatever ignores them sees a relaxation
 */
public record Problem(
    SparseMatrix hessian,
    double[] cost,
    double constant,
    SparseMatrix matrix,
    double[] lower,
    double[] upper,
    boolean[] integer,
    boolean exactObjective,
    Switches switches,
    QuadraticRows quadraticRows) {
  private static final double DENSE_PRODUCTS = 4.5;

  private static final long SPARSE_ENTRIES = 3;

  /** A problem that the solver makes for itself, with no constraints beside its matrix. */
  public static Problem ofLinearRows(
      SparseMatrix hessian,
      double[] cost,
      double constant,
      SparseMatrix matrix,
      double[] lower,
      double[] upper,
      boolean[] integer) {
    return new Problem(
        hessian,
        cost,
        constant,
        matrix,
        lower,
        upper,
        integer,
        true,
        Switches.NONE,
        QuadraticRows.NONE);
  }

  /** The kinds of constraint that are kept out of the matrix. */
  public List<Constraints> constraints() {
    return List.of(switches, quadraticRows);
  }

  /** Whether a variable is in one of those, where no facet shows what stops it. */
  public boolean isInConstraints(int variable) {
    return switches.hasVariable(variable) || quadraticRows.hasVariable(variable);
  }

  public int variables() {
    return cost.length;
  }

  public int rows() {
    return matrix.rows();
  }

  public int coordinates() {
    return lower.length;
  }

  /** The entries and lines, which most work is proportional to. */
  public long size() {
    return quadraticRows.size() + coordinates() + matrix.entries() + hessian.entries() / 2;
  }

  public boolean isInteger(int coordinate) {
    return coordinate < integer.length && integer[coordinate];
  }

  /** Whether a variable is an integer with just two values. */
  public boolean isBinary(int variable) {
    return integer[variable] && upper[variable] - lower[variable] == 1;
  }

  public boolean isQuadratic(int variable) {
    return hessian.entries(variable) > 0;
  }

  public boolean hasIntegers() {
    for (boolean whole : integer) {
      if (whole) {
        return true;
      }
    }
    return false;
  }

  /** Whether some variable is neither an integer nor fixed. */
  public boolean hasContinuous() {
    for (int j = 0; j < integer.length; j++) {
      if (!integer[j] && lower[j] < upper[j]) {
        return true;
      }
    }
    return false;
  }

  /** f(x), within {@link Tolerances#ROUNDING} of its terms however many they are. */
  public double objective(double[] x) {
    CompensatedSum sum = new CompensatedSum();
    for (int j = 0; j < variables(); j++) {
      if (x[j] != 0) {
        sum.add(x[j] * (cost[j] + 0.5 * hessian.accurateDot(j, x)));
      }
    }
    sum.add(constant);
    return sum.value();
  }

  /** The sum of the absolute terms of f(x): the size its rounding error is relative to. */
  public double objectiveTerms(double[] x) {
    double sum = Math.abs(constant);
    for (int j = 0; j < variables(); j++) {
      if (x[j] != 0) {
        sum += Math.abs(x[j]) * (Math.abs(cost[j]) + 0.5 * hessian.absoluteDot(j, x));
      }
    }
    return sum;
  }

  /** f as a row in all variables, whose upper limit is minus the constant. */
  public QuadraticRow objectiveRow() {
    return new QuadraticRow(
        IntStream.range(0, variables()).toArray(),
        hessian,
        cost,
        Double.NEGATIVE_INFINITY,
        -constant,
        0);
  }

  /** Qx + c. */
  public double[] gradient(double[] x) {
    double[] gradient = cost.clone();
    for (int j = 0; j < variables(); j++) {
      if (x[j] != 0) {
        hessian.addRowTo(j, x[j], gradient);
      }
    }
    return gradient;
  }

  /**
   * The same, with each entry as accurate as {@link #objective}. It does not skip the zeros of x.
   */
  public double[] accurateGradient(double[] x) {
    double[] gradient = new double[variables()];
    Arrays.setAll(gradient, j -> cost[j] + hessian.accurateDot(j, x));
    return gradient;
  }

  /** The coordinates z = (x, Ax) of a point or a direction. */
  public double[] coordinatesOf(double[] x) {
    double[] z = Arrays.copyOf(x, coordinates());
    for (int i = 0; i < rows(); i++) {
      z[variables() + i] = matrix.dot(i, x);
    }
    return z;
  }

  public Problem withLimits(double[] newLower, double[] newUpper) {
    return withRows(matrix, newLower, newUpper);
  }

  /** The rows that have big-M terms must keep their numbers. */
  public Problem withRows(SparseMatrix rows, double[] newLower, double[] newUpper) {
    return new Problem(
        hessian,
        cost,
        constant,
        rows,
        newLower,
        newUpper,
        integer,
        exactObjective,
        switches,
        quadraticRows);
  }

  public Problem withFurtherRows(List<Row> rows) {
    return rows.isEmpty()
        ? this
        : withRows(
            matrix.above(Row.matrixOf(rows, variables())),
            DoubleStream.concat(DoubleStream.of(lower), rows.stream().mapToDouble(Row::lower))
                .toArray(),
            DoubleStream.concat(DoubleStream.of(upper), rows.stream().mapToDouble(Row::upper))
                .toArray());
  }

  public Problem withObjective(SparseMatrix newHessian, double[] newCost, double newConstant) {
    return new Problem(
        newHessian,
        newCost,
        newConstant,
        matrix,
        lower,
        upper,
        integer,
        exactObjective,
        switches,
        quadraticRows);
  }

  /** Replaces the constraints of one kind. */
  public Problem with(Constraints kind) {
    return new Problem(
        hessian,
        cost,
        constant,
        matrix,
        lower,
        upper,
        integer,
        exactObjective,
        kind instanceof Switches given ? given : switches,
        kind instanceof QuadraticRows given ? given : quadraticRows);
  }

  public boolean hasQuadraticRows() {
    return !quadraticRows.isEmpty();
  }

  /** The problem with the tangents at x in place of its quadratic rows, as further coordinates. */
  public Problem linearisedAt(double[] x) {
    return quadraticRows.linearise(this, x);
  }

  /** The ordinary problem that is left once the switches have their values in a point. */
  public Problem switchedAs(double[] x) {
    return switches.linearise(this, x);
  }

  /**
   * The same problem with every variable continuous, and its big-M rows at their loosest and no
   * quadratic ones.
   */
  public Problem relaxed() {
    return ofLinearRows(hessian, cost, constant, matrix, lower, upper, new boolean[variables()]);
  }

  /** Whether the objective and the quadratic rows have many distinct products for each variable. */
  public boolean hasDenseProducts() {
    return distinctProducts() >= DENSE_PRODUCTS * variables();
  }

  /**
   * Whether it has both kinds of variable, and a few products for each: work for an LP with cuts.
   */
  public boolean isSparseAndMixed() {
    return hasIntegers() && hasContinuous() && hessian.entries() <= SPARSE_ENTRIES * variables();
  }

  /** Of the objective and the quadratic rows together. */
  public long distinctProducts() {
    if (!hasQuadraticRows()) {
      return (hessian.entries()
              + IntStream.range(0, variables()).filter(j -> hessian.find(j, j) >= 0).count())
          / 2;
    }
    SparseMatrix.Builder pattern = new SparseMatrix.Builder();
    for (int j = 0; j < variables(); j++) {
      int i = j;
      hessian.forEachColumn(i, k -> pattern.add(Math.max(i, k), Math.min(i, k), 1));
    }
    for (QuadraticRow row : quadraticRows.rows()) {
      row.forEachTerm((i, j, value) -> pattern.add(i, Math.max(0, j), j < 0 ? 0 : 1));
    }
    return pattern.build(variables(), variables()).entries();
  }
}
