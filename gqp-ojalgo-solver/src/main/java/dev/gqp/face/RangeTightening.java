package dev.gqp.face;

import dev.gqp.control.Effort;
import dev.gqp.problem.Problem;
import dev.gqp.simplex.LinearSolver;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Tightens the ranges of variables by minimising and maximising each over the rows. */
public final class RangeTightening {

  private RangeTightening() {}

  /** Treats every infinite end of the chosen variables, and finite ends while the budget lasts. */
  public static void apply(
      Region region, IntPredicate chosen, long budget, LinearSolver solver, Effort effort) {
    Problem problem = region.problem();
    BitSet reached = new BitSet();
    long until = effort.spent() + budget;
    for (int facet = 0;
        facet < 2 * problem.variables() && problem.rows() > 0 && !region.isEmpty();
        facet++) {
      int j = Facet.coordinate(facet);
      boolean infinite = Double.isInfinite(Facet.limit(facet, region.lower(), region.upper()));
      if (reached.get(facet)
          || region.isFixed(j)
          || !chosen.test(j)
          || !(infinite || effort.spent() < until)) {
        continue;
      }
      Extreme extreme =
          Extreme.of(
              problem, solver, j, Facet.inward(facet), region.lower(), region.upper(), effort);
      if (extreme.solution().empty()) {
        region.markEmpty();
      } else if (Facet.isUpper(facet)) {
        region.atMost(j, -extreme.least(), extreme.error());
      } else {
        region.atLeast(j, extreme.least(), extreme.error());
      }
      double[] x = extreme.solution().point();
      double[] ray = extreme.solution().ray();
      for (int k = j; x != null && k < x.length; k++) {
        if (x[k] <= region.lower()[k] || (ray != null && ray[k] < 0)) {
          reached.set(Facet.lower(k));
        }
        if (x[k] >= region.upper()[k] || (ray != null && ray[k] > 0)) {
          reached.set(Facet.upper(k));
        }
      }
      effort.spend(4L * problem.coordinates() + problem.matrix().entries());
    }
  }
}
