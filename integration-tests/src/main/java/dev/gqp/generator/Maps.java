package dev.gqp.generator;

import dev.gqp.program.Range;
import java.util.Arrays;

/**
 * Programs on the distances from a place (x₀, x₁) to landmarks. The best place is the origin, and
 * the landmarks lie along 3-4-5 triangles from it, so their distances are whole.
 */
final class Maps {

  private Maps() {}

  /** The least radius x₂ that reaches all landmarks. Two of the farthest are opposite. */
  static Puzzle enclosingCircle(Dice dice, int n) {
    int steps = dice.between(1, 100);
    Draft draft = plane(dice).column(Range.atLeast(0)).costs(0, 0, 1);
    Polynomial reach = Polynomial.variable(2).squared();
    double[] axis = direction(dice);
    draft.row(Range.atMost(0), squaredDistance(axis, steps).minus(reach));
    draft.row(Range.atMost(0), squaredDistance(axis, -steps).minus(reach));
    for (int k = 1; k < n; k++) {
      draft.row(
          Range.atMost(0), squaredDistance(direction(dice), dice.between(0, steps)).minus(reach));
    }
    return Puzzle.solvedBy(draft.build(), new double[] {0, 0, 5.0 * steps}, true);
  }

  /** The place outside some discs that is nearest to a target, which lies within the first. */
  static Puzzle keepOut(Dice dice, int n) {
    int steps = dice.between(2, 12);
    double[] axis = direction(dice);
    Draft draft = plane(dice).objective(squaredDistance(axis, dice.between(1, steps - 1)));
    draft.row(Range.atLeast(25.0 * steps * steps), squaredDistance(axis, steps));
    for (int k = 1; k < n; k++) {
      int away = dice.between(1, 12);
      double radius = dice.between(1, 5 * away);
      draft.row(Range.atLeast(radius * radius), squaredDistance(direction(dice), away));
    }
    return Puzzle.solvedBy(draft.build(), new double[2], true);
  }

  /** Least squares on three distances, each a variable, which were measured without error. */
  static Puzzle trilateration(Dice dice) {
    Draft draft = plane(dice);
    double[][] directions = {{3, 4}, {-4, 3}, {dice.sign() * 3, -4}};
    double[] best = new double[2 + directions.length];
    for (double[] direction : directions) {
      int steps = dice.between(1, 10);
      Polynomial distance = Polynomial.variable(draft.size());
      best[draft.size()] = 5.0 * steps;
      draft.column(Range.atLeast(0)).objective(distance.plus(-5.0 * steps).squared());
      draft.row(Range.exactly(0), squaredDistance(direction, steps).minus(distance.squared()));
    }
    return Puzzle.solvedBy(draft.build(), best, true);
  }

  private static Draft plane(Dice dice) {
    return new Draft(2, dice.chance(0.5) ? Range.FREE : Range.of(-500, 500));
  }

  /** A vector of length 5. */
  private static double[] direction(Dice dice) {
    double first = dice.oneOf(0, 3, 4, 5);
    return Arrays.stream(new double[] {first, Math.sqrt(25 - first * first)})
        .map(length -> dice.sign() * length)
        .toArray();
  }

  private static Polynomial squaredDistance(double[] direction, int steps) {
    return Polynomial.sum(2, j -> Polynomial.variable(j).plus(-steps * direction[j]).squared());
  }
}
