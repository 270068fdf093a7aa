package dev.gqp.search.incumbent;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Minimiser;
import dev.gqp.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects all global minimisers. Those on one convex face form a convex set, which lies in another
 * such set exactly when it has all of that one's tight constraints; only the largest sets are kept.
 */
public final class Optima {
  private final Problem problem;
  private final Incumbent incumbent;
  private final GapTarget target;
  private final int cap;
  private final List<OptimalSet> sets = new ArrayList<>();
  private boolean complete = true;

  public Optima(Problem problem, Incumbent incumbent, GapTarget target, int cap) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.target = target;
    this.cap = cap;
  }

  /**
   * Adds the minimisers of a convex face, if they tie with the incumbent.
   *
   * @param bound the face's proven bound, up to rounding
   * @param flat the face's directions without curvature
   */
  public void add(double[] minimiser, double bound, List<double[]> flat, Effort effort) {
    double[] point = Checks.feasiblePoint(problem, minimiser);
    if (point == null || !ties(point)) {
      complete &= bound > target.tie(incumbent.value());
      return;
    }
    OptimalSet found = OptimalSet.around(problem.switchedAs(point), point, flat, effort);
    sets.removeIf(
        known ->
            problem.objective(known.point()) > problem.objective(point) && !ties(known.point()));
    if (sets.stream().noneMatch(known -> known.contains(found))) {
      sets.removeIf(found::contains);
      sets.add(found);
    }
    effort.spend((long) sets.size() * problem.hessian().entries());
  }

  private boolean ties(double[] point) {
    return problem.objective(point) - Tolerances.BOUND_NOISE * problem.objectiveTerms(point)
        <= target.tie(incumbent.value());
  }

  /** Whether there are more than the cap. */
  public boolean isFull() {
    return sets.size() > cap;
  }

  public void finish(boolean exhausted) {
    sets.removeIf(known -> !ties(known.point()));
    complete &= exhausted && !isFull() && !sets.isEmpty();
  }

  public boolean isComplete() {
    return complete;
  }

  public List<Minimiser> minimisers() {
    return sets.stream().limit(cap).map(set -> new Minimiser(set.point(), set.isolated())).toList();
  }
}
