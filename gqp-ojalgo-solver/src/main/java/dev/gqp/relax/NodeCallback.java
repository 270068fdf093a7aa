package dev.gqp.relax;

import dev.gqp.node.WarmStart;
import org.jspecify.annotations.Nullable;

/** What a bound needs to know of the search, and what it can tell it on the way. */
public interface NodeCallback {

  /** A bound that reaches this closes the node. */
  double cutoff();

  /** Points above this value are of no interest. */
  double ceiling();

  /** The best point so far, if any. */
  default double @Nullable [] best() {
    return null;
  }

  /** Offers a point, feasible or not, as a start for local descent. */
  void suggest(double[] point);

  /** Records a bound on the region before the relaxation is finished. */
  void proved(double bound);

  /** Leaves a state for the same region, in case the relaxation is stopped or the search saved. */
  default void keep(WarmStart warm) {}
}
