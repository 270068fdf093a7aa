package dev.gqp.search.descent;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.node.propagate.SwitchSetting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes any start to a local minimum: descent, and for integers rounding and annealing. */
public final class LocalSearch implements AutoCloseable {
  private static final int DESCENTS_PER_DIVE = 8;

  /** The annealing that follows a rounding is short and cool, so that it stays near. */
  private static final double QUENCH_HEAT = 0.15;

  private static final int QUENCH_SWEEPS = 6;

  private final Problem problem;
  private final SparseMatrix columns;
  private final Effort effort;
  private final Descent descent;
  private final SwitchSetting switches;
  private final SplittableRandom random;

  /** Takes the transpose of the problem's matrix. */
  public LocalSearch(Problem problem, SparseMatrix columns, long seed, Effort effort) {
    this.problem = problem;
    this.columns = columns;
    this.effort = effort;
    descent = Descent.of(problem, effort);
    switches = new SwitchSetting(problem, columns, effort);
    random = new SplittableRandom(seed);
  }

  /** A local minimum near the start. Its point, if any, has still to be checked. */
  public Solution from(double[] start) {
    if (!problem.hasIntegers()) {
      return descent.from(start, problem.lower(), problem.upper());
    }
    if (problem.hasQuadraticRows()) {
      return roundAndDescend(start);
    }
    double[] point = Checks.feasiblePoint(problem, start);
    point = point != null || problem.hasContinuous() ? point : jump(start);
    point = point != null ? point : dive(start);
    point = point != null || !problem.hasContinuous() ? point : jump(start);
    return point == null ? Solution.FAILED : anneal(point, QUENCH_HEAT, QUENCH_SWEEPS);
  }

