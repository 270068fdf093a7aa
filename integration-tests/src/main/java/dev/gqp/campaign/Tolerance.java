package dev.gqp.campaign;

import dev.gqp.program.Program;
import dev.gqp.program.Program.Entry;
import dev.gqp.program.Program.Product;
import dev.gqp.program.Program.Row;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** By how much a point may miss a row. Only rounding the point earns more far from the origin. */
final class Tolerance {

  private Tolerance() {}

  /** min(share·s, 1e-6) + 1e-14·Σ |∂g/∂xⱼ|·(1 + |xⱼ|), over the continuous variables. */
  static double of(Program program, Row row, double[] x, double share) {
    BigDecimal[] gradient = row.gradient(x);
    double rounding =
        IntStream.range(0, x.length)
            .filter(j -> !program.columns().get(j).integer())
            .mapToDouble(j -> gradient[j].abs().doubleValue() * rounding(x[j]))
            .sum();
    return Math.min(share * smallestCoefficient(row), Margins.LARGEST_MISS) + rounding;
  }

  /** How far rounding to 14 digits, or to 14 decimals, can move a number. */
  static double rounding(double x) {
    return Margins.DECIMALS * (1 + Math.abs(x));
  }

  /**
   * The s above, or zero for an empty row. Terms on the same variables are summed first. A variable
   * in a product has a linear coefficient that depends on the origin, which is left out.
   */
  private static double smallestCoefficient(Row row) {
    Map<List<Integer>, BigDecimal> products = new HashMap<>();
    for (Product p : row.products()) {
      List<Integer> pair =
          List.of(Math.min(p.first(), p.second()), Math.max(p.first(), p.second()));
      products.merge(pair, p.factor(), BigDecimal::add);
    }
    products.values().removeIf(factor -> factor.signum() == 0);
    Map<Integer, BigDecimal> linear = new HashMap<>();
    for (Entry entry : row.entries()) {
      linear.merge(entry.column(), entry.factor(), BigDecimal::add);
    }
    products.keySet().forEach(pair -> pair.forEach(linear::remove));
    return Stream.concat(products.values().stream(), linear.values().stream())
        .filter(factor -> factor.signum() != 0)
        .mapToDouble(factor -> factor.abs().doubleValue())
        .min()
        .orElse(0);
  }
}
