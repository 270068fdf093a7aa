package dev.gqp.generator;

import dev.gqp.oracle.Truth.Verdict;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A variable t carries a quadratic g into the objective, by a·t ≥ g(x) or a·t = g(x), and has
 * limits of its own. The objective is μ·(a·t − g), plus the slacks of tight limits and perhaps
 * squares: all vanish at the anchor, and none is negative on the region. Its products cancel those
 * that t carries, in decimals but not in doubles.
 */
final class LimitedCarriers {

  private LimitedCarriers() {}

  static Puzzle draw(Dice dice, int n) {
    double[] anchor = dice.vector(n + 1, -2, 2);
    Draft draft = new Draft(n + 1, Range.FREE);
    Polynomial bowl = Polynomial.sum(n, j -> step(j, anchor).squared().times(dice.between(1, 9)));
    boolean convex = dice.chance(0.7);
    Polynomial g =
        (convex ? bowl : bowl.minus(form(dice, n, anchor).squared().times(3)))
            .plus(form(dice, n, anchor));
    Polynomial slack = step(n, anchor).times(dice.oneOf(1, 3, 5, 7, 0.3, 1.1)).minus(g);
    draft.row(dice.chance(0.3) ? Range.exactly(0) : Range.atLeast(0), slack);
    double weight = dice.oneOf(0.1, 0.2, 0.3, 0.7, 1);
    Polynomial objective = slack.times(weight);
    if (dice.chance(0.2)) {
      return falling(dice, draft, objective, anchor);
    }
    for (int j = 0; j < n; j++) {
      objective = objective.plus(limits(dice, draft, j, anchor, dice.between(1, 3)));
    }
    objective = objective.plus(limits(dice, draft, n, anchor, dice.oneOf(1e-9, 1e-6, 1e-3, 1)));
    // Beside a convex g these squares leave the objective linear.
    boolean strict = dice.chance(0.6);
    draft.objective(objective.plus(bowl.times(strict ? weight : 0)));
    return Puzzle.solvedBy(draft.build(), anchor, strict);
  }

  /** With t as low as its row allows, the objective is −x₀, and nothing limits x₀ from above. */
  private static Puzzle falling(Dice dice, Draft draft, Polynomial objective, double[] anchor) {
    draft.range(0, dice.chance(0.5) ? Range.FREE : Range.atLeast(anchor[0]));
    for (int j = 1; j < anchor.length - 1; j++) {
      draft.range(j, Range.of(anchor[j] - 1, anchor[j] + 1));
    }
    draft.objective(objective.minus(Polynomial.variable(0)));
    return Puzzle.withoutOptimum(draft.build(), Verdict.UNBOUNDED, anchor);
  }

  /** Each limit is absent, tight or some room away. Returns a multiple of the tight slacks. */
  private static Polynomial limits(Dice dice, Draft draft, int j, double[] anchor, double room) {
    double[] away = new double[2];
    Arrays.setAll(away, side -> dice.oneOf(Double.POSITIVE_INFINITY, 0, room));
    away[1] = away[0] == 0 && away[1] == 0 ? Double.POSITIVE_INFINITY : away[1];
    draft.range(j, Range.of(-away[0], away[1]).plus(BigDecimal.valueOf(anchor[j])));
    int inward = away[0] == 0 ? 1 : away[1] == 0 ? -1 : 0;
    return step(j, anchor).times(inward * dice.oneOf(0, 0.1, 1, 2));
  }

  private static Polynomial form(Dice dice, int n, double[] anchor) {
    return Polynomial.linear(dice.sparse(n, dice.between(1, 3), 3)).vanishingAt(anchor);
  }

  private static Polynomial step(int j, double[] anchor) {
    return Polynomial.variable(j).vanishingAt(anchor);
  }
}
