package dev.gqp.search;

import dev.gqp.control.Effort;
import dev.gqp.descent.LocalSearch;
import dev.gqp.problem.Checks;
import dev.gqp.problem.Tolerances;
import dev.gqp.simplex.LinearSolver;
import dev.gqp.simplex.Solution;

/** Feeds the incumbent from one thread's local search, within a share of that thread's work. */
final class Heuristics implements AutoCloseable {
  /**
   * The share of the work while local search still finds better points, and once it has dried up.
   */
  private static final double EARLY_SHARE = 0.25;

  private static final double LATE_SHARE = 0.02;

  /** Fruitless starts that halve the share. */
  private static final double PATIENCE = 60;

  private final Context context;
  private final Effort effort;
  private final LocalSearch search;
  private long spent;
  private int fruitless;
  private final boolean cheap;
  private final boolean off;

  Heuristics(Context context, long seed, Effort effort) {
    this.context = context;
    this.effort = effort;
    off = context.run().supervisor() instanceof Auditor;
    cheap = !off && LinearSolver.prefersDense(context.problem());
    search = new LocalSearch(context.problem(), context.columns(), seed, effort);
  }

  /** Descends from a relaxation's point if it beats the incumbent, or if there is work to spare. */
  void suggest(double[] point) {
    Incumbent incumbent = context.incumbent();
    if (context.problem().objective(point) < context.cutoff()
        && Checks.feasiblePoint(context.problem(), point) != null) {
      if (cheap) {
        descend(point);
      }
      // A gain that is owed to the margins of the ranges, or to the rows' tolerance, is no real
      // point's.
      double margin =
          cheap ? Tolerances.CANCELLATION * (1 + context.problem().objectiveTerms(point)) : 0;
      if (context.problem().objective(point) < incumbent.value() - margin
          && (!cheap || incumbent.point() == null || Checks.isAccurate(context.problem(), point))) {
        incumbent.offer(point);
      }
    }
    // A session's point is often too rough to pass, and descent makes it accurate.
    if (hasWorkToSpare(context.problem().objective(point) < context.cutoff())) {
      descend(point);
    }
  }

  /** Descends from random starts while there is work to spare, leaving some for suggestions. */
  void restart() {
    while (cheap && spent < share() / 2 * effort.spent() && context.incumbent().ray() == null) {
      descend(search.randomStart(context.root(), context.incumbent().point()));
    }
  }

  private boolean hasWorkToSpare(boolean promising) {
    return (cheap || promising || context.problem().hasIntegers())
        && spent < share() * effort.spent();
  }

  long spent() {
    return spent;
  }

  private double share() {
    return Math.max(LATE_SHARE, EARLY_SHARE / (1 + fruitless / PATIENCE));
  }

  void descend(double[] start) {
    if (off) {
      return;
    }
    Incumbent incumbent = context.incumbent();
    long before = effort.spent();
    double cutoff = context.cutoff();
    Solution found = search.from(start);
    if (found.ray() != null) {
      incumbent.offerRay(found.point(), found.ray());
    } else if (found.point() != null) {
      incumbent.offer(found.point());
    }
    effort.spend(
        1000L + context.problem().hessian().entries() + context.problem().matrix().entries());
    fruitless = incumbent.value() < cutoff ? 0 : fruitless + 1;
    spent += effort.spent() - before;
  }

  @Override
  public void close() {
    search.close();
  }
}
