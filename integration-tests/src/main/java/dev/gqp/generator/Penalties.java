package dev.gqp.generator;

import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * Products that cost up to 1e12, beside costs that differ in the fifth decimal. The anchor pays no
 * penalty, so the optimum is small, and a step that adds a penalty to a cost in doubles moves it.
 */
final class Penalties {

  private Penalties() {}

  static Draft draw(Dice dice, int n) {
    int size = Math.max(3, n);
    Switchboard board = new Switchboard(dice, size, dice.chance(0.75) ? 0 : 1);
    Draft draft = board.draft();
    double[] anchor = board.anchor();
    double penalty = dice.oneOf(1e8, 1e10, 1e11, 1e12, 1e12, 1e12);
    for (int k = dice.between(1, 4); k > 0; k--) {
      int z = dice.chance(0.5) ? 1 : board.anyBinary();
      int x = board.otherThan(z);
      draft.product(z, x, anchor[z] * anchor[x] == 0 ? penalty : dice.between(-99, 99) / 100.0);
      if (dice.chance(0.3)) {
        board.onOff(z, x, BigDecimal.valueOf(dice.oneOf(1, 1, 3)));
      }
    }
    board.pairs((int) dice.oneOf(0, 1, 1, 2));
    if (dice.chance(0.4)) {
      double count = Math.floor(Arrays.stream(anchor).sum());
      draft.total(dice.chance(0.5) ? Range.atLeast(count) : Range.of(count, count + 1));
    }
    // Doubles near 1e12 are 12e-5 apart, so a sum with a penalty loses up to 6e-5.
    int spread = dice.chance(0.8) ? 6 : 100_000;
    double[] costs = dice.vector(size, -spread, spread);
    Arrays.setAll(costs, j -> (dice.oneOf(-1e5, 0, 0, 0, 1e5) + costs[j]) / 1e5);
    return draft.costs(costs);
  }
}
