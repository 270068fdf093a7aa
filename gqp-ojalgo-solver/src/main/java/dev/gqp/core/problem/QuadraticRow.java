package dev.gqp.core.problem;

import dev.gqp.core.numeric.CompensatedSum;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The constraint lower ≤ g(x) ≤ upper, with g = ½vᵀHv + cᵀv in the values v of some variables.
 *
 * @param column those variables, rising
 * @param allowance see {@link ExactRow#allowance}
 */
public record QuadraticRow(
    int[] column,
    SparseMatrix hessian,
    double[] cost,
    double lower,
    double upper,
    double allowance) {
  /** Takes the terms value·xᵢ·xⱼ with i ≥ j; j is −1 in a linear term. */
  public interface Terms {
    void accept(int i, int j, double value);
  }

  /** Sums the terms that a source gives, in any order, each time that it is asked. */
  public static QuadraticRow of(
      Consumer<Terms> source, double lower, double upper, double allowance) {
    IntStream.Builder met = IntStream.builder();
    source.accept((i, j, value) -> met.add(i).add(j < 0 ? i : j));
    int[] column = met.build().sorted().distinct().toArray();
    double[] cost = new double[column.length];
    SparseMatrix.Builder products = new SparseMatrix.Builder();
    source.accept(
        (i, j, value) -> {
          int a = Arrays.binarySearch(column, i);
          if (j < 0) {
            cost[a] += value;
          } else {
            products.add(a, Arrays.binarySearch(column, j), value);
            products.add(Arrays.binarySearch(column, j), a, value);
          }
        });
    SparseMatrix hessian = products.build(column.length, column.length);
    return new QuadraticRow(column, hessian, cost, lower, upper, allowance);
  }

  public void forEachTerm(Terms terms) {
    for (int a = 0; a < column.length; a++) {
      if (cost[a] != 0) {
        terms.accept(column[a], -1, cost[a]);
      }
      for (int at = hessian.start()[a];
          at < hessian.start()[a + 1] && hessian.column()[at] <= a;
          at++) {
        int b = hessian.column()[at];
        terms.accept(column[a], column[b], hessian.value()[at] / (a == b ? 2 : 1));
      }
    }
  }

  /** The work of visiting the terms. */
  public int size() {
    return column.length + hessian.entries();
  }

  /** g(x) − level, with no digits lost where large terms cancel. */
  public double excess(double[] x, double level) {
    CompensatedSum sum = new CompensatedSum();
    sum.add(-level);
    forEachTerm(
        (i, j, value) -> {
          double product = j < 0 ? x[i] : x[i] * x[j];
          sum.addProduct(value, product);
          sum.add(j < 0 ? 0 : value * Math.fma(x[i], x[j], -product));
        });
    return sum.value();
  }

  /** g(x). */
  public double activity(double[] x) {
    double[] v = valuesIn(x);
    double sum = 0;
    for (int a = 0; a < v.length; a++) {
      sum += v[a] * (cost[a] + hessian.dot(a, v) / 2);
    }
    return sum;
  }

  /** How far a point lies outside; negative if it lies inside. */
  public double violation(double[] x) {
    double activity = activity(x);
    return Math.max(lower - activity, activity - upper);
  }

  /** The same, with no digits lost where large terms cancel. */
  double preciseViolation(double[] x) {
    return Math.max(
        Double.isFinite(lower) ? -excess(x, lower) : 0,
        Double.isFinite(upper) ? excess(x, upper) : 0);
  }

  /** The sum of the absolute terms that have one of the chosen variables. */
  public double terms(double[] x, IntPredicate chosen) {
    double[] sum = {0};
    forEachTerm(
        (i, j, value) -> {
          if (chosen.test(i) || (j >= 0 && chosen.test(j))) {
            sum[0] += Math.abs(value * x[i] * (j < 0 ? 1 : x[j]));
          }
        });
    return sum[0];
  }

  /** The entries of ∇g(x) for the row's variables. */
  public double[] gradient(double[] x) {
    double[] v = valuesIn(x);
    double[] gradient = new double[v.length];
    Arrays.setAll(gradient, a -> cost[a] + hessian.dot(a, v));
    return gradient;
  }

  /** The linear row that agrees with this one at x, to first order. */
  public Row tangent(double[] x) {
    double[] gradient = gradient(x);
    int[] used = IntStream.range(0, column.length).filter(a -> gradient[a] != 0).toArray();
    double shift = Curvature.along(hessian, valuesIn(x)).value() / 2;
    return new Row(
        IntStream.of(used).map(a -> column[a]).toArray(),
        IntStream.of(used).mapToDouble(a -> gradient[a]).toArray(),
        lower + shift,
        upper + shift,
        allowance);
  }

  /** The entries of a vector for the row's variables. */
  public double[] valuesIn(double[] x) {
    double[] v = new double[column.length];
    for (int a = 0; a < v.length; a++) {
      v[a] = x[column[a]];
    }
    return v;
  }

  /** The new numbers must keep the order. */
  public QuadraticRow renumbered(int[] newVariable) {
    int[] moved = IntStream.of(column).map(j -> newVariable[j]).toArray();
    return new QuadraticRow(moved, hessian, cost, lower, upper, allowance);
  }

  /** The row divided by its own unit, in variables that are divided by theirs. */
  public QuadraticRow scaled(double own, double[] units) {
    double[] unit = valuesIn(units);
    double[] scaled = new double[unit.length];
    Arrays.setAll(scaled, a -> cost[a] * unit[a] / own);
    return new QuadraticRow(
        column,
        hessian.scaled(a -> unit[a] / own, unit),
        scaled,
        lower / own,
        upper / own,
        allowance / own);
  }
}
