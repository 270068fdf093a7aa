package dev.gqp.ojalgo.answer;

import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.ojalgo.model.Source;
import org.ojalgo.type.context.NumberContext;

/** Tells which limits a point is at, and whether {@code model.validate} will accept it. */
final class Evaluator {
  private final ExactProblem problem;
  private final NumberContext validation;

  Evaluator(Source source, NumberContext validation) {
    this.problem = source.exact();
    this.validation = validation;
  }

  /** For each coordinate and quadratic row, which of its limits the point is at. */
  Contact contact(double[] x) {
    int size = x.length + problem.rows().size();
    Contact contact = new Contact(new boolean[size], new boolean[size]);
    for (int k = 0; k < size; k++) {
      contact.atLower[k] = Feasibility.touches(problem, k, false, x);
      contact.atUpper[k] = Feasibility.touches(problem, k, true, x);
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
    for (int row = 0; row < problem.rows().size(); row++) {
      if (!validates(row, x)) {
        return false;
      }
    }
    return true;
  }

  boolean validates(int row, double[] x) {
    ExactRow own = problem.row(row);
    Polynomial.Estimate estimate = own.form().estimateAt(x);
    double lower = own.lower().toDouble();
    double upper = own.upper().toDouble();
    return (accepts(estimate.value() - estimate.error(), lower, upper)
            && accepts(estimate.value() + estimate.error(), lower, upper))
        || accepts(own.form().exactlyAt(x).toDouble(), lower, upper);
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
}
