package dev.gqp.core.problem;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Intervals;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tightens ranges by one quadratic row. The terms with a variable x are a·x² + b·x, with b in an
 * interval, and they must fit in the room that the least values of the other terms leave.
 */
final class QuadraticPropagation {
  /** A sum of least values, some of which may be −∞. */
  private static final class Least {
    final CompensatedSum sum = new CompensatedSum();
    double terms;
    int infinite;

    void add(double value, double size) {
      if (Double.isFinite(value)) {
        sum.add(value);
        terms += size;
      } else {
        infinite++;
      }
    }
  }

  /** The terms a·x² + b·x on a range, with the least b for x above zero, and that of −x below. */
  private record Terms(double a, double above, double below, double lower, double upper) {

    /** The least and the greatest x at which they fit in the room, or null if none does. */
    double @Nullable [] hull(double room) {
      double[] right = reach(a, above, room, lower, upper);
      double[] left = reach(a, below, room, -upper, -lower);
      if (left == null) {
        return right;
      }
      return new double[] {-left[1], right == null ? -left[0] : right[1]};
    }
  }

  private QuadraticPropagation() {}

  static void apply(Ranges region, QuadraticRow row) {
    if (Double.isFinite(row.upper())) {
      apply(region, row, 1, row.upper());
    }
    if (Double.isFinite(row.lower()) && !region.isEmpty()) {
      apply(region, row, -1, -row.lower());
    }
    for (int j : row.column()) {
      if (!region.isFixed(j)) {
        return;
      }
    }
    double[] x = region.lower();
    if (row.preciseViolation(x) > RowTolerance.ofProof(region.problem(), row, x)) {
      region.markEmpty();
    }
  }

  /** For sign·g ≤ ceiling. */
  private static void apply(Ranges region, QuadraticRow row, double sign, double ceiling) {
    double[] lower = row.valuesIn(region.lower());
    double[] upper = row.valuesIn(region.upper());
    SparseMatrix h = row.hessian();
    Least all = new Least();
    Least[] own = new Least[lower.length];
    double[] square = new double[lower.length];
    for (int k = 0; k < own.length; k++) {
      own[k] = new Least();
      for (int at = h.start()[k]; at < h.start()[k + 1] && h.column()[at] <= k; at++) {
        int l = h.column()[at];
        if (l == k) {
          square[k] = sign * h.value()[at] / 2;
        } else {
          double least =
              Intervals.leastProduct(sign * h.value()[at], lower[k], upper[k], lower[l], upper[l]);
          all.add(least, Math.abs(least));
          own[k].add(least, 0);
          own[l].add(least, 0);
        }
      }
      double b = sign * row.cost()[k];
      double x = minimiser(square[k], b, lower[k], upper[k]);
      double least = x * (square[k] * x + b);
      all.add(least, Math.abs(square[k] * x * x) + Math.abs(b * x));
      own[k].add(least, 0);
    }
    double room = ceiling - all.sum.value() + Tolerances.CERTAIN * (all.terms + Math.abs(ceiling));
    if (all.infinite == 0 && room + row.allowance() < 0) {
      region.markEmpty();
    }
    for (int k = 0; k < own.length && !region.isEmpty(); k++) {
      if (own[k].infinite == all.infinite && lower[k] < upper[k]) {
        Terms terms =
            new Terms(
                square[k],
                leastSlope(row, k, sign, lower, upper),
                leastSlope(row, k, -sign, lower, upper),
                lower[k],
                upper[k]);
        restrict(region, row.column()[k], terms, room + own[k].sum.value(), row.allowance());
      }
    }
  }

  /** Of a·x² + b·x on a range; it may be infinite. */
  private static double minimiser(double a, double b, double lower, double upper) {
    if (a > 0) {
      return Vectors.clamp(-b / (2 * a), lower, upper);
    } else if (a == 0) {
      return b == 0 ? 0 : b > 0 ? lower : upper;
    }
    return lower == Double.NEGATIVE_INFINITY || a * (lower + upper) + b > 0 ? lower : upper;
  }

  /** The least value of sign·b for the row's variable k. */
  private static double leastSlope(
      QuadraticRow row, int k, double sign, double[] lower, double[] upper) {
    SparseMatrix h = row.hessian();
    CompensatedSum least = new CompensatedSum();
    least.add(sign * row.cost()[k]);
    double terms = Math.abs(row.cost()[k]);
    for (int at = h.start()[k]; at < h.start()[k + 1]; at++) {
      double a = sign * h.value()[at];
      double term = h.column()[at] == k ? 0 : a * (a > 0 ? lower : upper)[h.column()[at]];
      least.add(term);
      terms += Math.abs(term);
    }
    return least.value() - Tolerances.CERTAIN * terms;
  }

  /** The least and the greatest x ≥ 0 in a range with a·x² + b·x ≤ room, or null if none is. */
  private static double @Nullable [] reach(
      double a, double b, double room, double lower, double upper) {
    double from = Math.max(0, lower);
    double to = upper;
    double discriminant =
        b * b
            + 4 * a * room
            + Math.signum(a) * Tolerances.CERTAIN * (b * b + Math.abs(4 * a * room));
    if (!Double.isFinite(discriminant)) {
      return from <= to ? new double[] {from, to} : null;
    } else if ((a == 0 && b == 0 && room < 0) || (a > 0 && discriminant < 0)) {
      return null;
    } else if (a == 0) {
      to = b > 0 ? Math.min(to, moved(room / b, 1)) : to;
      from = b < 0 ? Math.max(from, moved(room / b, -1)) : from;
    } else if (a > 0 || discriminant > 0) {
      double q = -(b + Math.copySign(Math.sqrt(discriminant), b)) / 2;
      double other = q == 0 ? 0 : -room / q;
      double left = moved(Math.min(q / a, other), -Math.signum(a));
      double right = moved(Math.max(q / a, other), Math.signum(a));
      if (a > 0) {
        from = Math.max(from, left);
        to = Math.min(to, right);
      } else {
        from = from > left ? Math.max(from, right) : from;
        to = to < right ? Math.min(to, left) : to;
      }
    }
    return from <= to ? new double[] {from, to} : null;
  }

  private static double moved(double root, double way) {
    return Double.isFinite(root) ? root + way * Tolerances.CERTAIN * Math.abs(root) : root;
  }

  private static void restrict(Ranges region, int j, Terms terms, double room, double allowance) {
    double[] wide = terms.hull(room + allowance);
    if (wide == null) {
      region.markEmpty();
    } else if (wide[0] > terms.lower || wide[1] < terms.upper) {
      double[] exact = Objects.requireNonNullElse(terms.hull(room), wide);
      region.atMost(j, exact[1], 0, wide[1] > exact[1] ? wide[1] - exact[1] : 0);
      region.atLeast(j, exact[0], 0, wide[0] < exact[0] ? exact[0] - wide[0] : 0);
    }
  }
}
