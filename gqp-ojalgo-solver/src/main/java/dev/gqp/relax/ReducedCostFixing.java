package dev.gqp.relax;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.node.Region;

/** Cuts off the part of a range where a relaxation's own multiplier lifts f above the incumbent. */
public final class ReducedCostFixing {

  private ReducedCostFixing() {}

  /**
   * At distance t from its best end of a range of width w, a coordinate adds |r|t + ½d·t(w − t) to
   * the bound.
   *
   * @param reduced r
   * @param shift d ≥ 0, the curvature that the relaxation added to the coordinate
   * @param room how far the bound is below the incumbent
   */
  public static void apply(Region region, int j, double reduced, double shift, double room) {
    double slope = Math.abs(reduced);
    if (!(slope * region.width(j) > room) || room < 0) {
      return;
    }
    double b = shift > 0 ? slope + 0.5 * shift * region.width(j) : slope;
    double reach = 2 * room / (b + Math.sqrt(Math.max(0, b * b - 2 * shift * room)));
    double end = reduced > 0 ? region.lower()[j] : region.upper()[j];
    if (reach > Tolerances.FAR * Tolerances.FAR * (1 + Math.abs(end))) {
      // Such a slope is noise, and so far an end would cost an LP its accuracy.
      return;
    }
    double error =
        Tolerances.PIVOT * reach + Tolerances.CERTAIN * (Tolerances.SMALL + Math.abs(end));
    if (reduced > 0) {
      region.atMost(j, end + reach, error);
    } else {
      region.atLeast(j, end - reach, error);
    }
  }
}
