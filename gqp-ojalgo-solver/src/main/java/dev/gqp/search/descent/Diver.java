package dev.gqp.search.descent;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.SwitchSetting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A dive: rounds the most decided integers of a relaxation's point, propagates, and solves the
 * relaxation again. Where that fails it rounds fewer, then the other way, and then steps back.
 */
final class Diver {
  /** Each step rounds this share of the fractional integers, until one fails. */
  private static final double BATCH_SHARE = 0.3;

  private static final int MAX_FAILURES = 8;

  /** A region, the point of its relaxation, and the first integer that was rounded there. */
  private record Level(Region region, double[] point, int rounded, double value) {}

  private final Problem problem;
  private final Descent descent;
  private final FixAndPropagate fixing;
  private final SwitchSetting switches;
  private final SplittableRandom random;

  Diver(
      Problem problem,
      Descent descent,
      FixAndPropagate fixing,
      SwitchSetting switches,
      SplittableRandom random) {
    this.problem = problem;
    this.descent = descent;
    this.fixing = fixing;
    this.switches = switches;
    this.random = random;
  }

  /** From a point of the region's relaxation to one whose integers are nearly whole, or null. */
  double @Nullable [] from(Region root, double[] relaxed) {
    double threshold = random.nextInt(3) == 0 ? 0 : random.nextDouble(0.2, 0.6);
    Deque<Level> path = new ArrayDeque<>();
    Region region = root;
    double[] x = relaxed.clone();
    double share = BATCH_SHARE;
    for (int failures = 0; failures <= MAX_FAILURES; ) {
      double[] target = x.clone();
      int[] order = byDecidedness(region, x, threshold, target);
      if (order.length == 0) {
        return x;
      }
      int[] batch = Arrays.copyOf(order, (int) Math.ceil(share * order.length));
      Region next = fixing.fix(region, batch, target, 0);
      double[] y = next == null ? null : descent.roughly(x, next.lower(), next.upper());
      path.push(new Level(region, x, order[0], target[order[0]]));
      if (y == null && batch.length > 1) {
        path.pop();
        share = Math.min(share, (double) batch.length / order.length) / 4;
        failures++;
        continue;
      }
      share = Math.min(BATCH_SHARE, 2 * share);
      while (y == null && !path.isEmpty() && failures++ < MAX_FAILURES) {
        Level last = path.pop();
        next = fixing.avoiding(last.region, last.rounded, last.value);
        y = next == null ? null : descent.roughly(last.point, next.lower(), next.upper());
      }
      if (y == null || next == null) {
        return null;
      }
      region = next;
      x = y;
    }
    return null;
  }

  /**
   * The fractional integers, those furthest from the threshold first, or else a switch whose rows
   * are missed. Writes their rounded values.
   */
  private int[] byDecidedness(Region region, double[] x, double threshold, double[] target) {
    switches.complete(region, x);
    double[] decidedness = new double[x.length];
    List<Integer> fractional = new ArrayList<>();
    for (int j = 0; j < x.length; j++) {
      if (problem.isInteger(j)
          && !region.isFixed(j)
          && Math.abs(x[j] - Math.rint(x[j])) > Tolerances.ROUGH_INTEGRALITY) {
        double fraction = x[j] - Math.floor(x[j]);
        target[j] = fraction > threshold ? Math.ceil(x[j]) : Math.floor(x[j]);
        decidedness[j] =
            (fraction - threshold)
                / (fraction > threshold ? 1 - threshold : -threshold)
                * random.nextDouble(0.9, 1);
        fractional.add(j);
      }
    }
    int violated = fractional.isEmpty() ? switches.mostViolated(region, x) : -1;
    if (violated >= 0) {
      target[violated] = switches.bestValue(region, x, violated);
      fractional.add(violated);
    }
    return fractional.stream()
        .sorted(Comparator.comparingDouble(j -> -decidedness[j]))
        .mapToInt(j -> j)
        .toArray();
  }
}
