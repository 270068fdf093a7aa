package dev.gqp.search.branch;

import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import org.jspecify.annotations.Nullable;

/** Bounds a child of the node that is being divided. */
public interface Probe {
  double bound(Region child, @Nullable WarmStart warm);
}
