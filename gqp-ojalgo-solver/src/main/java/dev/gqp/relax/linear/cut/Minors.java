package dev.gqp.relax.linear.cut;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.relax.linear.lifting.Linearisation;
import dev.gqp.relax.linear.lifting.Product;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Two variables whose squares always come together act as one complex number z. For two of those
 * and any r, |r·z − z′|² ≥ 0 is linear in the products: these are the tangents to the cone of a
 * Hermitian minor of order two (Jabr, 2006). Eigenvector cuts approach them only slowly.
 */
final class Minors implements LinearSeparator {
  /** The number x + iκy. Without a second variable, y is −1. */
  private record Complex(int x, int y, double kappa) {}

  /** Σ factor·column. */
  private record Sum(int[] column, double[] factor) {
    double at(double[] x) {
      return new Row(column, factor, 0, 0).activity(x);
    }
  }

  /** |z|², |z′|², and the real and imaginary parts of z̄·z′. */
  private record Minor(Sum first, Sum second, Sum real, Sum imaginary) {}

  private final Linearisation lifted;
  private final List<Minor> minors = new ArrayList<>();
  private final CutSum sum;

  Minors(Linearisation lifted) {
    this.lifted = lifted;
    sum = new CutSum(lifted.columns());
    Map<Integer, Complex> numbers = complexNumbers();
    Set<List<Complex>> seen = new HashSet<>();
    for (Product product : lifted.products) {
      Complex z = numbers.get(product.first());
      Complex other = numbers.get(product.second());
      if (z != null
          && other != null
          && z.x != other.x
          && Math.max(z.y, other.y) >= 0
          && seen.add(z.x < other.x ? List.of(z, other) : List.of(other, z))) {
        Sum real = sumOf(z.x, other.x, 1, z.y, other.y, z.kappa * other.kappa);
        Sum imaginary = sumOf(z.x, other.y, other.kappa, z.y, other.x, -z.kappa);
        if (IntStream.concat(IntStream.of(real.column), IntStream.of(imaginary.column))
            .allMatch(column -> column >= 0)) {
          minors.add(new Minor(squareOf(z), squareOf(other), real, imaginary));
        }
      }
    }
  }

  /** By variable. Partners have their squares in the same rows, with the same signs. */
  private Map<Integer, Complex> complexNumbers() {
    Map<Integer, List<Integer>> rowsOf = new TreeMap<>();
    Map<Integer, Double> weight = new HashMap<>();
    for (int i = 0; i < lifted.problem.quadraticRows().count(); i++) {
      Row row = lifted.rows.get(i);
      for (int at = 0; at < row.column().length; at++) {
        Product product = lifted.productAt[row.column()[at]];
        if (product != null && product.isSquare() && product.first() < lifted.problem.variables()) {
          rowsOf
              .computeIfAbsent(product.first(), j -> new ArrayList<>())
              .add(row.value()[at] > 0 ? i : ~i);
          weight.putIfAbsent(product.first(), row.value()[at]);
        }
      }
    }
    Map<List<Integer>, List<Integer>> partners = new HashMap<>();
    rowsOf.forEach((j, rows) -> partners.computeIfAbsent(rows, same -> new ArrayList<>()).add(j));
    Map<Integer, Complex> numbers = new HashMap<>();
    for (List<Integer> group : partners.values()) {
      int x = group.get(0);
      int y = group.size() == 2 ? group.get(1) : -1;
      Complex z =
          new Complex(x, y, Math.sqrt(weight.getOrDefault(y, 0.0) / weight.getOrDefault(x, 1.0)));
      group.stream().filter(j -> group.size() <= 2).forEach(j -> numbers.put(j, z));
    }
    return numbers;
  }

  private Sum squareOf(Complex z) {
    return sumOf(z.x, z.x, 1, z.y, z.y, z.kappa * z.kappa);
  }

  /** Of two products. One with a variable that is absent is zero; one without a column has −1. */
  private Sum sumOf(int a, int b, double factor, int c, int d, double otherFactor) {
    int[][] pairs = {{a, b}, {c, d}};
    int[] present =
        IntStream.of(0, 1).filter(k -> Math.min(pairs[k][0], pairs[k][1]) >= 0).toArray();
    return new Sum(
        IntStream.of(present).map(k -> lifted.columnOf(pairs[k][0], pairs[k][1])).toArray(),
        IntStream.of(present).mapToDouble(k -> k == 0 ? factor : otherFactor).toArray());
  }

  boolean applies() {
    return !minors.isEmpty();
  }

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    for (Minor minor : minors) {
      if (Math.pow(Math.hypot(minor.real.at(x), minor.imaginary.at(x)), 2)
          > minor.first.at(x) * minor.second.at(x)) {
        tangent(minor, x, lower, upper, cuts);
      }
    }
  }

  @Override
  public void touch(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    minors.forEach(minor -> tangent(minor, x, lower, upper, cuts));
  }

  /** r has the size of z′/z and the angle of z̄·z′. */
  private void tangent(
      Minor minor, double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    double size =
        Math.sqrt(
            Math.max(minor.second.at(x), Tolerances.NARROW_RANGE)
                / Math.max(minor.first.at(x), Tolerances.NARROW_RANGE));
    double angle = Math.atan2(minor.imaginary.at(x), minor.real.at(x));
    double alpha = size * Math.cos(angle);
    double beta = size * Math.sin(angle);
    add(minor.first, alpha * alpha + beta * beta);
    add(minor.second, 1);
    add(minor.real, -2 * alpha);
    add(minor.imaginary, -2 * beta);
    Optional.ofNullable(sum.take(lower, upper)).ifPresent(cuts);
  }

  private void add(Sum part, double weight) {
    for (int at = 0; at < part.column.length; at++) {
      sum.add(part.column[at], weight * part.factor[at]);
    }
  }
}
