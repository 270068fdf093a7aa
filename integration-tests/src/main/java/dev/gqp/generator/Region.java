package dev.gqp.generator;

import dev.gqp.program.Range;
import java.util.stream.IntStream;

/** Draws limits and rows around a point of whole numbers, the anchor, which stays feasible. */
final class Region {

  private final Dice dice;
  private final Draft draft;
  private final double[] anchor;

  /** Starts with free variables. */
  Region(Dice dice, int size) {
    this.dice = dice;
    draft = new Draft(size, Range.FREE);
    anchor = dice.vector(size, -2, 2);
  }

  Draft draft() {
    return draft;
  }

  /** Gives the first variables both limits. A few end up fixed. */
  Region box(int count) {
    for (int j = 0; j < count; j++) {
      int width = dice.chance(0.04) ? 0 : dice.between(1, 4);
      double lower = anchor[j] - dice.between(0, width);
      draft.range(j, Range.of(lower, lower + width));
    }
    return this;
  }

  Region box() {
    return box(anchor.length);
  }

  /** Gives each variable none, one or both of its limits. */
  Region open() {
    for (int j = 0; j < anchor.length; j++) {
      draft.range(j, dice.chance(0.25) ? Range.FREE : around(anchor[j]));
    }
    return this;
  }

  Region boxOrOpen() {
    return dice.chance(0.7) ? box() : open();
  }

  /** Adds inequalities, ranges and some equalities. */
  Region rows(int count) {
    for (int i = 0; i < count; i++) {
      row(normal());
    }
    return this;
  }

  void row(double[] normal) {
    double level = at(normal);
    draft.row(dice.chance(0.15) ? Range.exactly(level) : around(level), normal);
  }

  /** Adds an upper limit on a row, the given slack away from the anchor. */
  void below(double[] normal, double slack) {
    draft.row(Range.atMost(at(normal) + slack), normal);
  }

  void through(double[] normal) {
    draft.row(Range.exactly(at(normal)), normal);
  }

  double[] normal() {
    return dice.sparse(anchor.length, dice.between(2, 7), 4);
  }

  /** The activity of a row at the anchor. */
  double at(double[] normal) {
    return dot(normal, anchor);
  }

  static double dot(double[] u, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(j -> u[j] * v[j]).sum();
  }

  /** a·u + b·v. */
  static double[] combine(double a, double[] u, double b, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(j -> a * u[j] + b * v[j]).toArray();
  }

  private Range around(double level) {
    double lower = level - dice.between(0, 6) / 2.0;
    double upper = level + dice.between(0, 6) / 2.0;
    return switch (dice.between(0, 4)) {
      case 0 -> Range.of(lower, upper);
      case 1, 2 -> Range.atLeast(lower);
      default -> Range.atMost(upper);
    };
  }
}
