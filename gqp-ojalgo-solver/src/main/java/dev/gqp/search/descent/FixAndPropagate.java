package dev.gqp.search.descent;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fixes integers near their targets one after the other, and propagates. They are tried in batches
 * that grow while all goes well, since each try copies the region and reads its rows. An integer
 * that no value suits goes to the front, and all starts again.
 */
public final class FixAndPropagate {
  private final Problem problem;
  private final Propagation propagation;
  private final Effort effort;

  /** The place in the order at which the last try failed. */
  private int stuck;

  /** Takes the transpose of the problem's matrix. */
  public FixAndPropagate(Problem problem, SparseMatrix columns, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    propagation = new Propagation(problem, columns, effort);
  }

  /** A random rounding of all integers. Null if each try meets a contradiction. */
  public double @Nullable [] round(
      Region root, double[] point, int restarts, SplittableRandom random) {
    // Raising a variable decides more than leaving it at its lower limit, so the high ones go
    // first.
    double[] height = new double[point.length];
    double[] target = point.clone();
    for (int j = 0; j < point.length; j++) {
      height[j] = Math.min(1, point[j] - problem.lower()[j]) * random.nextDouble(0.5, 1);
      target[j] = Math.floor(point[j] + random.nextDouble(0.1, 0.9));
    }
    int[] order =
        IntStream.range(0, point.length)
            .filter(problem::isInteger)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -height[j]))
            .mapToInt(j -> j)
            .toArray();
    effort.spend(100L * order.length);
    return within(fix(root, order, target, restarts), point);
  }

  /** The point of a region's ranges nearest to another. */
  static double @Nullable [] within(@Nullable Region region, double[] point) {
    if (region == null) {
      return null;
    }
    double[] moved = point.clone();
    Vectors.clampAll(moved, region.lower(), region.upper());
    return moved;
  }

  /** The region with some integers fixed, or null. It may change their order. */
  public @Nullable Region fix(Region root, int[] order, double[] target, int restarts) {
    Region region = fix(root, order, target);
    for (int restart = 0; region == null && restart < restarts && stuck > 0; restart++) {
      int culprit = order[stuck];
      System.arraycopy(order, 0, order, 1, stuck);
      order[0] = culprit;
      region = fix(root, order, target);
    }
    return region;
  }

  private @Nullable Region fix(Region root, int[] order, double[] target) {
    Region region = root;
    int done = 0;
    for (int batch = 1; done < order.length; ) {
      int end = Math.min(order.length, done + batch);
      Region tried = copyOf(region);
      for (int k = done; k < end; k++) {
        set(tried, order[k], target[order[k]]);
      }
      boolean holds = propagates(tried);
      if (!holds && end > done + 1) {
        batch = (end - done + 1) / 3;
        continue;
      }
      region = holds ? tried : avoiding(region, order[done], target[order[done]]);
      if (region == null) {
        stuck = done;
        return null;
      }
      batch = holds ? 2 * batch : 1;
      done = end;
      while (done < order.length && region.isFixed(order[done])) {
        done++;
      }
    }
    return region;
  }

  /** The region with an integer fixed next to the value nearest its target, or null. */
  @Nullable Region avoiding(Region region, int j, double target) {
    double value = Vectors.clamp(target, region.lower()[j], region.upper()[j]);
    for (double other : new double[] {value - 1, value + 1}) {
      Region tried = other < region.lower()[j] || other > region.upper()[j] ? null : copyOf(region);
      if (tried != null) {
        set(tried, j, other);
        if (propagates(tried)) {
          return tried;
        }
      }
    }
    return null;
  }

  private Region copyOf(Region region) {
    effort.spend(100 + 2L * problem.coordinates());
    return region.copy();
  }

  private static void set(Region region, int j, double target) {
    if (!region.isFixed(j)) {
      double value = Vectors.clamp(target, region.lower()[j], region.upper()[j]);
      region.setUpper(j, value);
      region.setLower(j, value);
    }
  }

  /** Returns whether a point may remain. */
  private boolean propagates(Region region) {
    propagation.apply(region);
    return !region.isEmpty();
  }
}
