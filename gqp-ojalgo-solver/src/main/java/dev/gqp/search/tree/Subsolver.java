package dev.gqp.search.tree;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.incumbent.GapTarget;

/** Solves a further problem within a search, on the calling thread. */
public interface Subsolver {
  /** Whether the search that it serves is not itself such a one. */
  default boolean isOutermost() {
    return true;
  }

  /** The global minimum of a problem without integers, or a weaker bound if the work runs out. */
  Relaxation bound(Problem problem, GapTarget target, long budget, Effort effort);

  /** The best point that a budget of work finds from a start; the start if it finds none. */
  double[] improve(Problem problem, double[] start, long budget, Effort effort);
}
