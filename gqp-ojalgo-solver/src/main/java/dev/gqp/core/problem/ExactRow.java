package dev.gqp.core.problem;

import dev.gqp.core.exact.Fraction;
import java.util.List;

/**
 * The constraint lower ≤ form ≤ upper. Linear, quadratic and big-M rows are all of this one type,
 * so a reduction need not tell them apart. Both margins are those of the user's constraint, and
 * stay with the row however it is rewritten.
 *
 * @param form has no constant
 * @param tolerance the part of the {@link Feasibility} tolerance that is the same at every point
 * @param allowance the most that a feasible point of the model may miss this row by, apart from a
 *     share of its terms. A proof that a region is empty must exceed it
 */
public record ExactRow(
    Polynomial form, Fraction lower, Fraction upper, double tolerance, double allowance) {

  /** Stands in for a row that is dropped, so that the others keep their numbers. */
  public static final ExactRow FREE =
      new ExactRow(Polynomial.ZERO, Fraction.MINUS_INFINITY, Fraction.INFINITY, 0, 0);

  /** A constraint as the user gave it. */
  public static ExactRow of(Polynomial value, Fraction lower, Fraction upper) {
    double tolerance = Feasibility.toleranceOf(value);
    return new ExactRow(Polynomial.ZERO, lower, upper, tolerance, tolerance).withForm(value);
  }

  /** The new form's constant moves into the limits. */
  public ExactRow withForm(Polynomial value) {
    Fraction constant = value.constant();
    return new ExactRow(
        value.withConstant(Fraction.ZERO),
        lower.minus(constant),
        upper.minus(constant),
        tolerance,
        allowance);
  }

  public ExactRow within(Fraction from, Fraction to) {
    return new ExactRow(form, from, to, tolerance, allowance);
  }

  public ExactRow allowing(double more) {
    return more == 0 ? this : new ExactRow(form, lower, upper, tolerance, allowance + more);
  }

  public Fraction limit(boolean isUpper) {
    return isUpper ? upper : lower;
  }

  /** The greatest or the least value of a linear form on the domains. */
  public Fraction extreme(List<Domain> domains, boolean greatest) {
    Fraction sum = Fraction.ZERO;
    for (int t = 0; t < form.size() && sum.isFinite(); t++) {
      sum =
          sum.plus(
              form.coefficient(t)
                  .times(domains.get(form.first(t)).end((form.rounded(t) > 0) == greatest)));
    }
    return sum;
  }

  public boolean isFree() {
    return !lower.isFinite() && !upper.isFinite();
  }

  public boolean isEquation() {
    return lower.equals(upper);
  }

  /** Whether it is a linear constraint, and not a quadratic or a dropped one. */
  public boolean isLinear() {
    return form.isLinear() && !isFree();
  }
}
