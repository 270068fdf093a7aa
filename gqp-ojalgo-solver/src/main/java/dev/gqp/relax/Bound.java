package dev.gqp.relax;

import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import org.jspecify.annotations.Nullable;

/** A relaxation of the problem that one thread solves on region after region. */
public interface Bound extends AutoCloseable {

  /**
   * Bounds f on the region, and may remove from it what cannot beat the incumbent. The warm start
   * that it leaves holds only within what remains.
   */
  Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback);

  /** Whether a solve costs so much that branching beats solving a tightened region again. */
  default boolean isCostly() {
    return true;
  }

  /** Whether {@link #probe} is quick enough to try out branchings with. */
  default boolean canProbe() {
    return false;
  }

  /** The bound of a child, as far as one quick solve shows it. */
  default double probe(Region child, @Nullable WarmStart warm, NodeCallback callback) {
    return relax(child, warm, callback).bound();
  }

  @Override
  default void close() {}
}
