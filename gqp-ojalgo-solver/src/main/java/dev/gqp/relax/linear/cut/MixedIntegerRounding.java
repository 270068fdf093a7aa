package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import dev.gqp.core.sparse.SparseVector;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rounds a sum of rows (Marchand and Wolsey, 2001). Each column and each row is measured from a
 * limit, so that the sum reads Σ a·v = b with v ≥ 0. Then a lower a and a higher b keep Σ a·v ≤ b
 * true, which is how every rounding error is paid. The rows are widened by their allowances, so the
 * cut holds at all feasible points.
 */
final class MixedIntegerRounding {
  /** The fraction of b is at least this far from a whole number. */
  private static final double LEAST_FRACTION = 0.02;

  /** Beyond this size, the fraction of b is mostly rounding. */
  private static final double LARGEST_LEVEL = 1e7;

  private static final int DIVISORS = 6;
  private static final int HALVINGS = 3;

  /**
   * v = way·(the row's activity or the column − limit).
   *
   * @param error the most by which the factor a may be wrong
   */
  private record Term(
      @Nullable Row row,
      int column,
      double way,
      double limit,
      boolean whole,
      double factor,
      double error,
      double value) {}

  private final Linearisation lifted;
  private final Effort effort;
  private final CutSum cut;
  private final SparseVector sizes;
  private final double[] entries;
  private final List<Term> slacks = new ArrayList<>();
  private double level;
  private double levelError;
  private int added;
  private double[] x = {};
  private double[] lower = {};
  private double[] upper = {};

  MixedIntegerRounding(Linearisation lifted, Effort effort) {
    this.lifted = lifted;
    this.effort = effort;
    cut = new CutSum(lifted.columns());
    sizes = new SparseVector(lifted.columns());
    entries = new double[lifted.columns()];
  }

  /** Starts a new sum, for a point and the ranges of the columns. */
  void begin(double[] point, double[] from, double[] to) {
    x = point;
    lower = from;
    upper = to;
    for (int j = sizes.next(0); j >= 0; j = sizes.next(j + 1)) {
      entries[j] = 0;
    }
    sizes.clear();
    slacks.clear();
    level = 0;
    levelError = 0;
    added = 0;
  }

  /** The first column of the sum from this one on, or −1. */
  int nextColumn(int from) {
    return sizes.next(from);
  }

  /** Zero if it has all but cancelled. */
  double entry(int column) {
    return Math.abs(entries[column]) > Tolerances.PIVOT * sizes.get(column) ? entries[column] : 0;
  }

  void add(Row row, double weight) {
    double step = 0;
    boolean whole = true;
    for (int at = 0; at < row.column().length; at++) {
      int j = row.column()[at];
      entries[j] += weight * row.value()[at];
      sizes.set(j, sizes.get(j) + Math.abs(weight * row.value()[at]));
      whole = whole && lifted.isInteger(j);
      step = whole ? Vectors.gcd(row.value()[at], step) : 0;
    }
    added++;
    effort.spend(40 + 12L * row.column().length);
    double activity = row.activity(x);
    double way = activity - row.lower() <= row.upper() - activity ? 1 : -1;
    double limit = way > 0 ? row.lower() : row.upper();
    double slack = row.allowance() + Tolerances.ROUNDING * Math.abs(limit);
    if (row.lower() == row.upper()) {
      levelError += Math.abs(weight) * slack;
    } else if (Math.abs(limit) + Vectors.largestMagnitude(row.value(), row.value().length)
            < Tolerances.FAR * step
        && (float) step == step) {
      // Its activity is a multiple of the step, so these quotients and products are exact.
      double[] value = row.value().clone();
      for (int at = 0; at < value.length; at++) {
        value[at] /= step;
      }
      double count = way * Math.ceil((way * limit - slack) / step - Tolerances.PIVOT);
      limit = count * step;
      slacks.add(
          new Term(
              new Row(row.column(), value, 0, 0),
              -1,
              way,
              count,
              true,
              -way * weight * step,
              0,
              way * (activity / step - count)));
    } else {
      limit -= way * slack;
      slacks.add(new Term(row, -1, way, limit, false, -way * weight, 0, way * (activity - limit)));
    }
    level += weight * limit;
    levelError += Tolerances.ROUNDING * (Math.abs(weight * limit) + Math.abs(level));
  }

