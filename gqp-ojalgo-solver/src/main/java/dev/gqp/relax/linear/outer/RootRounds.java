package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.Certificate;
import dev.gqp.core.control.Effort;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.linear.cut.Separation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of all cuts on a root, which go on while they gain. Immutable.
 *
 * @param bounds those of the rounds so far
 * @param pauses how often an LP has run out of steps
 */
record RootRounds(List<Double> bounds, int pauses, RootRestarts restarts) {
  static final RootRounds NONE = new RootRounds(List.of(), 0, RootRestarts.NONE);

  private static final int MAX_ROUNDS = 200;

  /** An LP of the root pauses after this many steps, then after four times as many, and so on. */
  private static final int ROOT_STEPS = 3_000;

  private static final int MOST_PAUSES = 3;

  /** The root's rounds go on while this many together close a share of the gap. */
  private static final int WINDOW = 4;

  private static final double LEAST_ROOT_PROGRESS = 0.02;

  /** After this much work on its rounds the root pauses, so that other trees get a turn. */
  private static final long ROOT_SLICE = 4_000_000;

  /**
   * Rounding starts once a round closes less than this share. It would only chase the others'
   * points.
   */
  private static final double SLOW_PROGRESS = 0.05;

  double bound() {
    return bounds.stream().reduce(Double.NEGATIVE_INFINITY, Math::max);
  }

  /** Goes on. Null once they have ended, and else their state at a pause. */
  @Nullable RootRounds resume(OuterProgram lp, NodeCallback callback, Effort effort) {
    long pause = effort.spent() + ROOT_SLICE;
    if (equals(NONE)) {
      lp.seed();
    }
    lp.separation.begin(true);
    List<Double> reached = new ArrayList<>(bounds);
    while (effort.spent() <= pause || reached.size() == bounds.size()) {
      Certificate minimum = lp.advance(callback.cutoff(), ROOT_STEPS << (2 * pauses));
      if (lp.solver.isUnfinished() && pauses < MOST_PAUSES) {
        return new RootRounds(reached, pauses + 1, restarts);
      } else if (lp.solver.isUnfinished() || minimum.bound() == Double.NEGATIVE_INFINITY) {
        minimum = lp.minimise(callback.cutoff());
      }
      double[] x = minimum.point();
      double bound = lp.boundOf(minimum);
      if (x == null || !Double.isFinite(bound) || bound >= callback.cutoff()) {
        return null;
      }
      callback.proved(bound);
      reached.add(bound);
      double gap = lp.measureGap(bound, callback.cutoff());
      callback.suggest(lp.guessFrom(x));
      if (reached.size() == MAX_ROUNDS || gainOver(WINDOW, reached) <= LEAST_ROOT_PROGRESS * gap) {
        return null;
      }
      lp.separation.age(x);
      lp.dropIdleCuts();
      boolean quick = gainOver(1, reached) >= SLOW_PROGRESS * gap;
      if (!(quick && lp.separate(x, Separation.Role.PRODUCT))
          && !lp.separate(x, Separation.Role.ROUNDING)) {
        return null;
      }
    }
    return new RootRounds(reached, pauses, restarts);
  }

  private static double gainOver(int rounds, List<Double> bounds) {
    int last = bounds.size() - 1;
    return last < rounds ? Double.POSITIVE_INFINITY : bounds.get(last) - bounds.get(last - rounds);
  }
}
