package dev.gqp.ojalgo.answer;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.RowTolerance;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.ojalgo.model.Source;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.ojalgo.type.context.NumberContext;

/**
 * Judges points by the model's own numbers. Doubles are used only where their error is harmless.
 */
final class Evaluator {
  private final Source source;
  private final Problem problem;
  private final SparseMatrix matrix;
  private final NumberContext validation;

  Evaluator(Source source, NumberContext validation) {
    this.source = source;
    this.problem = source.problem();
    this.matrix = problem.matrix();
    this.validation = validation;
  }

  /** The objective to minimise. */
  double objective(double[] x) {
    double value = problem.objective(x);
    double error = Tolerances.ROUNDING * problem.objectiveTerms(x);
    return error <= Tolerances.OBJECTIVE_ACCURACY * Math.abs(value)
        ? value
        : source.sign() * source.objectiveAt(x).doubleValue();
  }

  /** Whether every limit holds to the solver's own tolerance, and every integer is whole. */
  boolean isFeasible(double[] x) {
    for (int j = 0; j < x.length; j++) {
      if (!Double.isFinite(x[j]) || (problem.isInteger(j) && x[j] != Math.rint(x[j]))) {
        return false;
      }
    }
    for (int j = 0; j < x.length; j++) {
      if (x[j] < problem.lower()[j] || x[j] > problem.upper()[j]) {
        return false;
      }
    }
    return IntStream.range(0, problem.rows()).allMatch(row -> holds(row, x))
        && IntStream.range(problem.rows(), rows()).allMatch(row -> quadraticHolds(row, x));
  }

  /** The linear rows and the quadratic ones. */
  int rows() {
    return problem.rows() + problem.quadraticRows().count();
  }

  private QuadraticRow quadratic(int row) {
    return problem.quadraticRows().get(row - problem.rows());
  }

  private boolean quadraticHolds(int row, double[] x) {
    QuadraticRow own = quadratic(row);
    double tolerance = RowTolerance.ofAnswer(problem, own, x);
    if (own.violation(x) + Tolerances.CERTAIN * own.terms(x, j -> true) <= tolerance) {
      return true;
    }
    BigDecimal exact = source.rowAt(row, x);
    BigDecimal lower = source.rowLimit(row, false);
    BigDecimal upper = source.rowLimit(row, true);
    return (lower == null || lower.subtract(exact).doubleValue() <= tolerance)
        && (upper == null || exact.subtract(upper).doubleValue() <= tolerance);
  }

  private boolean holds(int row, double[] x) {
    int own = x.length + row;
    double tolerance = RowTolerance.ofAnswer(problem, row, x);
    double activity = matrix.dot(row, x);
    double violation = Math.max(problem.lower()[own] - activity, activity - problem.upper()[own]);
    if (violation + Tolerances.ROUNDING * matrix.absoluteDot(row, x) <= tolerance) {
      return true;
    }
    Fraction exact = Fraction.ZERO;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      double value = x[matrix.column()[at]];
      exact = value == 0 ? exact : exact.plus(matrix.exact(at).times(Fraction.of(value)));
    }
    return (Double.isInfinite(problem.lower()[own])
            || problem.exactLimit(own, false).minus(exact).toDouble() <= tolerance)
        && (Double.isInfinite(problem.upper()[own])
            || exact.minus(problem.exactLimit(own, true)).toDouble() <= tolerance);
  }

  /** For each coordinate and quadratic row, which of its limits the point is at. */
  Contact contact(double[] x) {
    Problem linear = problem.linearisedAt(x);
    double[] z = linear.coordinatesOf(x);
    Contact contact = new Contact(new boolean[z.length], new boolean[z.length]);
    for (int k = 0; k < z.length; k++) {
      double tolerance =
          k < problem.coordinates()
              ? contactDistance(k, x)
              : RowTolerance.ofAnswer(problem, quadratic(k - x.length), x);
      contact.atLower[k] = z[k] - linear.lower()[k] <= tolerance;
      contact.atUpper[k] = linear.upper()[k] - z[k] <= tolerance;
    }
    return contact;
  }

  record Contact(boolean[] atLower, boolean[] atUpper) {
    boolean isTight(int coordinate) {
      return atLower[coordinate] || atUpper[coordinate];
    }
  }

  /** Whether {@code model.validate} accepts every row. */
  boolean validates(double[] x) {
    for (int row = 0; row < rows(); row++) {
      if (!validates(row, x)) {
        return false;
      }
    }
    return true;
  }

  boolean validates(int row, double[] x) {
    boolean linear = row < problem.rows();
    double activity = linear ? matrix.dot(row, x) : quadratic(row).activity(x);
    double error =
        linear
            ? Tolerances.ROUNDING * matrix.absoluteDot(row, x)
            : Tolerances.CERTAIN * quadratic(row).terms(x, j -> true);
    double lower = linear ? problem.lower()[x.length + row] : quadratic(row).lower();
    double upper = linear ? problem.upper()[x.length + row] : quadratic(row).upper();
    if (accepts(activity - error, lower, upper) && accepts(activity + error, lower, upper)) {
      return true;
    }
    return accepts(source.rowAt(row, x).doubleValue(), limit(row, false), limit(row, true));
  }

  private double limit(int row, boolean isUpper) {
    BigDecimal limit = source.rowLimit(row, isUpper);
    return limit != null
        ? limit.doubleValue()
        : isUpper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  /** A power of two by which {@code model.validate} lets a value pass a finite limit. */
  double leeway(double limit) {
    double leeway = Math.scalb(1.0, Math.getExponent(Math.max(1, Math.abs(limit))));
    while (validation.isDifferent(limit, limit + leeway)
        || validation.isDifferent(limit, limit - leeway)) {
      leeway /= 2;
    }
    return leeway;
  }

  private boolean accepts(double value, double lower, double upper) {
    return (value >= lower || !validation.isDifferent(lower, value))
        && (value <= upper || !validation.isDifferent(upper, value));
  }

  private double contactDistance(int coordinate, double[] x) {
    return coordinate < x.length
        ? Tolerances.CONTACT * Math.abs(x[coordinate]) + Tolerances.ANSWER_NOISE
        : Tolerances.CONTACT
                / Tolerances.ANSWER_FEASIBILITY
                * RowTolerance.ofAnswer(problem, coordinate - x.length, x)
            + Tolerances.DATA_ROUNDING * matrix.absoluteDot(coordinate - x.length, x);
  }
}