  /** The moves of annealing do not see quadratic rows, and descents over them are dear. */
  private Solution roundAndDescend(double[] start) {
    Region region = new Region(problem);
    Propagation propagation = new Propagation(problem, columns, effort);
    // Raising a variable decides more than leaving it at its lower limit, so the high ones go
    // first.
    double[] height = new double[start.length];
    Arrays.setAll(
        height, j -> Math.min(1, start[j] - problem.lower()[j]) * random.nextDouble(0.5, 1));
    int[] order =
        IntStream.range(0, start.length)
            .filter(problem::isInteger)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -height[j]))
            .mapToInt(j -> j)
            .toArray();
    double[] x = start.clone();
    for (int j : order) {
      double up = Math.floor(start[j] + random.nextDouble(0.1, 0.9));
      x[j] = Vectors.clamp(up, region.lower()[j], region.upper()[j]);
      if (!region.isFixed(j)) {
        Region tried = region.copy();
        effort.spend(2L * problem.coordinates());
        if (fix(tried, j, x[j], propagation)) {
          region = tried;
          continue;
        }
        x[j] += x[j] == region.upper()[j] || (x[j] > start[j] && x[j] > region.lower()[j]) ? -1 : 1;
        if (!fix(region, j, x[j], propagation)) {
          return Solution.FAILED;
        }
      }
    }
    return polish(x);
  }

  /** Anneals a feasible point from a temperature, given as a share of a move's typical rise. */
  public Solution anneal(double[] point, double heat, long sweeps) {
    Problem switched = problem.switchedAs(point);
    double[] best =
        new Annealing(switched, new Walk(switched, columns, point), random, effort)
            .run(heat, sweeps);
    return problem.hasContinuous()
        ? polish(best)
        : new Solution(false, best, new double[problem.rows()], null);
  }

  /** Mends the rounded integers, as if the continuous variables could suit each row on its own. */
  private double @Nullable [] jump(double[] start) {
    int n = problem.variables();
    double[] x = new double[n];
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    for (int j = 0; j < n; j++) {
      x[j] = problem.isInteger(j) ? Vectors.clamp(Math.rint(start[j]), lower[j], upper[j]) : 0;
      for (int at = columns.start()[j];
          at < columns.start()[j + 1] && !problem.isInteger(j);
          at++) {
        double a = columns.value()[at];
        lower[n + columns.column()[at]] -= a * (a > 0 ? upper : lower)[j];
        upper[n + columns.column()[at]] -= a * (a > 0 ? lower : upper)[j];
      }
    }
    Walk walk = new Walk(problem.withLimits(lower, upper), columns, x);
    if (!FeasibilityJump.mend(problem, walk, random, effort)) {
      return null;
    }
    double[] mended = walk.point();
    Vectors.clampAll(mended, lower, upper);
    mended = problem.hasContinuous() ? polish(mended).point() : mended;
    return mended == null ? null : Checks.feasiblePoint(problem, mended);
  }

  /** Descends in the continuous variables alone. The multipliers are those of the result. */
  public Solution polish(double[] point) {
    Problem switched = problem.switchedAs(point);
    double[] lower = switched.lower().clone();
    double[] upper = switched.upper().clone();
    for (int j = 0; j < point.length; j++) {
      if (problem.isInteger(j)) {
        lower[j] = Math.rint(point[j]);
        upper[j] = lower[j];
      }
    }
    return descent.from(point, lower, upper);
  }

  /** A random point of the ranges, or a known point with a random share of its entries redrawn. */
  public double[] randomStart(Region ranges, double @Nullable [] near) {
    double share = near == null || random.nextInt(3) == 0 ? 1 : 0.05 + 0.3 * random.nextDouble();
    double[] x = new double[problem.variables()];
    for (int j = 0; j < x.length; j++) {
      double anchor =
          Vectors.clamp(near == null ? 0 : near[j], ranges.lower()[j], ranges.upper()[j]);
      x[j] = anchor;
      if (random.nextDouble() < share) {
        double drawn =
            ranges.isBounded(j)
                ? ranges.lower()[j] + random.nextDouble(-0.25, 1.25) * ranges.width(j)
                : anchor + random.nextGaussian();
        x[j] = Vectors.clamp(drawn, ranges.lower()[j], ranges.upper()[j]);
      }
    }
    return x;
  }

  /** Rounds the integers a batch at a time, with propagation, and descends in between. */
  private double @Nullable [] dive(double[] start) {
    Region region = new Region(problem);
    Propagation propagation = new Propagation(problem, columns, effort);
    int batch = 1 + problem.variables() / DESCENTS_PER_DIVE;
    boolean upwards = random.nextBoolean();
    double[] x = start;
    while (true) {
      x = descent.from(x, region.lower(), region.upper()).point();
      if (x == null) {
        return null;
      }
      switches.complete(region, x);
      double[] feasible = Checks.feasiblePoint(problem, x);
      int violated = feasible == null ? switches.mostViolated(region, x) : -1;
      if (violated >= 0) {
        if (!fix(region, violated, switches.bestValue(region, x, violated), propagation)) {
          return null;
        }
        continue;
      }
      if (feasible != null || mostDecided(region, x, upwards) < 0) {
        return feasible;
      }

      for (int k = 0, j = mostDecided(region, x, upwards);
          k < batch && j >= 0;
          k++, j = mostDecided(region, x, upwards)) {
        double value =
            Vectors.clamp(
                upwards ? Math.ceil(x[j]) : Math.rint(x[j]), region.lower()[j], region.upper()[j]);
        if (!fix(region, j, value, propagation)) {
          return null;
        }
        effort.spend(5L * x.length);
      }
    }
  }

  /** Returns whether the region may still hold a point. */
  private static boolean fix(Region region, int j, double value, Propagation propagation) {
    region.setLower(j, value);
    region.setUpper(j, value);
    propagation.apply(region);
    return !region.isEmpty();
  }

  /** The open fractional variable that rounding moves least, or −1. */
  private int mostDecided(Region region, double[] x, boolean upwards) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < x.length; j++) {
      double distance = Math.abs((upwards ? Math.ceil(x[j]) : Math.rint(x[j])) - x[j]);
      if (problem.isInteger(j) && !region.isFixed(j) && !Checks.isWhole(x[j]) && distance < least) {
        least = distance;
        best = j;
      }
    }
    return best;
  }

  @Override
  public void close() {
    descent.close();
  }
}
