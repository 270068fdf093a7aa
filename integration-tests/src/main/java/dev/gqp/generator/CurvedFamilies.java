package dev.gqp.generator;

import dev.gqp.program.Range;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Programs with quadratic rows whose answer is not known when they are drawn. */
final class CurvedFamilies {

  private static final int SOURCES = 3;

  private CurvedFamilies() {}

  /** Bounded integers. Some have a row that ignores the anchor, and may leave no point. */
  static Draft integers(Dice dice, int n) {
    CurvedRegion region = new CurvedRegion(dice, n, n).box();
    region.linearRows(dice.between(0, 2)).quadraticRows(dice.between(1, 3));
    if (dice.chance(0.3)) {
      Polynomial change = region.quadratic().vanishingAt(region.anchor());
      region.draft().row(Range.exactly(dice.between(1, 3)), change);
    }
    return dice.objective(region.draft());
  }

  /** Each product in a row has an integer factor. The other variables may lack limits. */
  static Draft integerFactors(Dice dice, int n) {
    int integers = dice.between(1, (n + 1) / 2);
    CurvedRegion region = new CurvedRegion(dice, n, integers);
    region.limits(dice.chance(0.75) ? n : integers, Double.POSITIVE_INFINITY);
    for (int i = dice.between(1, 3); i > 0; i--) {
      region.row(
          Polynomial.sum(integers, j -> Polynomial.variable(j).times(region.form()))
              .plus(region.form()));
    }
    return dice.objective(region.draft());
  }

  /** Blends flows in pools of unknown quality, and sells products whose quality is limited. */
  static Draft pooling(Dice dice, int n) {
    int pools = 1 + n / 10;
    int products = 2 + n / 15;
    Draft draft = new Draft(0, Range.FREE);
    double[] quality =
        IntStream.range(0, SOURCES).mapToDouble(s -> 1 + s + dice.between(0, 9) / 8.0).toArray();
    Polynomial[] sold = new Polynomial[products];
    Polynomial[] content = new Polynomial[products];
    for (int k = 0; k < products; k++) {
      sold[k] = flow(draft, dice.between(7, 12));
      content[k] = sold[k].times(dice.oneOf(1.5, 2, 2.5));
    }
    for (int p = 0; p < pools; p++) {
      Polynomial blend = column(draft, Range.of(0, 5));
      Polynomial[] in = new Polynomial[SOURCES];
      Arrays.setAll(in, s -> flow(draft, 16 - 5 * s + dice.between(-2, 2)));
      Polynomial out = Polynomial.ZERO;
      for (int k = 0; k < products; k++) {
        Polynomial flow = flow(draft, 0);
        out = out.plus(flow);
        sold[k] = sold[k].plus(flow);
        content[k] = content[k].plus(blend.times(flow));
      }
      draft.row(Range.exactly(0), Polynomial.sum(SOURCES, s -> in[s]).minus(out));
      draft.row(
          Range.exactly(0),
          Polynomial.sum(SOURCES, s -> in[s].times(quality[s])).minus(blend.times(out)));
      draft.row(Range.atMost(dice.between(50, 250)), out);
    }
    for (int k = 0; k < products; k++) {
      int limit = dice.between(140, 300);
      draft.row(Range.atMost(0), content[k].minus(sold[k].times(limit / 100.0)));
      draft.row(Range.atMost(dice.between(50, 200)), sold[k]);
      draft.objective(sold[k].times(Math.floor(limit / 25.0) - dice.between(20, 23)));
    }
    return draft;
  }

