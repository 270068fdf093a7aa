package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.Certificate;
import dev.gqp.core.control.Effort;
import dev.gqp.node.Region;
import dev.gqp.relax.NodeCallback;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * After a root's cuts, tightens its ranges by reduced costs and by LPs. If that takes enough off
 * them the rounds of cuts start again, since envelopes and cuts are only as tight as the ranges.
 *
 * @param work that of its LPs so far
 */
record RootRestarts(int count, long work) {
  static final RootRestarts NONE = new RootRestarts(0, 0);

  /**
   * Returns the state for another start, or null if the root is to be divided. The LP's last solve
   * must be the root's; afterwards it is to be fitted again.
   */
  @Nullable RootRestarts tighten(
      OuterProgram lp, Region region, NodeCallback callback, Effort effort) {
    if (count == OuterRanges.MAX_PASSES || !effort.run().uses(RootRestarts.class)) {
      return null;
    }
    long before = effort.spent();
    Certificate minimum = lp.minimise(callback.cutoff());
    double[] x = minimum.point();
    if (x == null
        || Double.isInfinite(minimum.bound())
        || lp.boundOf(minimum) >= callback.cutoff()) {
      return null;
    }
    double integers = openIntegers(region);
    lp.fixByReducedCosts(region, minimum, callback.ceiling());
    double left =
        OuterRanges.pass(
            lp,
            region,
            OuterRanges.factorsOf(lp.lifted),
            x,
            callback.ceiling(),
            OuterRanges.TANGENT_ROUNDS,
            before + OuterRanges.ROOT_WORK - work,
            effort);
    boolean worthwhile =
        left < OuterRanges.WORTHWHILE_SHARE
            || openIntegers(region) < OuterRanges.WORTHWHILE_SHARE * integers;
    return worthwhile ? new RootRestarts(count + 1, work + effort.spent() - before) : null;
  }

  private static long openIntegers(Region region) {
    return IntStream.range(0, region.problem().variables())
        .filter(j -> region.problem().isInteger(j) && !region.isFixed(j))
        .count();
  }
}
