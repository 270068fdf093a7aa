package dev.gqp.relax.convex;

import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;

/**
 * Measures each variable from one end of its range: x = end + sign·t with t ≥ 0. The problem's own
 * limits are preferred, as they carry no margin.
 */
public record Orthant(double[] end, double[] sign) {
  /** An end is infinite where the variable has none. */
  public static Orthant of(Region region) {
    Problem problem = region.problem();
    double[] end = new double[problem.variables()];
    double[] sign = new double[end.length];
    for (int j = 0; j < end.length; j++) {
      sign[j] = Double.isFinite(region.lower()[j]) ? 1 : -1;
      double own = (sign[j] > 0 ? problem.lower() : problem.upper())[j];
      end[j] = Double.isFinite(own) ? own : (sign[j] > 0 ? region.lower() : region.upper())[j];
    }
    return new Orthant(end, sign);
  }
}
