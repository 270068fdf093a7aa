package dev.gqp.search.portfolio;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.descent.Restriction;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.tree.Subsolver;

/** Solves the problems that arise within a search, each by a search of its own. */
public final class NestedSearch implements Subsolver {
  private final boolean outermost;

  /** For a search that is not itself nested. */
  public NestedSearch() {
    this(true);
  }

  private NestedSearch(boolean outermost) {
    this.outermost = outermost;
  }

  @Override
  public boolean isOutermost() {
    return outermost;
  }

  private static Search searchOf(Problem problem, Effort effort) {
    return new Search(problem, point -> true, effort.run(), () -> {}, new NestedSearch(false));
  }

  @Override
  public Relaxation bound(Problem problem, GapTarget target, long budget, Effort effort) {
    Search search = searchOf(problem, effort);
    search.prepare(new double[problem.variables()], false, Method.AUTOMATIC, effort);
    GapTarget half = new GapTarget(target.gap(), target.floor(), target.rest(), target.share() / 2);
    Effort limited = effort.limitedTo(budget);
    search.solve(Method.CONVEX_BOUND, half, Processors.ONE, () -> {}, limited);
    effort.account(limited);
    double[] point = search.incumbent().point();
    if (point == null) {
      return new Relaxation.Proven(search.bound());
    }
    return search.incumbent().ray() != null
        ? new Relaxation.Unbounded(point, search.incumbent().ray(), null)
        : new Relaxation.Minimum(search.bound(), 0, point);
  }

  @Override
  public double[] improve(Problem problem, double[] start, long budget, Effort effort) {
    Effort limited = effort.limitedTo(budget);
    effort.spend(20L * (problem.hessian().entries() + problem.matrix().entries()));
    Restriction restriction = Restriction.of(problem, effort);
    if (restriction == null || restriction.kept().length == 0) {
      return restriction == null ? start : restriction.values();
    }
    Search search = searchOf(restriction.problem(), effort);
    try {
      search.prepare(restriction.reduce(start), true, Method.AUTOMATIC, limited);
      search.solve(
          Method.AUTOMATIC,
          new GapTarget(Tolerances.DEFAULT_GAP, Tolerances.GAP_FLOOR, 0, 1),
          Processors.ONE,
          () -> {},
          limited);
    } catch (Stopped stopped) {
      // The budget is spent, or the caller will meet the same stop at its next poll.
    }
    effort.account(limited);
    double[] found = search.incumbent().point();
    return found == null ? start : restriction.restore(found);
  }
}
