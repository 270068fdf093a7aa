package dev.gqp.branch;

import dev.gqp.face.Region;
import dev.gqp.face.WarmStart;
import org.jspecify.annotations.Nullable;

/** Bounds a child of the node that is being divided. */
public interface Probe {
  double bound(Region child, @Nullable WarmStart warm);
}
