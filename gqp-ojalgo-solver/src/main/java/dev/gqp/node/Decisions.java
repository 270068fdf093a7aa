package dev.gqp.node;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The ways to divide a region among children. The child to be explored first comes first. */
public final class Decisions {

  private Decisions() {}

  /**
   * One child per facet. Each excludes the facets of its elder siblings, so no face comes twice.
   */
  public static List<Consumer<Region>> facets(int[] facets) {
    List<Consumer<Region>> children = new ArrayList<>();
    for (int k = 0; k < facets.length; k++) {
      int own = k;
      children.add(
          region -> {
            region.makeTight(facets[own]);
            for (int elder = 0; elder < own; elder++) {
              region.exclude(facets[elder]);
            }
          });
    }
    return children;
  }

  /** The constraint is slack, or it is tight. */
  public static List<Consumer<Region>> slackOrTight(int facet) {
    return List.of(region -> region.exclude(facet), region -> region.makeTight(facet));
  }

  /** Cuts a variable's range at a value; a two-valued or integer one loses the part in between. */
  public static List<Consumer<Region>> split(
      Region parent, int j, double value, boolean lowerFirst) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("a split at NaN would lose the region");
    }
    double below = value;
    double above = value;
    if (parent.isTwoValued(j)) {
      below = parent.lower()[j];
      above = parent.upper()[j];
    } else if (parent.problem().isInteger(j)) {
      below = Math.max(parent.lower()[j], Math.min(Math.floor(value), parent.upper()[j] - 1));
      above = below + 1;
    }
    double top = below;
    double bottom = above;
    Consumer<Region> low = region -> region.setUpper(j, top);
    Consumer<Region> high = region -> region.setLower(j, bottom);
    return lowerFirst ? List.of(low, high) : List.of(high, low);
  }
}
