package dev.gqp.search.branch;

import dev.gqp.core.control.Effort;
import dev.gqp.node.Decisions;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.SwitchSetting;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.SearchState;
import org.jspecify.annotations.Nullable;

/** Splits the switches of big-M rows, which no relaxation sees. */
final class SwitchBranching {
  private final SwitchSetting switches;

  SwitchBranching(SearchState state, Effort effort) {
    switches = new SwitchSetting(state.problem(), state.columns(), effort);
  }

  boolean areSettled(Region region) {
    return switches.anyOpen(region) < 0;
  }

  /** The switch whose rows the relaxation's point misses most. */
  @Nullable Expansion divideViolated(Node node, Region region, Relaxation relaxation) {
    double[] x = relaxation.point();
    return x == null ? null : split(node, region, relaxation, switches.mostViolated(region, x));
  }

  /** Any switch that is open: the facets of its rows are not known until it is fixed. */
  @Nullable Expansion divideOpen(Node node, Region region, Relaxation relaxation) {
    return split(node, region, relaxation, switches.anyOpen(region));
  }

  private static @Nullable Expansion split(Node node, Region region, Relaxation relaxation, int j) {
    if (j < 0) {
      return null;
    }
    double[] x = relaxation.point();
    double value = x == null ? region.lower()[j] : x[j];
    return Expansion.branch(
        node,
        region,
        Decisions.split(region, j, value, Math.rint(value) <= region.lower()[j]),
        relaxation.warm());
  }
}
