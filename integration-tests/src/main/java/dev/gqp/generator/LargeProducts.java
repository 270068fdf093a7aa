package dev.gqp.generator;

import dev.gqp.oracle.Oracle;
import dev.gqp.oracle.Truth;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * Integers from 1e5 to 1e6 in a product with a decimal factor. Its row is exactly tight at the
 * anchor, where doubles are up to 1e-3 apart. The objective is what the integers lack of the
 * anchor, so the gap hides no step.
 */
final class LargeProducts {

  private static final int MOST_ABOVE = 2;
  private static final int MOST_WEIGHT = 3;

  private LargeProducts() {}

  static Puzzle draw(Dice dice, int n) {
    int size = Math.max(2, n);
    double[] anchor = new double[size];
    // A round first factor makes the product whole.
    Arrays.setAll(
        anchor,
        j ->
            j == 0 || dice.chance(0.5)
                ? 1e4 * dice.between(10, 100)
                : dice.between(100_000, 1_000_000));
    double factor = dice.chance(0.7) ? dice.between(1, 39) / 10.0 : dice.between(1, 399) / 100.0;
    Polynomial second = Polynomial.sum(size - 1, j -> Polynomial.variable(j + 1));
    Polynomial product = Polynomial.variable(0).times(second).times(factor);
    BigDecimal level = product.at(anchor);

    // Further below the anchor, one integer loses more than all the others can gain.
    int depth = (size - 1) * MOST_ABOVE * MOST_WEIGHT;
    boolean pinned = dice.chance(0.3);
    Draft draft = new Draft(size, Range.FREE);
    Draft near = new Draft(size, Range.FREE);
    Polynomial lack = Polynomial.ZERO;
    for (int j = 0; j < size; j++) {
      boolean fixed = pinned && j == 0;
      double upper = anchor[j] + (fixed || dice.chance(0.5) ? 0 : dice.between(1, MOST_ABOVE));
      double lower = fixed ? upper : dice.chance(0.5) ? 0 : anchor[j] - dice.between(0, 5);
      draft.integer(j).range(j, Range.of(lower, upper));
      near.integer(j).range(j, Range.of(Math.max(lower, anchor[j] - depth), upper));
      lack = lack.minus(Polynomial.variable(j).times(dice.between(1, MOST_WEIGHT)));
    }
    BigDecimal constant = lack.at(anchor).negate();
    Range range = (dice.chance(0.7) ? Range.atMost(0) : Range.exactly(0)).plus(level);
    Truth truth = Oracle.solve(near.objective(lack).row(range, product).constant(constant).build());
    draft.objective(lack).constant(constant);
    if (dice.chance(0.3)) {
      return Puzzle.known(draft.row(range, product).build(), truth);
    }

    // A variable r takes the product's range, with product ≤ r or product = r.
    int r = draft.size();
    boolean equation = range.isLevel() || dice.chance(0.4);
    boolean integer = (pinned || range.isLevel() || !equation) && dice.chance(0.7);
    draft.column(Range.atLeast(0)).row(range, Polynomial.variable(r));
    draft.row(equation ? Range.exactly(0) : Range.atMost(0), product.minus(Polynomial.variable(r)));
    if (integer) {
      draft.integer(r);
    }
    double[] x = Arrays.copyOf(truth.landmark(), r + 1);
    x[r] = product.at(x).setScale(integer ? 0 : 2, RoundingMode.CEILING).doubleValue();
    return Puzzle.solvedBy(draft.build(), x, integer || equation);
  }
}
