package dev.gqp.generator;

import dev.gqp.program.Range;

/** Programs whose rows are independent, but look dependent to a factorisation. */
final class IllConditioned {

  private IllConditioned() {}

  /** Each row is a large multiple of what is new in the one before, plus something new. */
  static Draft chained(Dice dice, int n) {
    Region region = new Region(dice, n).boxOrOpen();
    double multiple = dice.oneOf(10, 100, 1000, 10_000);
    double equations = dice.oneOf(0, 0.5, 1, 1);
    double[] previous = new double[n];
    for (int i = dice.between(2, Math.max(2, n - 1)); i > 0; i--) {
      double[] fresh = dice.sparse(n, n + 1, 1);
      double[] normal = Region.combine(multiple, previous, 1, fresh);
      if (dice.chance(equations)) {
        region.through(normal);
      } else {
        region.below(Region.combine(dice.sign(), normal, 0, normal), dice.oneOf(0, 0, 1));
      }
      previous = fresh;
    }
    return dice.objective(region.draft());
  }

  /** Such a chain on binaries, long enough for the errors of a basis to multiply. */
  static Draft chainedBinaries(Dice dice, int n) {
    Draft draft = Families.integers(new Draft(n, Range.of(0, 1)), n);
    double[] anchor = dice.vector(n, 0, 1);
    double multiple = dice.oneOf(10, 100, 1000, 1000);
    double equations = dice.oneOf(0.7, 1, 1);
    double[] previous = new double[n];
    for (int i = dice.between(n / 3, n / 2); i > 0; i--) {
      double[] fresh = dice.sparse(n, n, 1);
      double[] normal = Region.combine(multiple, previous, 1, fresh);
      double level = Region.dot(normal, anchor);
      draft.row(dice.chance(equations) ? Range.exactly(level) : Range.atMost(level), normal);
      previous = fresh;
    }
    return dice.costs(dice.products(draft, 0, n, 9), 9);
  }

  /** Two large rows that all but cancel. Their small sum bounds the region, or empties it. */
  static Draft nearlyParallel(Dice dice, int n) {
    Region region = dice.chance(0.4) ? new Region(dice, n).box() : new Region(dice, n).open();
    double multiple = dice.oneOf(1e4, 1e6, 1e8, 2e10, 1e12);
    double[] common = dice.sparse(n, 3, 2);
    double[] small = dice.sparse(n, 2, 2);
    boolean equations = dice.chance(0.4);
    for (int k = 0; k < 2; k++) {
      double[] normal = Region.combine(k == 0 ? multiple : -multiple, common, k, small);
      if (equations) {
        region.through(normal);
      } else {
        region.below(normal, dice.oneOf(-1, 0, 0, 1, 1, 2));
      }
    }
    return dice.objective(region.rows(dice.between(0, 1)).draft());
  }
}
