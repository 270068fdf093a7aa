package dev.gqp.search.incumbent;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The best checked point of a problem, and a ray once it is proven unbounded. Thread-safe. */
public final class Incumbent {
  private final Problem problem;
  private final Predicate<double[]> accepts;
  private final Runnable onImprovement;
  private final double granularity;
  private volatile double value = Double.POSITIVE_INFINITY;
  private volatile double terms;
  private volatile double forgivenNoise;
  private volatile double @Nullable [] point;
  private volatile double @Nullable [] ray;
  private double @Nullable [] rayAwaitingPoint;
  private boolean planted;
  private double forgivable = Tolerances.FORGIVEN_NOISE;
  private volatile double lowestForgiven = Double.POSITIVE_INFINITY;
  private ToDoubleFunction<double[]> givenTerms = point -> Double.POSITIVE_INFINITY;
  private Consumer<double[]> onFeasible = point -> {};

  /**
   * Calls {@code onImprovement} after each better point, without holding a lock.
   *
   * @param accepts a further test that a point must pass
   */
  public Incumbent(Problem problem, Predicate<double[]> accepts, Runnable onImprovement) {
    this.accepts = accepts;
    this.problem = problem;
    this.onImprovement = onImprovement;
    granularity = problem.exactObjective() ? granularityOf(problem) : 0;
  }

  /** Before the search: passes on every feasible point that is offered, better or not. */
  public void alsoTell(Consumer<double[]> listener) {
    onFeasible = listener;
  }

  /** Before the search: the objective's terms as it was given. Presolve may have added to them. */
  public void measureTermsBy(ToDoubleFunction<double[]> terms) {
    givenTerms = terms;
  }

  /** Before the search: lowers the most that rounding may be blamed for. */
  public void forgiveAtMost(double noise) {
    forgivable = noise;
  }

  /** The objective at the point, or +∞. */
  public double value() {
    return value;
  }

  public double @Nullable [] point() {
    return point;
  }

  /** A checked direction of unbounded descent from the point. */
  public double @Nullable [] ray() {
    return ray;
  }

  /** A better point is better by at least this: positive if f only takes multiples of one step. */
  public double leastImprovement() {
    return Math.max(
        0,
        granularity * (1 - Tolerances.SMALL)
            - Tolerances.CERTAIN * Math.abs(value)
            - Tolerances.ROUNDING * terms);
  }

  /** For an audit: takes a value without a point, a whole step or more off, for good. */
  public synchronized void plant(double optimum, double worse) {
    value = Math.max(worse, optimum + granularity);
    planted = true;
  }

  /** The most that rounding may be blamed for: a share of the terms of f at the point. */
  public double forgivenNoise() {
    return forgivenNoise;
  }

  /** Notes a bound that has closed a node only with that allowance. */
  public synchronized void forgive(double bound) {
    lowestForgiven = Math.min(lowestForgiven, bound);
  }

  /** The least such bound. A later point with smaller terms may allow less than it was given. */
  public double lowestForgiven() {
    return lowestForgiven;
  }

  /** Keeps a point if it is feasible and better. Returns whether it is feasible. */
  public boolean offer(double[] candidate) {
    return offer(candidate, 0);
  }

  private boolean offer(double[] candidate, double allowance) {
    double[] checked = Checks.feasiblePoint(problem, candidate);
    double objective = checked == null ? Double.NaN : problem.objective(checked);
    if (checked == null
        || !Double.isFinite(objective)
        || (objective < value + allowance && !accepts.test(checked))) {
      return false;
    }
    onFeasible.accept(checked);
    boolean better;
    synchronized (this) {
      if (planted || ray != null || objective >= value + allowance) {
        return true;
      }
      better = objective < value - Tolerances.ROUNDING * Math.abs(objective);
      terms = problem.objectiveTerms(checked);
      point = checked;
      value = objective;
      forgivenNoise =
          Math.min(
              forgivable, Tolerances.CERTAIN * Math.min(terms, givenTerms.applyAsDouble(checked)));
      if (rayAwaitingPoint != null && Checks.isRay(problem, checked, rayAwaitingPoint)) {
        ray = rayAwaitingPoint;
      }
    }
    if (better) {
      onImprovement.run();
    }
    return true;
  }

  /** Takes the polished form of the point, even if rounding makes it look a little worse. */
  public boolean replace(double[] polished) {
    double[] checked = Checks.feasiblePoint(problem, polished);
    return offer(
            polished, Tolerances.STATIONARY * problem.objectiveTerms(polished) + Double.MIN_NORMAL)
        && Arrays.equals(point, checked);
  }

  /** Tries a direction from the given point, from the best one, and from each later one. */
  public void offerRay(double @Nullable [] from, double[] direction) {
    double[] checked = from == null ? null : Checks.feasiblePoint(problem, from);
    checked = checked != null && accepts.test(checked) ? checked : null;
    if (checked != null) {
      offer(checked);
    }
    synchronized (this) {
      rayAwaitingPoint = direction;
      for (double[] origin : new double[][] {point, checked}) {
        if (ray == null && origin != null && Checks.isRay(problem, origin, direction)) {
          point = origin;
          value = problem.objective(origin);
          ray = direction;
        }
      }
    }
  }

  /** On integers f is a sum of whole multiples of cⱼ + ½Qⱼⱼ, Qⱼⱼ and Qᵢⱼ. */
  private static double granularityOf(Problem problem) {
    SparseMatrix q = problem.hessian();
    double divisor = 0;
    for (int j = 0; j < problem.variables(); j++) {
      if (!problem.isInteger(j) && (problem.cost()[j] != 0 || problem.isQuadratic(j))) {
        return 0;
      }
      double half = q.get(j, j) / 2;
      double sum = problem.cost()[j] + half;
      divisor =
          sum - half == problem.cost()[j] && sum - problem.cost()[j] == half
              ? Vectors.gcd(divisor, sum)
              : Vectors.gcd(Vectors.gcd(divisor, half), problem.cost()[j]);
      for (int at = q.start()[j]; at < q.start()[j + 1]; at++) {
        divisor = Vectors.gcd(divisor, q.value()[at]);
      }
      if (divisor > 0 && divisor < Tolerances.PIVOT) {
        return 0;
      }
    }
    return divisor;
  }
}
