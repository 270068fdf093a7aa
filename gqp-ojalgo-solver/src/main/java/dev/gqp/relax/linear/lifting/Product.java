package dev.gqp.relax.linear.lifting;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Intervals;
import dev.gqp.core.problem.Row;
import java.util.ArrayList;
import java.util.List;

/**
 * The column w that stands for the product of two others, which may be the same.
 *
 * @param under whether some row or the objective gains if w is below the product
 * @param over whether one gains if it is above
 */
public record Product(int column, int first, int second, boolean under, boolean over) {
  public boolean isSquare() {
    return first == second;
  }

  /** How far w lies below the product. */
  public double shortfall(double[] x) {
    return x[first] * x[second] - x[column];
  }

  /** Sets the range of w from those of the factors. */
  public void enclose(double[] lower, double[] upper) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double a = (corner < 2 ? lower : upper)[first];
      double b = (corner % 2 == 0 ? lower : upper)[second];
      least = Math.min(least, Intervals.below(a, b));
      most = Math.max(most, Intervals.above(a, b));
    }
    lower[column] = isSquare() ? Math.max(0, least) : least;
    upper[column] = most;
  }

  /** McCormick's rows: at each finite corner, (x − a)(y − b) has a known sign. */
  public List<Row> envelope(double[] lower, double[] upper) {
    List<Row> rows = new ArrayList<>(4);
    if (lower[first] == upper[first] && lower[second] == upper[second]) {
      return rows;
    } else if (lower[first] == upper[first] || lower[second] == upper[second]) {
      boolean byFirst = lower[first] == upper[first];
      return List.of(
          row(byFirst ? second : first, -lower[byFirst ? first : second], first, 0, 0, 0));
    }
    for (int corner = 0; corner < 4; corner++) {
      double a = (corner < 2 ? lower : upper)[first];
      double b = (corner % 2 == 0 ? lower : upper)[second];
      boolean isBelow = corner == 0 || corner == 3;
      if (Double.isFinite(a + b) && (isBelow ? under : over) && !(isSquare() && corner == 2)) {
        rows.add(isBelow ? above(a, b) : below(a, b));
      }
    }
    return rows;
  }

  /** (factor − a)(other − b) has a sign, for one of two different factors. */
  public Row signed(int factor, double a, double b, double sign) {
    double ofFirst = factor == first ? a : b;
    double ofSecond = factor == first ? b : a;
    return sign > 0 ? above(ofFirst, ofSecond) : below(ofFirst, ofSecond);
  }

  /** (x − a)(y − b) ≥ 0. For a square with a ≠ b, a + b must be exact. */
  public Row above(double a, double b) {
    double limit = Intervals.below(-a, b);
    return isSquare()
        ? row(first, -(a + b), first, 0, limit, Double.POSITIVE_INFINITY)
        : row(first, -b, second, -a, limit, Double.POSITIVE_INFINITY);
  }

  /** (x − a)(y − b) ≤ 0, for a square on [a, b]. */
  private Row below(double a, double b) {
    double limit = Intervals.above(-a, b);
    if (!isSquare()) {
      return row(first, -b, second, -a, Double.NEGATIVE_INFINITY, limit);
    }
    CompensatedSum slope = new CompensatedSum();
    slope.add(a);
    slope.add(b);
    double margin = slope.isExact() ? 0 : 2 * Math.ulp(a + b) * Math.max(-a, b) + Math.ulp(limit);
    return row(first, -(a + b), first, 0, Double.NEGATIVE_INFINITY, limit + margin);
  }

  private Row row(int one, double ofOne, int other, double ofOther, double lower, double upper) {
    if (ofOne != 0 && ofOther != 0) {
      return new Row(
          new int[] {one, other, column}, new double[] {ofOne, ofOther, 1}, lower, upper);
    } else if (ofOne != 0 || ofOther != 0) {
      return new Row(
          new int[] {ofOne != 0 ? one : other, column},
          new double[] {ofOne + ofOther, 1},
          lower,
          upper);
    }
    return new Row(new int[] {column}, new double[] {1}, lower, upper);
  }
}
