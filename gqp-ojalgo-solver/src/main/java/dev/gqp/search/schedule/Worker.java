package dev.gqp.search.schedule;

/** A source of tasks, which says what they have cost and what share of the work it is due. */
public interface Worker {
  boolean hasTask();

  /** Its work so far. Before its first task, this is what that should cost. */
  long spent();

  /** Relative to that of the others. */
  double share();

  /** Runs one task. */
  void work();
}
