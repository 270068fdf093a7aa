package dev.gqp.generator;

import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Programs in which a huge number stands for "no limit". All their data are exact doubles. */
final class LargeNumbers {

  private LargeNumbers() {}

  /** Binaries, which come first, switch bounded variables and rows off. A small M would do. */
  static Draft bigM(Dice dice, int n) {
    int switches = n > 3 ? dice.between(Math.min(2, n - 3), 2) : 1;
    Region region = new Region(dice, Math.max(2, n)).box();
    Draft draft = switches(region.draft(), switches);
    double m = bigM(dice);
    for (int i = dice.between(2, 3); i > 0; i--) {
      double[] normal = dice.sparse(draft.size(), dice.between(2, 4), 3);
      Arrays.fill(normal, 0, switches, 0);
      normal[dice.between(switches, draft.size() - 1)] = dice.sign();
      switched(dice, draft, switches, m, normal, region.at(normal) + dice.between(-2, 2) / 2.0);
    }
    return dice.objective(draft);
  }

  /** A variable or the slack of a row is zero. Nothing but M limits either, so M cannot shrink. */
  static Draft complementarity(Dice dice, int n) {
    int switches = n > 3 ? 2 : 1;
    int size = Math.max(3, n);
    Draft draft = switches(new Draft(size, Range.FREE), switches);
    double m = bigM(dice);
    for (int z = 0; z < switches; z++) {
      double side = dice.sign();
      draft.range(switches + z, side > 0 ? Range.atLeast(0) : Range.atMost(0));
      double[] variable = new double[size];
      variable[switches + z] = side;
      variable[z] = -m;
      draft.row(Range.atMost(0), variable);
      double[] slack = dice.vector(size, -2, 2);
      Arrays.fill(slack, 0, switches, 0);
      slack[size - 1 - z] = dice.sign();
      double level = dice.between(-3, 3);
      draft.row(Range.atLeast(level), slack);
      slack[z] = m;
      if (switches > 1 && dice.chance(0.25)) {
        slack[1 - z] = -m;
      }
      either(dice, draft, slack, level + m);
    }
    // Most objectives rise far out, so that the optimum is small beside M.
    double curvature = dice.oneOf(0, 3, 6, 6, 6);
    for (int j = switches; j < size; j++) {
      draft.product(j, j, curvature);
    }
    return dice.costs(dice.products(draft, 0, size, 3), 12);
  }

  /** An open region, with a huge limit wherever a variable had none. */
  static Puzzle hugeBounds(Dice dice, int n) {
    Draft draft =
        dice.chance(0.5) ? AwkwardRegions.open(dice, n) : AwkwardRegions.copositive(dice, n);
    return Puzzle.of(closed(draft.build(), hugeBound(dice)));
  }

  /** Integers with huge limits, whose optimum is known to lie near zero. */
  static Puzzle hugeIntegers(Dice dice, int n) {
    Draft draft = Families.integers(new Draft(n, Range.atLeast(0)), n);
    double radius = dice.chance(0.5) ? covering(dice, draft) : bowl(dice, draft);
    Program open = draft.build();
    return new Puzzle(closed(open, hugeBound(dice)), closed(open, radius));
  }

  /** f rises with each variable, and one that exceeds every demand can be lowered. */
  private static double covering(Dice dice, Draft draft) {
    int n = draft.size();
    int largestDemand = 9;
    for (int i = dice.between(1, 2); i > 0; i--) {
      double[] supply = dice.vector(n, 0, 3);
      supply[dice.between(0, n - 1)]++;
      draft.row(Range.atLeast(dice.between(1, largestDemand)), supply);
    }
    for (int j = 0; j < n; j++) {
      draft.product(j, dice.between(0, n - 1), dice.between(0, 6));
    }
    draft.costs(dice.vector(n, 0, 6));
    return largestDemand;
  }

  /** f ≥ ‖x‖² − ‖c‖‖x‖, which exceeds f at a feasible point beyond the radius returned. */
  private static double bowl(Dice dice, Draft draft) {
    int n = draft.size();
    double[] anchor = dice.vector(n, 0, 2);
    double[] costs = dice.vector(n, -6, 6);
    for (int j = 0; j < n; j++) {
      draft.range(j, dice.chance(0.5) ? Range.FREE : Range.atLeast(0)).product(j, j, 1);
    }
    double[] normal = dice.sparse(n, 3, 3);
    double level = Region.dot(normal, anchor);
    draft.row(dice.chance(0.3) ? Range.exactly(level) : Range.atLeast(level), normal);
    double value = dice.squares(draft.costs(costs), 1, 1).build().objective(anchor);
    double half = Math.sqrt(Region.dot(costs, costs)) / 2;
    return Math.ceil(half + Math.sqrt(Math.max(0, value) + half * half));
  }

  /** Adds a row that holds only where some of the switches have chosen values. */
  private static void switched(
      Dice dice, Draft draft, int switches, double m, double[] normal, double limit) {
    int own = dice.between(0, switches - 1);
    double raised = limit;
    for (int z = 0; z < switches; z++) {
      if (z == own || dice.chance(0.3)) {
        normal[z] = dice.sign() * m;
        raised += Math.max(0, normal[z]);
      }
    }
    either(dice, draft, normal, raised);
  }

  /** Writes an upper limit as it is, or as the lower limit of the negated row. */
  private static void either(Dice dice, Draft draft, double[] normal, double limit) {
    if (dice.chance(0.5)) {
      draft.row(Range.atMost(limit), normal);
    } else {
      draft.row(Range.atLeast(-limit), Region.combine(-1, normal, 0, normal));
    }
  }

  private static Draft switches(Draft draft, int count) {
    for (int z = 0; z < count; z++) {
      draft.range(z, Range.of(0, 1)).integer(z);
    }
    return draft;
  }

  private static Program closed(Program program, double bound) {
    BigDecimal far = BigDecimal.valueOf((long) bound);
    UnaryOperator<Range> close =
        range ->
            new Range(
                Objects.requireNonNullElse(range.lower(), far.negate()),
                Objects.requireNonNullElse(range.upper(), far));
    return new Program(
        program.columns().stream()
            .map(c -> new Column(close.apply(c.range()), c.cost(), c.integer()))
            .toList(),
        program.rows(),
        program.products(),
        program.maximise());
  }

  private static double bigM(Dice dice) {
    return dice.oneOf(1e4, 1e6, 1e7, 999_999_999, 1e10, 1e11, 1e12, 1e12);
  }

  private static double hugeBound(Dice dice) {
    return dice.oneOf(1e6, Integer.MAX_VALUE, 1e12, 1e15, 0x1p53 - 1, 0x1p53);
  }
}
