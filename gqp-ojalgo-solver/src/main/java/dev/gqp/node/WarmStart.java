package dev.gqp.node;

/** What a node leaves its children to save them work. They can be solved without it. */
public interface WarmStart {

  /** Roughly the memory it holds for each child. */
  long bytes();

  /** Whether its node is part of a long computation, whose bound says little of its progress. */
  default boolean isPaused() {
    return false;
  }

  /** The form in which it leaves the process. */
  default PackedStart packed() {
    return PackedStart.LOST;
  }
}
