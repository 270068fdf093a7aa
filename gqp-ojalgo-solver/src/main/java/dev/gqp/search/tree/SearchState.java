package dev.gqp.search.tree;

import dev.gqp.core.control.Limits;
import dev.gqp.core.control.Run;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.incumbent.Optima;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What all threads of one search share.
 *
 * @param root the region that holds every feasible point, with the ranges known at the start
 * @param columns the transpose of the problem's matrix
 * @param optima where all optima are collected, or null when one is enough
 * @param bound the best that any tree has proven
 * @param riskySplits counts the splits that may go on without end
 */
public record SearchState(
    Region root,
    SparseMatrix columns,
    Incumbent incumbent,
    GapTarget target,
    @Nullable Optima optima,
    AtomicInteger riskySplits,
    Subsolver subsolver,
    DoubleSupplier bound,
    Run run) {

  public Problem problem() {
    return root.problem();
  }

  /** Counts a split that may go on without end, and tells whether it is still allowed. */
  public boolean mayRiskSplit() {
    return riskySplits.incrementAndGet() <= Limits.RISKY_SPLITS;
  }

  /**
   * Points above this value are of no interest. A limit waits for a first point, so that an empty
   * problem is still told apart.
   */
  public double ceiling() {
    double value = incumbent.value();
    if (value == Double.POSITIVE_INFINITY) {
      return value;
    }
    return optima != null
        ? target.tie(value)
        : Math.min(target.limit(), value - incumbent.leastImprovement());
  }

  /** A bound that reaches this closes a node. */
  public double cutoff() {
    double value = incumbent.value();
    if (value == Double.POSITIVE_INFINITY || optima != null) {
      return Math.nextUp(ceiling());
    }
    return Math.min(ceiling(), value - target.tolerance(value));
  }

  /** The bound, or the cutoff if it falls short of that by no more than its rounding error. */
  public double forgiving(double bound, double noise) {
    double cutoff = cutoff();
    if (optima != null
        || !(bound < cutoff && bound + Math.min(noise, incumbent.forgivenNoise()) >= cutoff)) {
      return bound;
    }
    incumbent.forgive(bound);
    return cutoff;
  }
}
