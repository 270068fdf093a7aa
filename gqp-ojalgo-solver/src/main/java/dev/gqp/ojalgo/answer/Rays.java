package dev.gqp.ojalgo.answer;

import dev.gqp.core.control.Limits;
import dev.gqp.core.exact.Equations;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.ojalgo.model.Source;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a proof of unboundedness in rational arithmetic, on the model's own decimals. A computed
 * ray is only nearly right, so it is first corrected to keep exactly what it nearly keeps.
 */
final class Rays {
  /** The multipliers of the rows are free, so they make the preferred pivots. */
  private static final double MULTIPLIER_SIZE = 1e30;

  private final ExactProblem exact;
  private final Problem problem;
  private final SparseMatrix matrix;
  private final int n;

  Rays(Source source) {
    exact = source.exact();
    problem = source.problem();
    matrix = problem.matrix();
    n = problem.variables();
  }

  /**
   * A direction near the given one along which f falls without end from x, or null. It does not
   * count from a point that only the size of its entries makes feasible.
   */
  double @Nullable [] proven(double[] x, double[] given) {
    double[] d = given.clone();
    for (int j = 0; j < n; j++) {
      if (!Double.isFinite(d[j])) {
        return null;
      }
      d[j] = isBlocked(j, Math.signum(d[j])) ? 0 : d[j];
    }
    Fraction[] near = onLinearRows(x);
    double miss =
        largestMiss(
            near != null
                ? near
                : DoubleStream.of(x).mapToObj(Fraction::of).toArray(Fraction[]::new));
    if (miss > Tolerances.FAR_VIOLATION) {
      return null;
    }
    Fraction[] origin = miss == 0 ? near : null;
    for (int repairs = 0; repairs < 3; repairs++) {
      Fraction[] ray = corrected(d, repairs > 0, repairs > 1);
      if (ray != null
          && recedes(ray)
          && keepsQuadraticRows(x, origin, ray)
          && descends(origin, ray)) {
        return Arrays.stream(ray, 0, n).mapToDouble(Fraction::toDouble).toArray();
      }
    }
    return null;
  }

  private boolean isBlocked(int coordinate, double sign) {
    return sign != 0 && Double.isFinite((sign > 0 ? problem.upper() : problem.lower())[coordinate]);
  }