  /** Packs circles, whose radii are given multiples of the largest possible r, in a rectangle. */
  static Draft circles(Dice dice, int n) {
    int count = 2 + n / 5;
    double[] sides = dice.vector(2, 4, 9);
    double[] sizes = dice.vector(count, 1, (int) dice.oneOf(1, 3));
    Draft draft = new Draft(0, Range.FREE);
    Polynomial r = column(draft, Range.of(0, 5));
    Polynomial[][] centres = new Polynomial[count][sides.length];
    for (int i = 0; i < count; i++) {
      Polynomial[] centre = centres[i];
      for (int axis = 0; axis < sides.length; axis++) {
        centre[axis] = column(draft, Range.of(0, sides[axis]));
        draft.row(Range.atLeast(0), centre[axis].minus(r.times(sizes[i])));
        draft.row(Range.atMost(sides[axis]), centre[axis].plus(r.times(sizes[i])));
      }
      for (int j = 0; j < i; j++) {
        Polynomial[] other = centres[j];
        Polynomial apart =
            Polynomial.sum(sides.length, axis -> centre[axis].minus(other[axis]).squared());
        draft.row(Range.atLeast(0), apart.minus(r.times(sizes[i] + sizes[j]).squared()));
      }
    }
    return draft.objective(r.times(-1));
  }

  /** Cones ‖Ax + b‖² ≤ t² and ‖Ax + b‖² ≤ t·u, convex only since t and u are not negative. */
  static Draft cones(Dice dice, int n) {
    int size = Math.max(2, 2 * n / 3);
    CurvedRegion region = new CurvedRegion(dice, size, dice.chance(0.7) ? 0 : size / 2).box();
    Draft draft = region.linearRows(dice.between(0, size / 3)).draft();
    if (dice.chance(0.3)) {
      dice.products(draft, 0, size, 2);
    }
    dice.costs(draft, 6);
    while (draft.size() < Math.max(n, size + 1)) {
      Polynomial norm =
          Polynomial.sum(
              dice.between(1, 3),
              k -> region.form().vanishingAt(region.anchor()).plus(dice.between(-1, 1)).squared());
      Polynomial t = column(draft, Range.of(0, dice.between(2, 9)));
      Polynomial u = dice.chance(0.5) ? t : column(draft, Range.of(0, dice.between(2, 9)));
      draft
          .row(Range.atMost(0), norm.minus(t.times(u)))
          .objective(t.plus(u).times(dice.between(1, 3)));
    }
    return draft;
  }

  /** Rows with no structure, over a box. */
  static Draft denseRows(Dice dice, int n) {
    CurvedRegion region = new CurvedRegion(dice, n, 0).box().linearRows(dice.between(0, n / 4));
    for (int i = dice.between(1, 1 + n / 3); i > 0; i--) {
      region.row(Polynomial.objectiveOf(dice.objective(new Draft(n, Range.FREE)).build()));
    }
    return dice.objective(region.draft());
  }

  /** Dense equations leave a curve with several local optima, each with its own duals. */
  static Draft curves(Dice dice, int n) {
    int size = Math.max(3, n);
    double[] anchor = dice.vector(size, -2, 2);
    Draft draft = new Draft(size, Range.FREE);
    for (int j = 0; j < size; j++) {
      draft.range(j, Range.of(anchor[j] - dice.between(1, 3), anchor[j] + dice.between(0, 3)));
    }
    for (int i = 1; i < size; i++) {
      Polynomial dense =
          Polynomial.objectiveOf(dice.objective(new Draft(size, Range.FREE)).build());
      draft.row(Range.exactly(0), dense.vanishingAt(anchor).times(10));
    }
    return dice.objective(draft);
  }

  /** Sparse rows of every kind, in integer and continuous variables. */
  static Draft mixedRows(Dice dice, int n) {
    CurvedRegion region = new CurvedRegion(dice, n, dice.between(1, (n + 1) / 2)).box();
    region.linearRows(dice.between(0, n / 4)).quadraticRows(dice.between(1, 1 + n / 3));
    return dice.chance(0.5) ? dice.objective(region.draft()) : dice.costs(region.draft(), 6);
  }

  private static Polynomial flow(Draft draft, double cost) {
    Polynomial flow = column(draft, Range.atLeast(0));
    draft.objective(flow.times(cost));
    return flow;
  }

  private static Polynomial column(Draft draft, Range range) {
    return Polynomial.variable(draft.column(range).size() - 1);
  }
}
