package dev.gqp.generator;

import dev.gqp.program.Range;
import java.math.BigDecimal;

/** Draws binaries, and the rows that tie or switch them, around an anchor that stays feasible. */
final class Switchboard {

  private final Dice dice;
  private final Draft draft;
  private final int binaries;
  private final double[] anchor;

  /** The last variables, but never the first two, are integers or continuous, from 0 to 3. */
  Switchboard(Dice dice, int size, int others) {
    this.dice = dice;
    binaries = Math.max(2, size - others);
    draft = new Draft(size, Range.of(0, 1));
    anchor = dice.vector(size, 0, 1);
    // Most pairs are x + y = 1.
    anchor[1] = dice.chance(0.6) ? 1 - anchor[0] : anchor[1];
    for (int j = 0; j < size; j++) {
      boolean integer = j < binaries || dice.chance(0.5);
      if (integer) {
        draft.integer(j);
      }
      if (j >= binaries) {
        draft.range(j, Range.of(0, 3));
        anchor[j] *= integer || dice.chance(0.5) ? dice.between(1, 3) : dice.between(1, 30) / 10.0;
      }
    }
  }

  Draft draft() {
    return draft;
  }

  double[] anchor() {
    return anchor.clone();
  }

  int anyBinary() {
    return dice.between(0, binaries - 1);
  }

  int otherThan(int j) {
    return (j + dice.between(1, anchor.length - 1)) % anchor.length;
  }

  /** Adds x = y or x + y = 1 on the first binaries, two by two. */
  void pairs(int count) {
    for (int j = 0; j < 2 * count && j + 1 < binaries; j += 2) {
      Polynomial twin = Polynomial.variable(j + 1).times(anchor[j] == anchor[j + 1] ? -1 : 1);
      draft.row(Range.exactly(0), Polynomial.variable(j).plus(twin).vanishingAt(anchor));
    }
  }

  /** Adds x ≤ M·z or x ≤ M·(1 − z), unless M is too small for the anchor. */
  void onOff(BigDecimal bigM) {
    int z = anyBinary();
    onOff(z, otherThan(z), bigM);
  }

  void onOff(int z, int x, BigDecimal bigM) {
    boolean direct = anchor[x] > 0 ? anchor[z] == 1 : dice.chance(0.5);
    Polynomial on = direct ? Polynomial.variable(z) : Polynomial.variable(z).times(-1).plus(1);
    Polynomial slack = on.times(Polynomial.constant(bigM)).minus(Polynomial.variable(x));
    if (slack.at(anchor).signum() >= 0) {
      draft.row(Range.atLeast(0), slack);
    }
  }
}
