package dev.gqp.generator;

import dev.gqp.oracle.Oracle;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Program.Product;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Programs whose difficulty is in the objective. */
final class AwkwardObjectives {

  private AwkwardObjectives() {}

  /** A singular form, convex or concave. */
  static Draft semidefinite(Dice dice, int n) {
    Draft draft = new Region(dice, n).boxOrOpen().rows(dice.between(0, 3)).draft();
    dice.squares(draft, dice.between(0, n - 1), dice.oneOf(1, 1, -1));
    return dice.chance(0.3) ? draft : dice.costs(draft, 4);
  }

  /** A singular convex form, less a tiny square. */
  static Draft barelyIndefinite(Dice dice, int n) {
    return dice.squares(semidefinite(dice, n), 1, -dice.oneOf(1e-3, 1e-4, 1e-5, 1e-6, 1e-7));
  }

  /** An indefinite form that is convex where an equality holds. */
  static Draft convexOnEqualities(Dice dice, int n) {
    Region region = new Region(dice, n).open().rows(dice.between(0, 2));
    double[] normal = region.normal();
    region.through(normal);
    Draft draft = dice.squares(region.draft(), dice.between(n - 1, n), 1);
    return dice.costs(draft.product(normal, dice.vector(n, -3, 3), 2), 6);
  }

  /** A symmetric region and factors of ±1, so that many points are optimal. */
  static Draft ties(Dice dice, int n) {
    Draft draft = dice.products(new Draft(n, Range.of(dice.oneOf(-1, 0), 1)), 0, n, 1);
    if (dice.chance(0.5)) {
      draft.total(Range.of(dice.oneOf(-1, 0, 1), 1));
    }
    return dice.chance(0.3) ? dice.costs(draft, 1) : draft;
  }

  /** An optimum p/q becomes zero in q·f − p, where no relative gap can be proven. */
  static Program withZeroOptimum(Program program) {
    List<BigDecimal> fraction = Oracle.optimumAsFraction(program);
    if (fraction.isEmpty()) {
      return program;
    }
    BigDecimal denominator = fraction.get(1);
    int digits = denominator.precision() - 1;
    BigDecimal weight = denominator.movePointLeft(digits);
    List<Column> columns = new ArrayList<>();
    for (Column column : program.columns()) {
      columns.add(new Column(column.range(), column.cost().multiply(weight), column.integer()));
    }
    columns.add(Column.constant(fraction.get(0).negate().movePointLeft(digits)));
    List<Product> products =
        program.products().stream()
            .map(p -> new Product(p.first(), p.second(), p.factor().multiply(weight)))
            .toList();
    return new Program(columns, program.rows(), products, program.maximise());
  }
}