  /**
   * Solves Ad = 0 for the rows that d nearly keeps. For a flat d also Qd = Aᵀλ on its support, from
   * which dᵀQd = 0 follows.
   */
  private Fraction @Nullable [] corrected(double[] d, boolean keepRows, boolean flatten) {
    double[] size = new double[n + problem.rows()];
    Arrays.setAll(size, k -> k < n ? Math.abs(d[k]) : MULTIPLIER_SIZE);
    Equations equations = new Equations(size, Limits.EXACT_WORK / 10, work -> {});
    for (int j = 0; j < n && flatten; j++) {
      equations.add(Fraction.ZERO);
    }
    if (flatten) {
      forEachProduct(
          (i, j, value) -> {
            if (d[i] != 0 && d[j] != 0) {
              equations.addTerm(i, j, value);
            }
          });
    }
    for (int i = 0; i < problem.rows() && keepRows; i++) {
      if (Math.abs(matrix.dot(i, d)) < Tolerances.POINT_ERROR * matrix.absoluteDot(i, d)) {
        int equation = equations.add(Fraction.ZERO);
        for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
          int j = matrix.column()[at];
          if (d[j] != 0) {
            equations.addTerm(equation, j, matrix.exact(at));
          }
          if (d[j] != 0 && flatten) {
            equations.addTerm(j, n + i, matrix.exact(at));
          }
        }
      }
    }
    return equations.correct(Arrays.copyOf(d, size.length));
  }

  private boolean recedes(Fraction[] d) {
    return IntStream.range(0, problem.coordinates())
        .noneMatch(k -> isBlocked(k, coordinate(k, d).signum()));
  }

  /** Neither the curvature nor the slope of a row may lead towards a limit. */
  private boolean keepsQuadraticRows(double[] x, Fraction @Nullable [] origin, Fraction[] d) {
    QuadraticRows rows = problem.quadraticRows();
    for (int row = 0; row < rows.count(); row++) {
      Fraction[] sums = {Fraction.ZERO, Fraction.ZERO};
      Map<Integer, Fraction> product = new HashMap<>();
      exact
          .row(problem.rows() + row)
          .form()
          .forEachTerm(
              (i, j, value) -> {
                if (j < 0) {
                  sums[0] = sums[0].plus(value.times(d[i]));
                } else {
                  product.merge(i, value.times(d[j]), Fraction::plus);
                  product.merge(j, value.times(d[i]), Fraction::plus);
                }
              });
      // The slope must not be owed to the slack that x is allowed.
      double doubt = 0;
      for (Map.Entry<Integer, Fraction> entry : product.entrySet()) {
        int j = entry.getKey();
        sums[0] =
            sums[0].plus(entry.getValue().times(origin != null ? origin[j] : Fraction.of(x[j])));
        sums[1] = sums[1].plus(entry.getValue().times(d[j]));
        boolean exact =
            origin != null || problem.isInteger(j) || problem.lower()[j] == problem.upper()[j];
        doubt +=
            exact
                ? 0
                : Tolerances.POINT_ERROR
                    * Math.abs(entry.getValue().toDouble())
                    * (1 + Math.abs(x[j]));
      }
      double slope = sums[0].toDouble();
      if ((Double.isFinite(rows.get(row).upper()) && (slope + doubt > 0 || sums[1].signum() > 0))
          || (Double.isFinite(rows.get(row).lower())
              && (slope - doubt < 0 || sums[1].signum() < 0))) {
        return false;
      }
    }
    return true;
  }

  /** The curvature is negative, or it vanishes and the slope cᵀd + xᵀQd is negative. */
  private boolean descends(Fraction @Nullable [] origin, Fraction[] d) {
    Fraction[] product = new Fraction[n];
    Arrays.fill(product, Fraction.ZERO);
    forEachProduct(
        (i, j, value) -> {
          if (d[j].signum() != 0) {
            product[i] = product[i].plus(value.times(d[j]));
          }
        });
    int curvature = dot(product, d).signum();
    if (curvature != 0) {
      return curvature < 0;
    }
    Fraction[] cost = new Fraction[n];
    Arrays.setAll(cost, j -> exact.objective().coefficientOf(j, -1));
    Fraction slope = dot(cost, d);
    if (Arrays.stream(product).allMatch(entry -> entry.signum() == 0)) {
      return slope.signum() < 0;
    }
    return origin != null && slope.plus(dot(product, origin)).signum() < 0;
  }

  /** A point near x that meets the bounds and the linear rows exactly; or null. */
  private Fraction @Nullable [] onLinearRows(double[] x) {
    double[] z = problem.coordinatesOf(x);
    double[] size = new double[n];
    Arrays.setAll(size, j -> Math.abs(x[j]) + Tolerances.SMALL * Tolerances.POINT_ERROR);
    Equations equations = new Equations(size, Limits.EXACT_WORK / 10, work -> {});
    for (int k = 0; k < z.length; k++) {
      boolean upper = problem.upper()[k] - z[k] < z[k] - problem.lower()[k];
      double distance = Math.abs(z[k] - (upper ? problem.upper() : problem.lower())[k]);
      if (problem.isInteger(k) || (k < n && distance == 0)) {
        Fraction value = problem.isInteger(k) ? Fraction.of(x[k]) : limit(k, upper);
        equations.addTerm(equations.add(value), k, Fraction.ONE);
      } else if (k >= n && distance <= Tolerances.POINT_ERROR * matrix.absoluteDot(k - n, size)) {
        int equation = equations.add(limit(k, upper));
        for (int at = matrix.start()[k - n]; at < matrix.start()[k - n + 1]; at++) {
          equations.addTerm(equation, matrix.column()[at], matrix.exact(at));
        }
      }
    }
    Fraction[] point = equations.correct(x);
    return point != null && IntStream.range(0, z.length).allMatch(k -> holds(k, point))
        ? point
        : null;
  }

  /** As a multiple of the rows' own tolerances. Zero means that no slope is owed to their slack. */
  private double largestMiss(Fraction[] x) {
    double largest = 0;
    for (ExactRow row : exact.rows()) {
      Fraction[] value = {row.form().constant()};
      row.form()
          .forEachTerm(
              (i, j, a) -> value[0] = value[0].plus(a.times(j < 0 ? x[i] : x[i].times(x[j]))));
      Fraction miss = row.lower().minus(value[0]).max(value[0].minus(row.upper()));
      largest =
          miss.signum() > 0
              ? Math.max(largest, miss.toDouble() / row.tolerance() + Double.MIN_NORMAL)
              : largest;
    }
    return largest;
  }

  private boolean holds(int k, Fraction[] x) {
    Fraction value = coordinate(k, x);
    return (!isBlocked(k, -1) || value.minus(limit(k, false)).signum() >= 0)
        && (!isBlocked(k, 1) || value.minus(limit(k, true)).signum() <= 0)
        && (!problem.isInteger(k) || value.isWhole());
  }

  private Fraction limit(int coordinate, boolean upper) {
    return exact.limit(coordinate, upper);
  }

  private Fraction coordinate(int k, Fraction[] x) {
    if (k < n) {
      return x[k];
    }
    Fraction sum = Fraction.ZERO;
    for (int at = matrix.start()[k - n]; at < matrix.start()[k - n + 1]; at++) {
      Fraction entry = x[matrix.column()[at]];
      sum = entry.signum() == 0 ? sum : sum.plus(matrix.exact(at).times(entry));
    }
    return sum;
  }

  private Fraction dot(Fraction[] a, Fraction[] b) {
    return IntStream.range(0, n)
        .mapToObj(j -> a[j].times(b[j]))
        .reduce(Fraction.ZERO, Fraction::plus);
  }

  /** Visits terms that add up to each Qᵢⱼ. */
  private void forEachProduct(Polynomial.Terms products) {
    exact
        .objective()
        .forEachTerm(
            (i, j, value) -> {
              if (j >= 0) {
                products.accept(i, j, value);
                products.accept(j, i, value);
              }
            });
  }
}
