package dev.gqp.generator;

import dev.gqp.program.Range;

/** Programs that are convex but for their binaries, each of which switches a variable off. */
final class ConvexSwitches {
  private ConvexSwitches() {}

  /** Most squares stand alone, and have a perspective. With all on, any x up to 2 is allowed. */
  static Draft squares(Dice dice, int n) {
    int units = Math.max(1, n / 2);
    Draft draft = Families.integers(new Draft(2 * units, Range.of(0, 1)), units);
    double[] total = new double[2 * units];
    for (int z = 0; z < units; z++) {
      int x = units + z;
      int top = dice.between(2, 5);
      boolean onAtOne = dice.chance(0.7);
      double[] link = new double[total.length];
      link[x] = 1;
      link[z] = onAtOne ? -top : top;
      draft
          .range(x, Range.of(0, top))
          .product(x, x, dice.oneOf(0.1, 0.7, 1, 3))
          .row(Range.atMost(onAtOne ? 0 : top), link);
      total[x] = 1;
    }
    if (dice.chance(0.4)) {
      double[] form = dice.sparse(total.length, 2, 2);
      draft.product(form, form, dice.oneOf(0.3, 1));
    }
    double demand = dice.between(1, units);
    return dice.costs(draft, 6)
        .row(dice.chance(0.5) ? Range.exactly(demand) : Range.atLeast(demand), total);
  }

  /** Adds cones, which the point with every x at one level keeps. They leave many nodes empty. */
  static Draft cones(Dice dice, int n) {
    Draft draft = squares(dice, n - 1);
    int units = draft.size() / 2;
    Polynomial t = Polynomial.variable(draft.column(Range.of(0, 2 * units)).size() - 1);
    Polynomial norm =
        Polynomial.sum(
            units, k -> Polynomial.variable(units + k).plus(dice.between(-1, 1)).squared());
    Polynomial load = Polynomial.sum(units, k -> Polynomial.variable(units + k).squared());
    return draft
        .row(Range.atMost(0), norm.minus(t.squared()))
        .row(Range.atMost(units + dice.oneOf(0.1, 0.5, 4)), load)
        .objective(t.times(dice.between(1, 3)));
  }
}
