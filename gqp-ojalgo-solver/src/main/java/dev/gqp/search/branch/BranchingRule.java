package dev.gqp.search.branch;

import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.tree.Expansion;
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
