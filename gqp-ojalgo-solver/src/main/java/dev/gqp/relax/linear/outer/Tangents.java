package dev.gqp.relax.linear.outer;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A square lies above its tangents, and that of an integer above the chords between neighbours. */
final class Tangents {
  private final Linearisation lifted;
  private final List<Product> squares;
  private final CutSum sum;

  Tangents(Linearisation lifted) {
    this.lifted = lifted;
    squares = lifted.products.stream().filter(one -> one.isSquare() && one.under()).toList();
    sum = new CutSum(lifted.columns());
  }

  /** Those at a point. At the minimum of a convex problem they prove it. */
  List<Row> at(double[] x) {
    return Stream.concat(
            squares.stream().map(square -> at(square, x[square.first()])),
            lifted.ratios.stream().map(ratio -> ratio.tangentNear(x)))
        .toList();
  }

  private Row at(Product square, double value) {
    boolean whole =
        lifted.problem.isInteger(square.first()) && Math.abs(value) < Tolerances.EXACT_INTEGERS / 4;
    return whole
        ? square.above(Math.floor(value), Math.floor(value) + 1)
        : square.above(value, value);
  }

  /** Passes on rows that hold on the ranges of the columns, and that x may break. */
  void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    for (Product square : squares) {
      double value = x[square.first()];
      if (square.shortfall(x) > 0 || lifted.problem.isInteger(square.first())) {
        // Beyond the root of w, the tangent at x is steeper than it need be to cut x off.
        double root = Math.sqrt(Math.max(0, x[square.column()])) + 1;
        boolean open = Double.isInfinite(upper[square.column()]) && Math.abs(value) > 2 * root;
        cuts.accept(
            at(square, open ? Math.copySign(Math.sqrt(Math.abs(value) * root), value) : value));
      }
    }
    for (Ratio ratio : lifted.ratios) {
      if (x[ratio.numerator()] * x[ratio.numerator()]
          > x[ratio.column()] * x[ratio.denominator()]) {
        cuts.accept(ratio.tangentNear(x));
      }
    }
    for (Row form : lifted.liftedForms) {
      Row cut = ofForm(form, x, lower, upper);
      if (cut != null) {
        cuts.accept(cut);
      }
    }
  }

  /** (vᵀx − t)² ≥ 0 in the columns of the products. */
  private @Nullable Row ofForm(Row form, double[] x, double[] lower, double[] upper) {
    double t = form.activity(x);
    int[] column = form.column();
    double[] v = form.value();
    for (int a = 0; a < v.length; a++) {
      sum.add(column[a], -2 * t * v[a]);
      for (int b = 0; b <= a; b++) {
        sum.add(lifted.columnOf(column[a], column[b]), v[a] * v[b] * (a == b ? 1 : 2));
      }
    }
    sum.addConstant(t * t);
    return sum.take(lower, upper);
  }
}
