package dev.gqp.branch;

import dev.gqp.bound.Relaxation;
import dev.gqp.face.Node;
import dev.gqp.face.Region;
import dev.gqp.tree.Expansion;
import org.jspecify.annotations.Nullable;

/**
 * One way to divide a node. {@link ErrorBranching} lists them, and the first that applies is taken.
 */
interface BranchingRule {
  /** The children of the node, or null if the rule does not apply to it. */
  @Nullable Expansion divide(Node node, Region region, Relaxation relaxation);

  /** Hears the bound that a node has reached, while it still has its parent's. */
  default void observe(Node child, double bound) {}
}
