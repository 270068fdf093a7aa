package dev.gqp.generator;

import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Program.Entry;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Regions without an interior, whose rows are written to twelve digits. Taken exactly many are
 * empty, but each point of the unrounded region meets the rows to 1e-11 of their terms.
 */
final class RoundedData {

  private static final MathContext DIGITS = new MathContext(12);
  private static final BigDecimal REACH = BigDecimal.valueOf(2);

  private RoundedData() {}

  static Puzzle draw(Dice dice, int n) {
    Draft thin =
        switch (dice.between(0, 2)) {
          case 0 -> AwkwardRegions.dependentRows(dice, n);
          case 1 -> AwkwardRegions.impliedEqualities(dice, n);
          default -> AwkwardRegions.singlePoint(dice, n);
        };
    Program exact = shrunk(thin.build(), BigDecimal.valueOf(dice.oneOf(1, 3, 3, 7)));
    List<Row> rows =
        exact.rows().stream()
            .map(row -> divided(row, BigDecimal.valueOf(dice.oneOf(1, 3, 7, 9, 21, Math.PI))))
            .toList();
    return new Puzzle(new Program(exact.columns(), rows, exact.products(), false), exact);
  }

  /** Divides the anchor by a factor, and boxes it: rounding could close or open a ray. */
  private static Program shrunk(Program program, BigDecimal factor) {
    return new Program(
        program.columns().stream()
            .map(column -> new Column(boxWithZero(column.range()), column.cost(), false))
            .toList(),
        program.rows().stream()
            .map(row -> new Row(row.times(factor).entries(), row.range()))
            .toList(),
        program.products(),
        false);
  }

  private static Range boxWithZero(Range range) {
    return new Range(
        Objects.requireNonNullElse(range.lower(), REACH.negate()).min(BigDecimal.ZERO),
        Objects.requireNonNullElse(range.upper(), REACH).max(BigDecimal.ZERO));
  }

  private static Row divided(Row row, BigDecimal divisor) {
    return new Row(
        row.entries().stream()
            .map(entry -> new Entry(entry.column(), entry.factor().divide(divisor, DIGITS)))
            .toList(),
        new Range(divided(row.range().lower(), divisor), divided(row.range().upper(), divisor)));
  }

  private static @Nullable BigDecimal divided(@Nullable BigDecimal limit, BigDecimal divisor) {
    return limit == null ? null : limit.divide(divisor, DIGITS);
  }
}
