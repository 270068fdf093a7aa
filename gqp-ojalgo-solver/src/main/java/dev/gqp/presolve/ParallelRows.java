package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Joins rows that are exact multiples of each other, such as the two sides of a range. */
final class ParallelRows implements Reduction.Exact {
  /** A row divided by its first entry. */
  private record Direction(int[] column, double[] value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Direction that
          && Arrays.equals(column, that.column)
          && Arrays.equals(value, that.value);
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(column) + Arrays.hashCode(value);
    }
  }

  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    Map<Direction, Map<Integer, Row>> classes = new LinkedHashMap<>();
    for (int i = 0; i < problem.rows() && problem.switches().isEmpty(); i++) {
      Row unit = divided(Row.of(problem, i));
      if (unit != null) {
        classes
            .computeIfAbsent(new Direction(unit.column(), unit.value()), key -> new TreeMap<>())
            .put(i, unit);
      }
    }
    RowEdits edits = new RowEdits(problem);
    classes.forEach(
        (direction, rows) -> {
          double lower = rows.values().stream().mapToDouble(Row::lower).max().orElseThrow();
          double upper = rows.values().stream().mapToDouble(Row::upper).min().orElseThrow();
          if (rows.size() > 1 && lower <= upper) {
            rows.keySet().forEach(edits::drop);
            edits.add(new Row(direction.column, direction.value, lower, upper));
          }
        });
    return edits.isEmpty() ? null : new Reduced(edits.result());
  }

  /** Null unless every division is exact. */
  private static @Nullable Row divided(Row row) {
    double first = row.value().length == 0 ? 0 : row.value()[0];
    DoubleUnaryOperator quotient =
        a ->
            Double.isInfinite(a) || Math.fma(a / first, first, -a) == 0
                ? a / first + 0.0
                : Double.NaN;
    double[] value = Arrays.stream(row.value()).map(quotient).toArray();
    double one = quotient.applyAsDouble(row.lower());
    double another = quotient.applyAsDouble(row.upper());
    return first == 0
            || Double.isNaN(Math.min(one, another))
            || Arrays.stream(value).anyMatch(Double::isNaN)
        ? null
        : new Row(row.column(), value, Math.min(one, another), Math.max(one, another));
  }
}
