package dev.gqp.node.face;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;

/**
 * A slack constraint has multiplier zero. So if no row that can be tight stops a variable from
 * falling, then at every minimiser ∂f/∂xⱼ ≤ 0 or xⱼ is on its lower limit; likewise for rising. An
 * integer or two-valued variable is tested by its whole step, which no row at all may stop.
 */
public final class MultiplierRule {
  private final Problem problem;
  private final SparseMatrix columns;
  private final Effort effort;

  /** Takes the transpose of the problem's matrix. */
  public MultiplierRule(Problem problem, SparseMatrix columns, Effort effort) {
    this.problem = problem;
    this.columns = columns;
    this.effort = effort;
  }

  public void apply(Region region) {
    for (int facet = 0; facet < 2 * problem.variables() && !region.isEmpty(); facet++) {
      int j = Facet.coordinate(facet);
      if (region.isFixed(j) || problem.isInConstraints(j) || isStopped(region, facet, false)) {
        continue;
      }
      boolean stepwise =
          (problem.isInteger(j) || region.isTwoValued(j)) && !isStopped(region, facet, true);
      if (stepwise || !problem.isInteger(j)) {
        pushTowards(region, facet, !stepwise ? 0 : problem.isInteger(j) ? 1 : region.width(j));
      }
    }
    effort.spend(8L * problem.variables());
  }

  /** Whether a row may stop the variable on its way to the facet. */
  private boolean isStopped(Region region, int facet, boolean byAnyLimit) {
    int j = Facet.coordinate(facet);
    for (int at = columns.start()[j]; at < columns.start()[j + 1]; at++) {
      int row = problem.variables() + columns.column()[at];
      int limit =
          (columns.value()[at] > 0) == Facet.isUpper(facet) ? Facet.upper(row) : Facet.lower(row);
      if (byAnyLimit
          ? Double.isFinite(Facet.limit(limit, problem.lower(), problem.upper()))
          : region.canTouch(limit)) {
        return true;
      }
    }
    return false;
  }

  /** With t = ±xⱼ pointing away from the facet, a step back gains Qⱼⱼ(t − step/2) + h per unit. */
  private void pushTowards(Region region, int facet, double step) {
    int j = Facet.coordinate(facet);
    double inward = Facet.inward(facet);
    SparseMatrix q = problem.hessian();
    double diagonal = 0;
    CompensatedSum slope = new CompensatedSum();
    slope.add(inward * problem.cost()[j]);
    double terms = Math.abs(problem.cost()[j]);
    for (int at = q.start()[j]; at < q.start()[j + 1]; at++) {
      int k = q.column()[at];
      if (k == j) {
        diagonal = q.value()[at];
      } else {
        double a = inward * q.value()[at];
        double term = a * (a > 0 ? region.lower() : region.upper())[k];
        slope.add(term);
        terms += Math.abs(term);
      }
    }
    effort.spend(2L * q.entries(j));
    double limit = inward * Facet.limit(facet, problem.lower(), problem.upper());
    double far = inward * Facet.limit(facet ^ 1, region.lower(), region.upper());
    double least = slope.value() - Tolerances.CERTAIN * terms;
    double ceiling = Double.POSITIVE_INFINITY;
    if (diagonal > 0) {
      ceiling = step / 2 - least / diagonal;
    } else if (diagonal == 0
        ? least > 0
        : diagonal * (far - step / 2) + least > Tolerances.CERTAIN * -diagonal * Math.abs(far)) {
      ceiling = Double.NEGATIVE_INFINITY;
    }
    if (ceiling <= limit && Double.isFinite(limit) && !problem.isInteger(j)) {
      region.makeTight(facet);
    } else if (Facet.isUpper(facet)) {
      region.atLeast(j, -Math.max(ceiling, limit), error(ceiling, limit));
    } else {
      region.atMost(j, Math.max(ceiling, limit), error(ceiling, limit));
    }
  }

  private static double error(double ceiling, double limit) {
    return Tolerances.CERTAIN * (Tolerances.SMALL + Math.abs(Math.max(ceiling, limit)));
  }
}
