package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.Certificate;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Region;
import dev.gqp.relax.linear.lifting.Linearisation;
import dev.gqp.relax.linear.lifting.Product;
import java.util.Arrays;
import java.util.IdentityHashMap;

/** Shares the error of an LP's minimum among the variables that a split could mend it by. */
final class Blame {
  /**
   * A broken row counts for this many gaps beside its multiplier, which degeneracy often makes
   * zero.
   */
  private static final double BROKEN_ROW = 3;

  /** A row's violation is measured against its terms and this share of its largest entry. */
  private static final double LEAST_TERMS = 0.1;

  private Blame() {}

  /** For each variable, in units of the objective. Nothing that a tangent would mend counts. */
  static double[] of(
      Linearisation lifted,
      Certificate minimum,
      double[] x,
      Region region,
      Region root,
      double gap) {
    double[] errors = new double[lifted.problem.variables()];
    IdentityHashMap<Row, Double> multipliers = new IdentityHashMap<>();
    for (int k = 0; k < minimum.rows().size(); k++) {
      multipliers.put(minimum.rows().get(k), Math.abs(minimum.multipliers()[k]));
    }
    double[] point = new double[errors.length];
    Arrays.setAll(
        point, j -> lifted.problem.isInteger(j) && Checks.isWhole(x[j]) ? Math.rint(x[j]) : x[j]);
    double[] exact = lifted.lifted(point);
    double[] weights = new double[x.length];
    charge(lifted, lifted.objective, 1, x, weights);
    for (Row row : lifted.rows.subList(0, lifted.problem.quadraticRows().count())) {
      double violation = row.violation(exact);
      if (violation > 0) {
        double largest = largestContinuous(lifted.problem, row);
        double terms = row.terms(exact) + row.terms(x) + LEAST_TERMS * largest + Double.MIN_NORMAL;
        double weight = multipliers.getOrDefault(row, 0.0) + BROKEN_ROW * gap / terms;
        if (violation > Tolerances.CERTAIN * terms) {
          charge(lifted, row, row.activity(exact) > row.upper() ? weight : -weight, x, weights);
          for (int at = 0; at < row.column().length; at++) {
            // An LP's tolerance lets a big-M pay for anything.
            int j = row.column()[at];
            if (lifted.problem.isInteger(j)
                && !region.isFixed(j)
                && largest > 0
                && Math.abs(row.value()[at]) > Tolerances.BIG_M * largest) {
              errors[j] += weight * terms;
            }
          }
        }
      }
    }
    for (Product product : lifted.products) {
      if (weights[product.column()] > 0) {
        double first = share(region, root, product.first());
        double second = share(region, root, product.second());
        double larger = Math.max(first, second) + Double.MIN_NORMAL;
        errors[product.first()] += weights[product.column()] * Math.pow(first / larger, 2);
        errors[product.second()] += weights[product.column()] * Math.pow(second / larger, 2);
      }
    }
    return errors;
  }

  private static double largestContinuous(Problem problem, Row row) {
    double largest = 0;
    for (int at = 0; at < row.column().length; at++) {
      largest =
          problem.isInteger(row.column()[at])
              ? largest
              : Math.max(largest, Math.abs(row.value()[at]));
    }
    return largest;
  }

  /** Charges the products whose columns make the row seem smaller than it is. */
  private static void charge(
      Linearisation lifted, Row row, double weight, double[] x, double[] weights) {
    for (int at = 0; at < row.column().length; at++) {
      Product product = lifted.productAt[row.column()[at]];
      if (product != null
          && product.first() < lifted.problem.variables()
          && !(product.isSquare() && product.shortfall(x) > 0)) {
        weights[product.column()] += Math.max(0, weight * row.value()[at] * product.shortfall(x));
      }
    }
  }

  /** What is left of a variable's range. An infinite one goes first. */
  private static double share(Region region, Region root, int j) {
    if (!region.isBounded(j) || region.isFixed(j)) {
      return region.isFixed(j) ? 0 : 2;
    }
    return region.width(j)
        / (root.isBounded(j)
            ? root.width(j)
            : 1 + Math.max(-region.lower()[j], region.upper()[j]) + region.width(j));
  }
}
