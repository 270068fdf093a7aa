package dev.gqp.search.heuristic;

/** A way to look for a better point unprompted. {@link Heuristics} lists them. */
interface Heuristic {
  /** Whether it suits the problem, and has what it needs to start from. */
  boolean applies();

  /** How many fruitless runs halve its share of the work. */
  double patience();

  /** Its share beside the proof's while it finds better points, however near the proof may be. */
  default double earlyShare() {
    return 0.02;
  }

  /** The work that it must be due before its first run. */
  default long entryWork() {
    return 0;
  }

  /** Offers what it finds to the {@link Workbench}. It may be stopped after this much work. */
  void run(long budget);
}
