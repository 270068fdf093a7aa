package dev.gqp.node;

import java.util.BitSet;
import java.util.function.Consumer;

/**
 * What sets a region apart from the root that holds it. As a decision, it turns a copy of that root
 * into the region.
 *
 * @param coordinates those with another range, whose ends follow
 */
public record Difference(
    int[] coordinates, double[] lower, double[] upper, BitSet excluded, BitSet atEnd)
    implements Consumer<Region> {
  @Override
  public void accept(Region root) {
    root.overwrite(this);
  }
}
