package dev.gqp.search.descent;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.SwitchSetting;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Takes any start to a local minimum: descent, and for integers rounding and annealing. */
public final class LocalSearch implements AutoCloseable {
  private static final int ROUNDING_RESTARTS = 3;
  private static final double WIDEST_DRAW = 300;

  /** The annealing that follows a rounding is short and cool, so that it stays near. */
  private static final double QUENCH_HEAT = 0.15;

  private static final int QUENCH_SWEEPS = 6;

  private final Problem problem;
  private final SparseMatrix columns;
  private final Effort effort;
  private final Descent descent;
  private final FixAndPropagate fixing;
  private final Diver diver;
  private final SplittableRandom random;

  /** Takes the transpose of the problem's matrix. */
  public LocalSearch(Problem problem, SparseMatrix columns, long seed, Effort effort) {
    this.problem = problem;
    this.columns = columns;
    this.effort = effort;
    descent = Descent.of(problem, effort);
    random = new SplittableRandom(seed);
    fixing = new FixAndPropagate(problem, columns, effort);
    diver =
        new Diver(problem, descent, fixing, new SwitchSetting(problem, columns, effort), random);
  }

  /** A local minimum near the start. Its point, if any, has still to be checked. */
  public Solution from(double[] start) {
    if (!problem.hasIntegers()) {
      return descent.from(start, problem.lower(), problem.upper());
    }
    if (problem.hasQuadraticRows() || (problem.hasContinuous() && !Descent.isCheap(problem))) {
      // The moves of annealing do not see quadratic rows, and a dive is dear.
      double[] rounded = round(new Region(problem), start, ROUNDING_RESTARTS);
      return rounded == null ? Solution.FAILED : complete(rounded);
    }
    double[] point = Checks.feasiblePoint(problem, start);
    point = point != null || problem.hasContinuous() ? point : jump(start);
    point = point != null || !Descent.isCheap(problem) ? point : diveFrom(start);
    point = point != null || !problem.hasContinuous() ? point : jump(start);
    return point == null ? Solution.FAILED : anneal(point, QUENCH_HEAT, QUENCH_SWEEPS);
  }

  /** See {@link FixAndPropagate#round}. */
  public double @Nullable [] round(Region root, double[] point, int restarts) {
    return fixing.round(root, point, restarts, random);
  }

  /** Fixes the integers in turn, as near a target as propagation allows. Null if that fails. */
  public double @Nullable [] fix(Region root, int[] order, double[] target) {
    return FixAndPropagate.within(fixing.fix(root, order, target, 1), target);
  }

  /** Roughly a local minimum without integrality, or null. */
  public double @Nullable [] relax(Region region, double[] start) {
    return descent.roughly(start, region.lower(), region.upper());
  }

  /** See {@link Diver#from}. */
  public double @Nullable [] dive(Region root, double[] relaxed) {
    return diver.from(root, relaxed);
  }

  private double @Nullable [] diveFrom(double[] start) {
    Region region = new Region(problem);
    double[] x = relax(region, start);
    x = x == null ? null : dive(region, x);
    x = x == null || Checks.feasiblePoint(problem, x) != null ? x : complete(x).point();
    return x == null ? null : Checks.feasiblePoint(problem, x);
  }

  /** Anneals a feasible point from a temperature, given as a share of a move's typical rise. */
  public Solution anneal(double[] point, double heat, long sweeps) {
    Problem switched = problem.switchedAs(point);
    double[] best =
        new Annealing(switched, new Walk(switched, columns, point), random, effort)
            .run(heat, sweeps);
    return problem.hasContinuous()
        ? complete(best)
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
    mended = problem.hasContinuous() ? complete(mended).point() : mended;
    return mended == null ? null : Checks.feasiblePoint(problem, mended);
  }

  /** Rounds the integers, and descends in the continuous variables alone. */
  public Solution complete(double[] point) {
    Problem rest = withIntegersOf(point);
    return problem.hasContinuous()
        ? descent.from(point, rest.lower(), rest.upper())
        : new Solution(
            false, Arrays.copyOf(rest.lower(), problem.variables()), new double[0], null);
  }

  /** The same from a point that is all but stationary. The multipliers are those of the result. */
  public Solution polish(double[] point) {
    Problem rest = withIntegersOf(point);
    return descent.stationary(point, rest.lower(), rest.upper());
  }

  private Problem withIntegersOf(double[] point) {
    Problem switched = problem.switchedAs(point);
    double[] lower = switched.lower().clone();
    double[] upper = switched.upper().clone();
    for (int j = 0; j < point.length; j++) {
      if (problem.isInteger(j)) {
        lower[j] = Math.rint(point[j]);
        upper[j] = lower[j];
      }
    }
    return switched.withLimits(lower, upper);
  }

  /** A random point of the ranges, or a known point with a random share of its entries redrawn. */
  public double[] randomStart(Region ranges, double @Nullable [] near) {
    double share = near == null || random.nextInt(3) == 0 ? 1 : 0.05 + 0.3 * random.nextDouble();
    // Beside quadratic rows a wide range seldom says where the points are, and its far end is hard
    // to leave.
    double reach =
        problem.hasQuadraticRows()
            ? Math.exp(random.nextDouble(0, Math.log(WIDEST_DRAW)))
            : Double.POSITIVE_INFINITY;
    double[] x = new double[problem.variables()];
    for (int j = 0; j < x.length; j++) {
      double anchor =
          Vectors.clamp(near == null ? 0 : near[j], ranges.lower()[j], ranges.upper()[j]);
      x[j] = anchor;
      if (random.nextDouble() < share) {
        double from = Math.max(ranges.lower()[j], anchor - reach);
        double to = Math.min(ranges.upper()[j], anchor + reach);
        double drawn =
            ranges.isBounded(j)
                ? from + random.nextDouble(-0.25, 1.25) * (to - from)
                : anchor + random.nextGaussian();
        x[j] = Vectors.clamp(drawn, ranges.lower()[j], ranges.upper()[j]);
      }
    }
    return x;
  }

  @Override
  public void close() {
    descent.close();
  }
}
