package dev.gqp.relax;

import dev.gqp.core.control.Effort;
import dev.gqp.node.Region;

/** What a {@link Bound} says of itself: where it applies, and what it costs. */
public interface BoundKind {
  /** The entry work of a bound that is not worth a tree beside the others. */
  long NEVER = Long.MAX_VALUE;

  /** Whether the bound can be computed on this root, within the size limits. */
  boolean suits(Region root);

  /**
   * The work to expect of a root that suits. Its tree starts once others have had a share of it.
   */
  long entryWork(Region root, Effort effort);

  /**
   * The work that the bounds after it should wait for, because this one is likely to need no more.
   */
  default long headStart(Region root) {
    return 0;
  }

  /** Whether it takes quadratic rows into account. If not, it is not used beside them. */
  default boolean seesQuadraticRows() {
    return false;
  }

  /** One thread's solver. */
  Bound open(Region root, Effort effort);
}
