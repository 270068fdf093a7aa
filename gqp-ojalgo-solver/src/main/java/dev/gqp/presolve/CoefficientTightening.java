package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.node.Region;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Coefficient tightening (Savelsbergh, 1994). If aᵀx ≤ b can be exceeded by at most e, a binary
 * whose coefficient is larger than e switches the row off, and e does that just as well. The row
 * then admits the same points, and a relaxation sees it.
 */
final class CoefficientTightening implements Reduction {

  /** A coefficient is replaced only by one below this share of it. */
  private static final double WORTHWHILE_SHARE = 0.99;

  /** Implied ends are rounded outwards to this many digits, which keeps the row short. */
  private static final int DIGITS = 8;

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    Region ranges = ImpliedIntegerRanges.rangesOf(problem, effort);
    if (ranges.isEmpty()) {
      return null;
    }
    List<Domain> implied = new ArrayList<>(problem.domains());
    for (int j = 0; j < implied.size(); j++) {
      Domain own = implied.get(j);
      implied.set(
          j,
          Domain.of(
              end(own, ranges.lower()[j], false),
              end(own, ranges.upper()[j], true),
              own.integer()));
    }
    List<ExactRow> rows = new ArrayList<>(problem.rows());
    boolean any = false;
    for (int i = 0; i < rows.size(); i++) {
      ExactRow row = rows.get(i);
      boolean oneSided = row.isLinear() && row.lower().isFinite() != row.upper().isFinite();
      ExactRow tightened =
          oneSided && row.form().hasVariable(j -> isOpenBinary(problem, ranges, j))
              ? tightened(row, implied, j -> isOpenBinary(problem, ranges, j))
              : null;
      if (tightened != null) {
        rows.set(i, tightened);
        any = true;
      }
    }
    return any ? new Reduced(problem.withRows(rows)) : null;
  }

  private static boolean isOpenBinary(ExactProblem problem, Region ranges, int j) {
    return !ranges.isFixed(j) && problem.domain(j).isBinary();
  }

  /** An end that rounds to one of the variable's own bounds may stand for that bound. */
  private static Fraction end(Domain own, double implied, boolean isUpper) {
    if (implied == own.end(isUpper).toDouble() || Double.isInfinite(implied)) {
      return own.end(isUpper);
    } else if (implied == own.end(!isUpper).toDouble() && own.end(!isUpper).isDouble()) {
      return own.end(!isUpper);
    }
    MathContext outwards =
        new MathContext(DIGITS, isUpper ? RoundingMode.CEILING : RoundingMode.FLOOR);
    Fraction end =
        own.integer()
            ? Fraction.of(implied)
            : Fraction.of(
                new BigDecimal(isUpper ? Math.nextUp(implied) : Math.nextDown(implied), outwards));
    return isUpper ? end.min(own.upper()) : end.max(own.lower());
  }

  /** Null unless the row gains by it. */
  private static @Nullable ExactRow tightened(
      ExactRow row, List<Domain> ranges, IntPredicate binary) {
    boolean isUpper = row.upper().isFinite();
    Fraction beyond = row.extreme(ranges, isUpper).minus(row.limit(isUpper));
    Fraction excess = isUpper ? beyond : beyond.negated();
    Polynomial form = row.form();
    IntPredicate large =
        t ->
            binary.test(form.first(t))
                && excess.toDouble() < WORTHWHILE_SHARE * Math.abs(form.rounded(t));
    if (excess.signum() <= 0 || IntStream.range(0, form.size()).noneMatch(large)) {
      return null;
    }
    Polynomial.Builder terms = new Polynomial.Builder();
    double others = 0;
    for (int t = 0; t < form.size(); t++) {
      Domain range = ranges.get(form.first(t));
      Fraction a = form.coefficient(t);
      Fraction shrunk = large.test(t) ? excess.times(Fraction.of(a.signum())) : a;
      // The row keeps its value where the binary is at the end that strains it.
      terms
          .add(form.first(t), -1, shrunk)
          .add(-1, -1, a.minus(shrunk).times(range.end((a.signum() > 0) == isUpper)));
      double width = range.isBounded() ? range.upper().minus(range.lower()).toDouble() : 1;
      others += large.test(t) ? 0 : Math.abs(form.rounded(t)) * width;
    }
    // A row that can hardly be broken would get coefficients that are lost beside its others, or
    // beside its allowance.
    return excess.toDouble() > Math.max(Tolerances.SMALL * others, Tolerances.FAR * row.allowance())
        ? row.withForm(terms.build())
        : null;
  }
}
