package dev.gqp.generator;

import dev.gqp.program.Range;
import java.util.Arrays;

/** The structures that applications have. Each is feasible and bounded, and comes in any size. */
final class Families {

  private static final Range UNIT = Range.of(0, 1);
  private static final int QUADRATIC_VARIABLES = 12;

  private Families() {}

  static Draft general(Dice dice, int n) {
    return dice.objective(polytope(dice, n));
  }

  static Draft concave(Dice dice, int n) {
    return dice.costs(dice.squares(polytope(dice, n), dice.between(1, Math.min(n, 6)), -1), 20);
  }

  static Draft box(Dice dice, int n) {
    int largest = (int) dice.oneOf(3, 50);
    return dice.costs(dice.products(new Draft(n, UNIT), 0, n, largest), largest);
  }

  /** A random form on the unit simplex, or the Motzkin–Straus form of a random graph. */
  static Draft simplex(Dice dice, int n) {
    Draft draft = new Draft(n, Range.atLeast(0)).total(Range.exactly(1));
    if (dice.chance(0.6)) {
      return dice.products(draft, 0, n, 50);
    }
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        draft.product(i, j, i == j ? 1 : dice.oneOf(0, 2));
      }
    }
    return draft;
  }

  /** Balanced shipping with economies of scale, on about n routes. One equality is redundant. */
  static Draft transport(Dice dice, int n) {
    int sources = Math.max(2, (int) Math.sqrt(n / 1.5));
    int sinks = Math.max(2, n / sources);
    int routes = sources * sinks;
    Draft draft = new Draft(routes, Range.atLeast(0)).costs(dice.vector(routes, 20, 60));
    double[] plan = dice.vector(routes, 0, 3);
    for (int node = 0; node < sources + sinks; node++) {
      double[] incident = new double[routes];
      for (int j = 0; j < routes; j++) {
        incident[j] = j / sinks == node || j % sinks == node - sources ? 1 : 0;
      }
      draft.row(Range.exactly(Region.dot(incident, plan)), incident);
    }
    for (int j = 0; j < routes; j++) {
      draft.product(j, j, -dice.between(1, 16) / 4.0);
    }
    return draft;
  }

  /** xᵀCy over two separate polytopes. */
  static Draft bilinear(Dice dice, int n) {
    int half = n / 2;
    Draft draft = dice.costs(new Draft(n, UNIT), 10);
    for (int i = 0; i < half; i++) {
      for (int j = half; j < n; j++) {
        draft.product(i, j, dice.between(-5, 5));
      }
    }
    for (int k = 0; k < Math.max(1, n / 4); k++) {
      knapsack(dice, draft, 0, half);
      knapsack(dice, draft, half, n);
    }
    return draft;
  }

  /** Groups of variables that share no row and no product. */
  static Draft blocks(Dice dice, int n) {
    Draft draft = dice.costs(new Draft(n, UNIT), 6);
    int from = 0;
    while (from < n) {
      int to = Math.min(n, from + dice.between(1, Math.max(3, n / 3)));
      dice.products(draft, from, to, 9);
      if (dice.chance(0.5)) {
        knapsack(dice, draft, from, to);
      }
      from = to;
    }
    return draft;
  }

  /** A sparse linear program in which few variables are quadratic. */
  static Draft lowRank(Dice dice, int n) {
    int quadratic = Math.min(QUADRATIC_VARIABLES, (n + 1) / 2);
    return dice.costs(dice.products(polytope(dice, n), 0, quadratic, 9), 10);
  }

  /** Capped weights, and a factor covariance that a few overwritten entries made indefinite. */
  static Draft portfolio(Dice dice, int n) {
    Draft draft = new Draft(n, Range.of(0, n < 20 ? 0.75 : 0.1)).total(Range.exactly(1));
    double[][] loadings = new double[n][];
    Arrays.setAll(loadings, i -> dice.vector(3, -3, 3));
    for (int i = 0; i < n; i++) {
      draft.product(i, i, (Region.dot(loadings[i], loadings[i]) + dice.between(1, 4)) / 100);
      for (int j = 0; j < i; j++) {
        double shared =
            dice.chance(1.0 / n) ? dice.between(-20, 20) : Region.dot(loadings[i], loadings[j]);
        draft.product(i, j, shared / 50);
      }
    }
    return draft.costs(Arrays.stream(dice.vector(n, -100, 0)).map(r -> r / 1000).toArray());
  }

  static Draft binary(Dice dice, int n) {
    Draft draft = integers(box(dice, n), n);
    if (dice.chance(0.5)) {
      knapsack(dice, draft, 0, n);
    }
    return draft;
  }

  /** Choose k of n, or weights that sum to 1 of which at most k are switched on. */
  static Draft cardinality(Dice dice, int n) {
    if (n < 4 || dice.chance(0.5)) {
      return integers(box(dice, n), n).total(Range.exactly(dice.between(1, Math.max(1, n - 1))));
    }
    int half = n / 2;
    Draft draft = integers(dice.products(new Draft(2 * half, UNIT), half, 2 * half, 9), half);
    for (int j = 0; j < half; j++) {
      double[] link = new double[2 * half];
      link[j] = -1;
      link[half + j] = 1;
      draft.row(Range.atMost(0), link);
    }
    double[] switches = new double[2 * half];
    double[] weights = new double[2 * half];
    Arrays.fill(switches, 0, half, 1);
    Arrays.fill(weights, half, 2 * half, 1);
    return dice.costs(draft, 2)
        .row(Range.atMost(dice.between(1, half - 1)), switches)
        .row(Range.exactly(1), weights);
  }

  static Draft integer(Dice dice, int n) {
    return integers(general(dice, n), n);
  }

  static Draft mixed(Dice dice, int n) {
    return integers(general(dice, n), dice.between(1, (n + 1) / 2));
  }

  /** Penalties on whole or mixed variables: squares of linear forms that should meet targets. */
  static Draft convexInteger(Dice dice, int n) {
    Draft draft =
        dice.chance(0.5)
            ? new Draft(n, UNIT)
            : new Region(dice, n).box().rows(dice.between(0, 2)).draft();
    double weight = dice.oneOf(1, 10);
    for (int k = dice.between(1, n); k > 0; k--) {
      double[] form = dice.sparse(n, n + 1, 9);
      draft.product(form, form, weight);
      draft.costs(Region.combine(-2 * weight * dice.between(-9, 9), form, 0, form));
    }
    return integers(dice.costs(draft, 9), dice.chance(0.7) ? n : (n + 1) / 2);
  }

  /** Binaries with few products each, so that enumeration prunes, and perhaps a count or budget. */
  static Draft manyBinaries(Dice dice, int n) {
    Draft draft = integers(dice.costs(new Draft(n, UNIT), 20), n);
    for (int k = dice.between(2, 4) * n; k > 0; k--) {
      draft.product(dice.between(0, n - 1), dice.between(0, n - 1), dice.between(-20, 20));
    }
    if (dice.chance(0.5)) {
      knapsack(dice, draft, 0, n);
    }
    return dice.chance(0.3) ? draft.total(Range.exactly(dice.between(3, n / 4))) : draft;
  }

  /** Bounded integers beside open variables, and an equality that whole numbers may miss. */
  static Draft mixedOpen(Dice dice, int n) {
    int whole = dice.between(1, (n + 1) / 2);
    Draft draft = new Region(dice, n).open().box(whole).rows(dice.between(0, 3)).draft();
    if (dice.chance(0.3)) {
      draft.row(Range.exactly(dice.between(-2, 2)), dice.vector(whole, 2, 3));
    }
    dice.squares(dice.objective(draft), dice.between(0, n), 1);
    return integers(draft, whole);
  }

  private static Draft polytope(Dice dice, int n) {
    return new Region(dice, n).box().rows(n / 2 + dice.between(0, 2)).draft();
  }

  static Draft integers(Draft draft, int count) {
    for (int j = 0; j < count; j++) {
      draft.integer(j);
    }
    return draft;
  }

  private static void knapsack(Dice dice, Draft draft, int from, int to) {
    double[] weights = dice.vector(to, 1, 9);
    Arrays.fill(weights, 0, from, 0);
    draft.row(Range.atMost(Math.ceil(Arrays.stream(weights).sum() * 0.4)), weights);
  }
}
