package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.Objective;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Region;
import dev.gqp.relax.linear.cut.Tangents;
import dev.gqp.relax.linear.lifting.Linearisation;
import dev.gqp.relax.linear.lifting.Product;
import dev.gqp.relax.linear.lifting.Ratio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The outer approximation of a problem as a linear one with integers, from which heuristics take
 * points. It is exact in a product of which one factor is fixed or binary.
 */
public final class OuterMilp {
  /** A square with a finite range gets this many tangents along it. */
  private static final int GRID = 4;

  /** The values of x/t at which x²/t always gets a tangent. */
  private static final double[] SLOPES = {0.25, 1, 3};

  private OuterMilp() {}

  /** The pairs of factors whose product neither tangents nor a binary factor can describe. */
  public static List<int[]> looseProducts(Region region, Effort effort) {
    Problem problem = region.problem();
    return Linearisation.plain(region, effort).products.stream()
        .filter(product -> product.over() || !product.isSquare())
        .filter(
            product ->
                !isExact(region, product.first(), product.second())
                    && !isExact(region, product.second(), product.first()))
        .map(product -> new int[] {product.first(), product.second()})
        .filter(pair -> pair[1] < problem.variables())
        .toList();
  }

  private static boolean isExact(Region region, int one, int other) {
    return region.isFixed(one) || (region.isTwoValued(one) && region.isBounded(other));
  }

  /** Its first variables are the problem's. Convex terms get their tangents at some points. */
  public static Problem of(Region region, List<double[]> points, Effort effort) {
    Problem problem = region.problem();
    Linearisation lifted = Linearisation.plain(region, effort);
    int columns = lifted.columns();
    double[] lower = Arrays.copyOf(region.lower(), columns);
    double[] upper = Arrays.copyOf(region.upper(), columns);
    lifted.encloseFormsAndRatios(lower, upper);
    List<Row> rows = new ArrayList<>(lifted.rows);
    IntStream.range(0, problem.rows()).forEach(i -> rows.add(Row.of(problem, i)));
    for (Product product : lifted.products) {
      product.enclose(lower, upper);
      rows.addAll(product.envelope(lower, upper));
      int j = product.first();
      for (int k = 1;
          k <= GRID
              && product.isSquare()
              && product.under()
              && Double.isFinite(upper[j] - lower[j])
              && !(j < problem.variables() && region.isTwoValued(j));
          k++) {
        double at = lower[j] + (upper[j] - lower[j]) * k / (GRID + 1);
        rows.add(product.above(at, at));
      }
    }
    for (Ratio ratio : lifted.ratios) {
      DoubleStream.of(SLOPES).forEach(slope -> rows.add(ratio.tangent(slope)));
    }
    Tangents tangents = new Tangents(lifted);
    points.forEach(point -> tangents.touch(lifted.lifted(point), lower, upper, rows::add));
    effort.spend(200L * rows.size());
    return Problem.ofLinearRows(
        Objective.linear(lifted.cost).hessian(),
        lifted.cost,
        lifted.constant(),
        Row.matrixOf(rows, columns),
        DoubleStream.concat(DoubleStream.of(lower), rows.stream().mapToDouble(Row::lower))
            .toArray(),
        DoubleStream.concat(DoubleStream.of(upper), rows.stream().mapToDouble(Row::upper))
            .toArray(),
        Arrays.copyOf(problem.integer(), columns));
  }
}
