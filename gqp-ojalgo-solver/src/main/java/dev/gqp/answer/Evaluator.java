package dev.gqp.answer;

import dev.gqp.model.Translation;
import dev.gqp.problem.Problem;
import dev.gqp.problem.SparseMatrix;
import dev.gqp.problem.Tolerances;
import java.math.BigDecimal;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.structure.Access1D;
import org.ojalgo.type.context.NumberContext;

/**
 * Judges points by the model's own numbers. Doubles are used only where their error is harmless.
 */
final class Evaluator {
  private final Translation translation;
  private final Problem problem;
  private final SparseMatrix matrix;
  private final NumberContext validation;

  Evaluator(Translation translation, NumberContext validation) {
    this.translation = translation;
    this.problem = translation.problem();
    this.matrix = problem.matrix();
    this.validation = validation;
  }

  /** The objective to minimise. */
  double objective(double[] x) {
    double value = problem.objective(x);
    double error = Tolerances.ROUNDING * problem.objectiveTerms(x);
    return error <= Tolerances.OBJECTIVE_ACCURACY * Math.abs(value)
        ? value
        : translation.sign() * exactly(translation.objective(), x).doubleValue();
  }

  /** Whether every limit holds to the solver's own tolerance, and every integer is whole. */
  boolean isFeasible(double[] x) {
    for (int j = 0; j < x.length; j++) {
      if (!Double.isFinite(x[j]) || (problem.isInteger(j) && x[j] != Math.rint(x[j]))) {
        return false;
      }
    }
    double[] z = problem.coordinatesOf(x);
    for (int k = 0; k < z.length; k++) {
      double violation = Math.max(problem.lower()[k] - z[k], z[k] - problem.upper()[k]);
      if (!(violation <= 0 || violation <= tolerance(k, x))) {
        return false;
      }
    }
    return true;
  }

  /** For each coordinate, which of its limits the point is at. */
  Contact contact(double[] x) {
    double[] z = problem.coordinatesOf(x);
    Contact contact = new Contact(new boolean[z.length], new boolean[z.length]);
    for (int k = 0; k < z.length; k++) {
      double tolerance = tolerance(k, x);
      contact.atLower[k] = z[k] - problem.lower()[k] <= tolerance;
      contact.atUpper[k] = problem.upper()[k] - z[k] <= tolerance;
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
    for (int row = 0; row < problem.rows(); row++) {
      if (!validates(row, x)) {
        return false;
      }
    }
    return true;
  }

  boolean validates(int row, double[] x) {
    Expression expression = translation.rows().get(row);
    double activity = matrix.dot(row, x);
    double error = Tolerances.ROUNDING * matrix.absoluteDot(row, x);
    double lower = problem.lower()[x.length + row];
    double upper = problem.upper()[x.length + row];
    if (accepts(activity - error, lower, upper) && accepts(activity + error, lower, upper)) {
      return true;
    }
    return accepts(
        exactly(expression, x).doubleValue(),
        expression.getLowerLimit(false, Double.NEGATIVE_INFINITY),
        expression.getUpperLimit(false, Double.POSITIVE_INFINITY));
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

  /** The value of an expression at the decimals that the point's doubles print as. */
  static BigDecimal exactly(Expression expression, double[] x) {
    BigDecimal[] decimals = new BigDecimal[x.length];
    return expression.evaluate(
        new Access1D<BigDecimal>() {
          @Override
          public BigDecimal get(long index) {
            int j = (int) index;
            if (decimals[j] == null) {
              decimals[j] = x[j] == 0 ? BigDecimal.ZERO : BigDecimal.valueOf(x[j]);
            }
            return decimals[j];
          }

          @Override
          public double doubleValue(int index) {
            return x[index];
          }

          @Override
          public int size() {
            return x.length;
          }
        });
  }

  private boolean accepts(double value, double lower, double upper) {
    return (value >= lower || !validation.isDifferent(lower, value))
        && (value <= upper || !validation.isDifferent(upper, value));
  }

  private double tolerance(int coordinate, double[] x) {
    if (coordinate < x.length) {
      return Tolerances.ANSWER_FEASIBILITY * Math.abs(x[coordinate]) + Tolerances.ANSWER_NOISE;
    }
    int row = coordinate - x.length;
    return Tolerances.ANSWER_FEASIBILITY * matrix.absoluteDot(row, x)
        + Tolerances.ANSWER_NOISE * weight(matrix, row);
  }

  /** Σⱼ |aᵢⱼ|. */
  static double weight(SparseMatrix matrix, int row) {
    double sum = 0;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      sum += Math.abs(matrix.value()[at]);
    }
    return sum;
  }
}
