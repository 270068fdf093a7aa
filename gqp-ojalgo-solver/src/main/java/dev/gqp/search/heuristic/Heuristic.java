package dev.gqp.search.heuristic;

import dev.gqp.convex.simplex.Solution;

/**
 * A way to look for a better point unprompted. {@link Heuristics} lists them and shares out work.
 */
interface Heuristic {
  /** Whether it suits the problem, and has what it needs to start from. */
  boolean applies();

  /** How many fruitless runs halve its share of the work. */
  double patience();

  /** One run, whose point has still to be checked. */
  Solution run();
}
