package dev.gqp.heuristic;

import dev.gqp.control.Effort;
import dev.gqp.descent.LocalSearch;
import dev.gqp.incumbent.Incumbent;
import dev.gqp.problem.Checks;
import dev.gqp.problem.Tolerances;
import dev.gqp.simplex.LinearSolver;
import dev.gqp.simplex.Solution;
import dev.gqp.tree.Auditor;
import dev.gqp.tree.SearchState;

/** Feeds the incumbent from one thread's local search, within a share of that thread's work. */
public final class Heuristics implements AutoCloseable {
  /**
   * The share of the work while local search still finds better points, and once it has dried up.
   */
  private static final double EARLY_SHARE = 0.25;

  private static final double LATE_SHARE = 0.02;

  /** Fruitless starts that halve the share. */
  private static final double PATIENCE = 60;

  private final SearchState state;
  private final Effort effort;
  private final LocalSearch search;
  private long spent;
  private int fruitless;
  private final boolean cheap;
  private final boolean off;

  public Heuristics(SearchState state, long seed, Effort effort) {
    this.state = state;
    this.effort = effort;
    off = state.run().supervisor() instanceof Auditor;
    cheap = !off && LinearSolver.prefersDense(state.problem());
    search = new LocalSearch(state.problem(), state.columns(), seed, effort);
  }

  /** Descends from a relaxation's point if it beats the incumbent, or if there is work to spare. */
  public void suggest(double[] point) {
    Incumbent incumbent = state.incumbent();
    if (state.problem().objective(point) < state.cutoff()
        && Checks.feasiblePoint(state.problem(), point) != null) {
      if (cheap) {
        descend(point);
      }
      // A gain that is owed to the margins of the ranges, or to the rows' tolerance, is no real
      // point's.
      double margin =
          cheap ? Tolerances.CANCELLATION * (1 + state.problem().objectiveTerms(point)) : 0;
      if (state.problem().objective(point) < incumbent.value() - margin
          && (!cheap || incumbent.point() == null || Checks.isAccurate(state.problem(), point))) {
        incumbent.offer(point);
      }
    }
    // A session's point is often too rough to pass, and descent makes it accurate.
    if (hasWorkToSpare(state.problem().objective(point) < state.cutoff())) {
      descend(point);
    }
  }

  /** Descends from random starts while there is work to spare, leaving some for suggestions. */
  public void restart() {
    while (cheap && spent < share() / 2 * effort.spent() && state.incumbent().ray() == null) {
      descend(search.randomStart(state.root(), state.incumbent().point()));
    }
  }

  private boolean hasWorkToSpare(boolean promising) {
    return (cheap || promising || state.problem().hasIntegers())
        && spent < share() * effort.spent();
  }

  public long spent() {
    return spent;
  }

  private double share() {
    return Math.max(LATE_SHARE, EARLY_SHARE / (1 + fruitless / PATIENCE));
  }

  public void descend(double[] start) {
    if (off) {
      return;
    }
    Incumbent incumbent = state.incumbent();
    long before = effort.spent();
    double cutoff = state.cutoff();
    Solution found = search.from(start);
    if (found.ray() != null) {
      incumbent.offerRay(found.point(), found.ray());
    } else if (found.point() != null) {
      incumbent.offer(found.point());
    }
    effort.spend(1000L + state.problem().hessian().entries() + state.problem().matrix().entries());
    fruitless = incumbent.value() < cutoff ? 0 : fruitless + 1;
    spent += effort.spent() - before;
  }

  @Override
  public void close() {
    search.close();
  }
}
