package dev.gqp.campaign;

import dev.gqp.ortools.ScipPeer;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Program.Entry;
import dev.gqp.program.Program.Product;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks SCIP for a point. Its claims and bounds are ignored, since its tolerances are loose. */
final class Scip {

  private Scip() {}

  /**
   * SCIP's point within a {@link Budget}, moved into the ranges and with whole integers. It may
   * still miss a row.
   */
  static double @Nullable [] point(Program program, Duration limit) {
    double[] point;
    try {
      point =
          ScipPeer.solve(
                  model(program),
                  (double) Budget.guard(limit).toSeconds(),
                  Budget.nodes(limit),
                  Margins.GAP,
                  Margins.FLOOR)
              .point();
    } catch (IllegalStateException failure) {
      System.err.println("No point from SCIP for this model: " + failure.getMessage());
      return null;
    }
    return point == null ? null : snapped(program, point);
  }

  private static double[] snapped(Program program, double[] point) {
    double[] snapped = new double[point.length];
    Arrays.setAll(
        snapped,
        j -> {
          Column column = program.columns().get(j);
          double value = column.integer() ? Math.rint(point[j]) : point[j];
          return column.range().nearest(BigDecimal.valueOf(value)).doubleValue();
        });
    return snapped;
  }

  private static ScipPeer.Model model(Program program) {
    return new ScipPeer.Model(
        program.maximise(),
        program.columns().stream()
            .map(
                c ->
                    new ScipPeer.Column(
                        lower(c.range()), upper(c.range()), c.integer(), c.cost().doubleValue()))
            .toList(),
        program.rows().stream().map(Scip::row).toList(),
        products(program.products()));
  }

  private static List<ScipPeer.Product> products(List<Product> products) {
    return products.stream()
        .map(p -> new ScipPeer.Product(p.first(), p.second(), p.factor().doubleValue()))
        .toList();
  }

  private static ScipPeer.Row row(Row row) {
    return new ScipPeer.Row(
        lower(row.range()),
        upper(row.range()),
        row.entries().stream().mapToInt(Entry::column).toArray(),
        row.entries().stream().mapToDouble(entry -> entry.factor().doubleValue()).toArray(),
        products(row.products()));
  }

  private static double lower(Range range) {
    return range.lower() == null ? Double.NEGATIVE_INFINITY : range.lower().doubleValue();
  }

  private static double upper(Range range) {
    return range.upper() == null ? Double.POSITIVE_INFINITY : range.upper().doubleValue();
  }
}
