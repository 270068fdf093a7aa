package dev.gqp.relax.linear.cut;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.relax.linear.lifting.Linearisation;
import dev.gqp.relax.linear.lifting.Product;
import dev.gqp.relax.linear.lifting.Ratio;
import java.util.List;
import java.util.function.Consumer;

/** A square lies above its tangents, and that of an integer above the chords between neighbours. */
public final class Tangents implements LinearSeparator {
  /** The shares of a range at which a term that may vanish gets its first tangents. */
  static final List<Double> SEEDS = List.of(0.6, 0.25, 0.08);

  private final Linearisation lifted;
  private final List<Product> squares;
  private final CutSum sum;

  public Tangents(Linearisation lifted) {
    this.lifted = lifted;
    squares =
        lifted.products.stream()
            .filter(one -> one.isSquare() && one.under() && !lifted.isBinary(one.first()))
            .toList();
    sum = new CutSum(lifted.columns());
  }

  @Override
  public void touch(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    squares.forEach(square -> cuts.accept(at(square, x[square.first()])));
    lifted.ratios.forEach(ratio -> cuts.accept(ratio.tangentNear(x)));
  }

  private Row at(Product square, double value) {
    boolean whole =
        lifted.problem.isInteger(square.first()) && Math.abs(value) < Tolerances.EXACT_INTEGERS / 4;
    return whole
        ? square.above(Math.floor(value), Math.floor(value) + 1)
        : square.above(value, value);
  }

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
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
      Row cut = ofForm(lifted, form, x, sum).take(lower, upper);
      if (cut != null) {
        cuts.accept(cut);
      }
    }
  }

  @Override
  public void seed(double[] lower, double[] upper, Consumer<Row> cuts) {
    for (Ratio ratio : lifted.ratios) {
      double slope = upper[ratio.numerator()] / upper[ratio.denominator()];
      for (double share : slope > 0 && Double.isFinite(slope) ? SEEDS : List.<Double>of()) {
        cuts.accept(ratio.tangent(share * slope));
      }
    }
  }

  /** Adds (vᵀx − t)² in the columns of the products to a sum, for the t that the form has at x. */
  static CutSum ofForm(Linearisation lifted, Row form, double[] x, CutSum sum) {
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
    return sum;
  }
}
