package dev.gqp.bound;

import dev.gqp.face.Region;
import dev.gqp.face.WarmStart;
import org.jspecify.annotations.Nullable;

/** A relaxation of the problem that one thread solves on region after region. */
public interface Bound extends AutoCloseable {

  /** Bounds f on the region, and may remove from it what cannot beat the incumbent. */
  Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback);

  /** Whether a solve costs so much that branching beats solving a tightened region again. */
  default boolean isCostly() {
    return true;
  }

  @Override
  default void close() {}
}
