package dev.gqp.node;

import org.jspecify.annotations.Nullable;

/** The state of a long computation on one node, whose bound says little of its progress. */
public interface Resumable extends WarmStart {
  /**
   * What is left to do, as regions that need no state. They keep one minimiser, not all.
   *
   * @return null unless the part that is done has reached the cutoff
   */
  @Nullable Division divide(double cutoff);
}