  /** The deepest cut of the sum as it is, or of some multiples too. Null if x breaks none. */
  @Nullable Row round(boolean scales) {
    List<Term> terms = new ArrayList<>(slacks);
    double b = level;
    double error = levelError;
    for (int j = sizes.next(0); j >= 0; j = sizes.next(j + 1)) {
      double way = x[j] - lower[j] <= upper[j] - x[j] ? 1 : -1;
      double limit = (way > 0 ? lower : upper)[j];
      double doubt = added * Tolerances.DATA_ROUNDING * sizes.get(j);
      b -= entries[j] * limit;
      error += 2 * doubt * Math.abs(limit) + Tolerances.DATA_ROUNDING * Math.abs(b);
      if (lower[j] < upper[j]) {
        terms.add(
            new Term(
                null,
                j,
                way,
                limit,
                lifted.isInteger(j) && limit == Math.rint(limit),
                way * entries[j],
                doubt,
                way * (x[j] - limit)));
      }
    }
    effort.spend(30L * terms.size());
    double divisor = scales ? bestDivisor(terms, b, error) : 1;
    return Double.isFinite(error) && depth(terms, b, error, divisor) > 0
        ? cutOf(terms, b, error, divisor)
        : null;
  }

  private double bestDivisor(List<Term> terms, double b, double error) {
    double best = 1;
    double deepest = 0;
    int tried = 0;
    for (Term term : terms) {
      if (term.whole
          && term.value > Tolerances.SMALL
          && Math.abs(term.factor) > Tolerances.NARROW_RANGE
          && Math.abs(term.factor) != Math.abs(best == 1 && tried == 0 ? 0 : best)
          && tried++ < DIVISORS) {
        for (int sign = -1; sign <= 1; sign += 2) {
          double depth = depth(terms, b, error, sign * term.factor);
          best = depth > deepest ? sign * term.factor : best;
          deepest = Math.max(deepest, depth);
        }
      }
    }
    double whole = best;
    for (int k = 1; k <= HALVINGS && deepest > 0; k++) {
      double depth = depth(terms, b, error, Math.scalb(whole, -k));
      best = depth > deepest ? Math.scalb(whole, -k) : best;
      deepest = Math.max(deepest, depth);
    }
    return best;
  }

  private static double raised(double b, double error, double divisor) {
    return b / divisor + (error + Tolerances.ROUNDING * Math.abs(b)) / Math.abs(divisor);
  }

  /** Its factor in the cut Σ factor·v ≤ ⌊b⌋, where b has this fraction. */
  private static double rounded(Term term, double divisor, double fraction) {
    double a =
        term.factor / divisor
            - (term.error + Tolerances.ROUNDING * Math.abs(term.factor)) / Math.abs(divisor);
    if (!term.whole) {
      return a < 0 ? a / (1 - fraction) * (1 + Tolerances.ROUNDING) : 0;
    }
    double floor = Math.floor(a);
    double excess = a - floor - fraction;
    return excess > 0
        ? floor
            + excess / (1 - fraction)
            - Tolerances.CERTAIN
            - Tolerances.ROUNDING * Math.abs(floor)
        : floor;
  }

  /** How far x lies beyond that cut. */
  private double depth(List<Term> terms, double b, double error, double divisor) {
    double limit = raised(b, error, divisor);
    double fraction = limit - Math.floor(limit);
    if (!(fraction > LEAST_FRACTION
        && fraction < 1 - LEAST_FRACTION
        && Math.abs(limit) < LARGEST_LEVEL)) {
      return 0;
    }
    double violation = -Math.floor(limit);
    double squares = Double.MIN_NORMAL;
    for (Term term : terms) {
      double factor = rounded(term, divisor, fraction);
      violation += factor * term.value;
      squares += factor * factor;
    }
    effort.spend(10L * terms.size());
    return violation > Tolerances.SMALL ? violation / Math.sqrt(squares) : 0;
  }

  private @Nullable Row cutOf(List<Term> terms, double b, double error, double divisor) {
    double limit = raised(b, error, divisor);
    cut.addConstant(Math.floor(limit));
    long work = 0;
    for (Term term : terms) {
      double factor = -term.way * rounded(term, divisor, limit - Math.floor(limit));
      cut.addConstant(-factor * term.limit);
      Row row = term.row;
      if (row == null) {
        cut.add(term.column, factor);
      }
      for (int at = 0; row != null && at < row.column().length; at++, work += 10) {
        cut.add(row.column()[at], factor * row.value()[at]);
      }
    }
    Row found = cut.takeTidy(lower, upper);
    effort.spend(work + 40L * terms.size());
    return found;
  }
}
