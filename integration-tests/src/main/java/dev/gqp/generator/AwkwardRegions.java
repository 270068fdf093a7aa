package dev.gqp.generator;

import dev.gqp.program.Range;

/** Programs whose difficulty is the shape of the region, or the way its rows describe it. */
final class AwkwardRegions {

  private AwkwardRegions() {}

  /** More rows meet at one vertex than there are variables. All allow one common direction. */
  static Draft degenerate(Dice dice, int n) {
    Region region = new Region(dice, n).box();
    double[] inward = dice.vector(n, -2, 2);
    for (int i = n + dice.between(0, 2); i > 0; i--) {
      double[] normal = region.normal();
      region.below(Region.combine(Region.dot(normal, inward) > 0 ? -1 : 1, normal, 0, normal), 0);
    }
    return dice.objective(region.draft());
  }

  /** Multiples of one row, a row that may repeat a limit, and an empty row. */
  static Draft duplicateRows(Dice dice, int n) {
    Region region = new Region(dice, n).boxOrOpen().rows(dice.between(0, 1));
    double[] normal = region.normal();
    int slack = dice.between(0, 2);
    for (int copy = dice.between(2, 3); copy > 0; copy--) {
      int multiple = dice.between(1, 3);
      double looser = dice.oneOf(0, 0, 1);
      region.below(Region.combine(multiple, normal, 0, normal), multiple * slack + looser);
    }
    region.below(dice.sparse(n, 1, 2), dice.between(0, 2));
    region.row(new double[n]);
    return dice.objective(region.draft());
  }

  /** Three equalities or inequalities, of which one follows from the others. */
  static Draft dependentRows(Dice dice, int n) {
    Region region = new Region(dice, n).boxOrOpen();
    double[] first = region.normal();
    double[] second = region.normal();
    double[] sum = Region.combine(dice.between(1, 3), first, dice.between(1, 3), second);
    boolean equalities = dice.chance(0.5);
    for (double[] normal : new double[][] {first, sum, second}) {
      if (equalities) {
        region.through(normal);
      } else {
        region.below(normal, 0);
      }
    }
    return dice.objective(region.rows(dice.between(0, 1)).draft());
  }

  static Draft impliedEqualities(Dice dice, int n) {
    Region region = new Region(dice, n).boxOrOpen().rows(dice.between(0, 1));
    return dice.objective(pinch(dice, region, dice.between(1, 2), 0));
  }

  /** One point, unless the rows that pinch it happen to be dependent. */
  static Draft singlePoint(Dice dice, int n) {
    Region region = new Region(dice, n);
    return dice.objective(pinch(dice, dice.chance(0.5) ? region.open() : region, n, 0));
  }

  /** Rows that contradict each other, at times narrowly, and often beside a falling direction. */
  static Draft empty(Dice dice, int n) {
    Region region = new Region(dice, n).open();
    double shortfall = dice.oneOf(2, 1, 1.0 / 16, 1.0 / 1024);
    return dice.objective(pinch(dice, region, dice.between(1, 3), shortfall));
  }

  static Draft open(Dice dice, int n) {
    return dice.objective(new Region(dice, n).open().rows(dice.between(0, 4)).draft());
  }

  /** The variables that can grow do so in a cone where f is copositive but seldom convex. */
  static Draft copositive(Dice dice, int n) {
    int boxed = dice.between(0, n - 1);
    Region region = new Region(dice, n).box(boxed);
    Draft draft = dice.products(region.draft(), 0, boxed, 9);
    for (int j = boxed; j < n; j++) {
      draft.range(j, Range.atLeast(-2)).product(j, j, dice.between(0, 2));
      for (int i = 0; i < j; i++) {
        draft.product(i, j, dice.between(i < boxed ? -4 : 0, 7));
      }
    }
    region.rows(dice.between(0, 2));
    return dice.costs(dice.squares(draft, dice.between(0, 1), 1), 9);
  }

  /** f has no curvature along any ray, so slopes that vary over the region decide. */
  static Draft flatRays(Dice dice, int n) {
    int boxed = dice.between(1, Math.max(1, n - 1));
    Region region = new Region(dice, n).open().box(boxed).rows(dice.between(0, 3));
    Draft draft = dice.products(region.draft(), 0, boxed, 5);
    for (int j = boxed; j < n; j++) {
      draft.product(dice.between(0, boxed - 1), j, dice.between(-2, 2));
    }
    return dice.costs(draft, 6);
  }

  /** Rows and objective see only a few linear forms; at times f changes along a line too. */
  static Draft lines(Dice dice, int n) {
    Region region = new Region(dice, n);
    Draft draft = region.draft();
    double[] previous = new double[n];
    for (int k = dice.between(1, Math.max(1, n - 1)); k > 0; k--) {
      double[] form = dice.sparse(n, 3, 2);
      double level = region.at(form);
      draft
          .row(Range.of(level - dice.between(0, 2), level + dice.between(1, 3)), form)
          .product(form, form, dice.between(-3, 2))
          .product(form, previous, dice.between(-3, 3))
          .costs(Region.combine(dice.between(-4, 4), form, 0, form));
      if (dice.chance(0.3)) {
        region.row(Region.combine(1, form, dice.sign(), previous));
      }
      previous = form;
    }
    return switch (dice.between(0, 6)) {
      case 0 -> draft.costs(dice.sparse(n, 1, 2));
      case 1 -> draft.product(previous, dice.sparse(n, 1, 1), 1);
      case 2, 3 -> dice.squares(draft, 1, 1);
      default -> draft;
    };
  }

  /** Adds rows aᵢᵀx ≤ bᵢ and one that asks their sum to reach its limit plus a shortfall. */
  private static Draft pinch(Dice dice, Region region, int count, double shortfall) {
    double[] opposite = new double[region.draft().size()];
    for (int i = 0; i < count; i++) {
      double[] normal = region.normal();
      region.below(normal, 0);
      opposite = Region.combine(1, opposite, -dice.between(1, 2), normal);
    }
    region.below(opposite, -shortfall);
    return region.draft();
  }
}
