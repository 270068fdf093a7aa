package dev.gqp.oracle;

import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the exact optimum moves with the limits of a constraint, while the integers stay fixed. */
public final class Sensitivity {

  private static final int MOST_CONTINUOUS = 5;
  private static final int MOST_ROWS = 7;
  private static final MathContext DIGITS = new MathContext(60);

  /** The step of a difference, as a share of what a unit of each variable does to the row. */
  private static final double STEP = 1e-9;

  /** The share within which two slopes, or two points, agree. */
  private static final double AGREEMENT = 1e-6;

  private final Program program;
  private final double[] point;
  private final double[] units;
  private final BigDecimal optimum;

  private Sensitivity(Program program, double[] point, double[] units, BigDecimal optimum) {
    this.program = program;
    this.point = point;
    this.units = units;
    this.optimum = optimum;
  }

  /**
   * Fixes the integers as a point has them. Null if what remains is too much for the oracle, has no
   * continuous variable, or has an optimum elsewhere: duals describe only their own point's
   * surroundings.
   */
  public static @Nullable Sensitivity at(Program program, double[] point, double[] units) {
    List<Column> columns = new ArrayList<>(program.columns());
    for (int j = 0; j < point.length; j++) {
      if (columns.get(j).integer()) {
        columns.set(j, new Column(Range.exactly(point[j]), columns.get(j).cost(), true));
      }
    }
    long continuous = columns.stream().filter(column -> !column.range().isLevel()).count();
    boolean linear =
        program.rows().stream()
            .flatMap(row -> row.products().stream())
            .allMatch(p -> columns.get(p.first()).integer() || columns.get(p.second()).integer());
    if (!linear
        || continuous == 0
        || continuous > MOST_CONTINUOUS
        || program.rows().size() > MOST_ROWS) {
      return null;
    }
    Program fixed = new Program(columns, program.rows(), program.products(), program.maximise());
    Truth truth = Oracle.solve(fixed);
    boolean unique = truth.isolated().size() == 1 && !truth.continuum();
    boolean here =
        IntStream.range(0, point.length)
            .allMatch(j -> Math.abs(point[j] - truth.landmark()[j]) <= AGREEMENT * units[j]);
    BigDecimal optimum = unique && here ? optimum(fixed) : null;
    return optimum == null ? null : new Sensitivity(fixed, point, units, optimum);
  }

  /**
   * The derivative of the optimum as both limits of one of {@link Program#constraints} rise. It is
   * empty unless the differences on both sides exist and agree.
   */
  public OptionalDouble derivative(int constraint) {
    double reach = reach(program.constraints().get(constraint));
    BigDecimal step = BigDecimal.valueOf(STEP * reach).round(new MathContext(1));
    BigDecimal above = step.signum() == 0 ? null : optimum(raised(constraint, step));
    BigDecimal below = above == null ? null : optimum(raised(constraint, step.negate()));
    if (above == null || below == null) {
      return OptionalDouble.empty();
    }
    double right = above.subtract(optimum).doubleValue() / step.doubleValue();
    double left = optimum.subtract(below).doubleValue() / step.doubleValue();
    return Math.abs(right - left) <= AGREEMENT * Math.abs(right + left)
        ? OptionalDouble.of((right + left) / 2)
        : OptionalDouble.empty();
  }

  /** The most that a unit step of the continuous variables changes a row. */
  private double reach(Row row) {
    BigDecimal[] gradient = row.gradient(point);
    double[] step =
        IntStream.range(0, point.length)
            .mapToDouble(j -> program.columns().get(j).range().isLevel() ? 0 : units[j])
            .toArray();
    return row.quadraticTerms(step)
        + IntStream.range(0, point.length)
            .mapToDouble(j -> gradient[j].abs().doubleValue() * step[j])
            .sum();
  }

  private Program raised(int constraint, BigDecimal step) {
    List<Column> columns = new ArrayList<>(program.columns());
    List<Row> rows = new ArrayList<>(program.rows());
    if (constraint < columns.size()) {
      Column column = columns.get(constraint);
      columns.set(constraint, new Column(column.range().plus(step), column.cost(), false));
    } else {
      int i = constraint - columns.size();
      Row row = rows.get(i);
      rows.set(i, new Row(row.entries(), row.products(), row.range().plus(step)));
    }
    return new Program(columns, rows, program.products(), program.maximise());
  }

  private static @Nullable BigDecimal optimum(Program program) {
    List<BigDecimal> fraction = Oracle.optimumAsFraction(program);
    return fraction.isEmpty() ? null : fraction.get(0).divide(fraction.get(1), DIGITS);
  }
}
