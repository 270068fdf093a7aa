package dev.gqp.node;

import org.jspecify.annotations.Nullable;

/** The state of a long computation on one node. */
public interface Resumable extends WarmStart {
  /**
   * What is left to do, as regions that need no state. They keep one minimiser, not all.
   *
   * @return null unless the part that is done has reached the cutoff
   */
  @Nullable Division divide(double cutoff);

  @Override
  default boolean isPaused() {
    return true;
  }

  @Override
  default PackedStart packed() {
    return PackedStart.PAUSED;
  }
}
