package dev.gqp.search.descent;

import dev.gqp.convex.simplex.Objective;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Curvature;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming in a trust region, for problems with quadratic rows. Steps keep
 * the linear rows, and are judged by f plus a price on each quadratic row's violation. A step that
 * the rows' curvature spoils is solved again with that curvature taken off their limits.
 */
final class SequentialDescent implements Descent {
  private static final int MAX_STEPS = 60;
  private static final int CORRECTIONS = 4;

  /** A descent ends if this many steps do not halve a violation that tangents cannot remove. */
  private static final int PATIENCE = 8;

  // The shares of its predicted gain at which a step is taken, and at which the region grows.
  private static final double ACCEPTABLE = 0.05;
  private static final double GOOD = 0.6;

  /** A price stays this many times above the multiplier. */
  private static final double PRICE_MARGIN = 4;

  // It starts at a multiple of the objective's pull, and while the tangents hold it falls to a
  // share of that.
  private static final double FIRST_PRICE = 10;
  private static final double PRICE_DECAY = 0.3;
  private static final double LEAST_PRICE = 0.01;

  /** The scale of a variable at zero. */
  private static final double LEAST_SCALE = 0.25;

  private static final double LARGEST_RADIUS = 8;
  private static final double RAY_STEPS = 840;

  private final Problem problem;
  private final QuadraticRows rows;
  private final Effort effort;

  SequentialDescent(Problem problem, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    rows = problem.quadraticRows();
  }

  /** The result has multipliers only if it is stationary. */
  @Override
  public Solution from(double[] start, double[] lower, double[] upper) {
    double[] x = Arrays.copyOf(start, problem.variables());
    Vectors.clampAll(x, lower, upper);
    x =
        meetsLinearRows(x, lower, upper)
            ? x
            : corrected(
                x, lower, upper, LEAST_SCALE, Double.POSITIVE_INFINITY, new double[rows.count()]);

    return x == null ? Solution.FAILED : new Attempt(x, lower, upper).run();
  }

  private boolean meetsLinearRows(double[] x, double[] lower, double[] upper) {
    double[] z = problem.coordinatesOf(x);
    return IntStream.range(x.length, z.length)
        .allMatch(
            k ->
                Math.max(lower[k] - z[k], z[k] - upper[k])
                    <= Tolerances.FEASIBILITY * problem.matrix().absoluteDot(k - x.length, x));
  }

  /** The shortest step to the linear rows, and to the tangents that have a price. */
  private double @Nullable [] corrected(
      double[] x,
      double[] lower,
      double[] upper,
      double leastScale,
      double radius,
      double[] prices) {
    double[] scale = scaleAt(x, lower, upper, leastScale);
    SparseMatrix.Builder distance = new SparseMatrix.Builder();
    for (int j = 0; j < x.length && Double.isFinite(radius); j++) {
      distance.add(j, j, lower[j] < upper[j] ? 1 / (scale[j] * scale[j]) : 0);
    }
    try (StepProgram program = new StepProgram(problem, x, lower, upper, scale, radius, effort)) {
      StepProgram.Step step =
          program.solve(
              new Objective(distance.build(x.length, x.length), new double[x.length]),
              prices,
              new double[prices.length],
              radius);
      return step == null ? null : step.point();
    }
  }

  private static double[] scaleAt(double[] x, double[] lower, double[] upper, double least) {
    double[] scale = new double[x.length];
    Arrays.setAll(scale, j -> Math.min(upper[j] - lower[j], Math.abs(x[j]) + least));
    return scale;
  }

  /** One descent. */
  private final class Attempt {
    private final double[] origin;
    private final double[] lower;
    private final double[] upper;
    private final double[] prices = new double[rows.count()];
    private final double[] leastPrices;
    private double[] x;
    private double[] multipliers = new double[problem.rows() + rows.count()];
    private double radius = 1;
    private boolean stationary;
    private double unmended;
    private int trials;

    Attempt(double[] start, double[] lower, double[] upper) {
      this.lower = lower;
      this.upper = upper;
      origin = start;
      x = start;
      double[] scale = scaleAt(x, lower, upper, LEAST_SCALE);
      double[] gradient = problem.gradient(x);
      double pull =
          Tolerances.SMALL
              + IntStream.range(0, x.length)
                  .mapToDouble(j -> Math.abs(gradient[j]) * scale[j])
                  .max()
                  .orElse(0);
      double[] far = new double[x.length];
      Arrays.setAll(far, j -> Math.abs(x[j]) + scale[j]);
      Arrays.setAll(
          prices,
          i ->
              FIRST_PRICE
                  * pull
                  / (Tolerances.NARROW_RANGE + rows.get(i).terms(far, j -> lower[j] < upper[j])));
      leastPrices = Arrays.stream(prices).map(price -> LEAST_PRICE * price).toArray();
    }

    Solution run() {
      double earlier = Double.POSITIVE_INFINITY;
      for (int step = 1; improve(); step++) {
        if (Vectors.largestMagnitude(x, x.length)
            > Tolerances.FAR * Tolerances.FAR * (1 + Vectors.largestMagnitude(origin, x.length))) {
          return diverged();
        } else if (step % PATIENCE == 0) {
          if (unmended > Math.max(earlier / 2, Tolerances.NEARLY_FEASIBLE)) {
            return Solution.FAILED;
          }
          earlier = unmended;
        }
      }
      for (int k = 0; k < CORRECTIONS && unmended < Tolerances.SMALL && !isAccurate(); k++) {
        correct(k == 0 ? 0 : Tolerances.SIMPLEX_FEASIBILITY * Math.pow(100, k));
      }
      return new Solution(
          false, x, stationary && areModerate() ? multipliers : new double[0], null);
    }

    /**
     * A Newton step to the rows. Each is held to a share of its own terms, however small, so the
     * step is measured against the values, and those that are nearly on a limit are put there
     * first.
     */
    private void correct(double near) {
      double[] snapped = x.clone();
      Arrays.setAll(
          snapped,
          j ->
              x[j] - lower[j] < near
                  ? lower[j]
                  : upper[j] - x[j] < near ? upper[j] : Math.abs(x[j]) < near ? 0 : x[j]);
      double[] steep = new double[prices.length];
      Arrays.setAll(steep, i -> 1 / (Tolerances.PIVOT + rows.get(i).terms(snapped, j -> true)));
      double[] nearer = corrected(snapped, lower, upper, Tolerances.SMALL * LEAST_SCALE, 1, steep);
      x = nearer == null ? x : nearer;
    }

    /** Where no multipliers exist, those of nearby points grow without end. */
    private boolean areModerate() {
      return IntStream.range(0, prices.length)
          .allMatch(
              i ->
                  Tolerances.NARROW_RANGE * LEAST_PRICE * Math.abs(multipliers[problem.rows() + i])
                      <= leastPrices[i]);
    }

    private boolean isAccurate() {
      return rows.rows().stream()
              .allMatch(row -> row.violation(x) <= Tolerances.CERTAIN * row.terms(x, j -> true))
          && meetsLinearRows(x, lower, upper);
    }

    /** Far out, the way that the point has come may be a ray. */
    private Solution diverged() {
      double[] ray = x.clone();
      Vectors.axpy(-1, origin, ray, ray.length);
      Vectors.scale(1 / Vectors.largestMagnitude(ray, ray.length), ray, ray.length);
      // Short entries give the exact check a chance where the ray must keep a row as it is.
      Arrays.setAll(ray, j -> Math.rint(RAY_STEPS * ray[j]));
      return new Solution(false, x, new double[0], ray);
    }

    /** Takes one step, shrinking the region until it gains. Returns whether to go on. */
    private boolean improve() {
      double[] scale = scaleAt(x, lower, upper, LEAST_SCALE);
      Objective model = new Objective(lagrangian(), problem.gradient(x));
      double noise = Tolerances.STATIONARY * (Tolerances.SMALL + problem.objectiveTerms(x));
      try (StepProgram program = new StepProgram(problem, x, lower, upper, scale, radius, effort)) {
        while (radius > Tolerances.CLEAR_SLACK && trials++ < MAX_STEPS) {
          StepProgram.Step step = program.solve(model, prices, new double[prices.length], radius);
          if (step == null) {
            return false;
          }
          double[] move = moveTo(step.point());
          double length =
              IntStream.range(0, x.length)
                  .mapToDouble(j -> move[j] == 0 ? 0 : Math.abs(move[j]) / scale[j])
                  .max()
                  .orElse(0);
          double predicted =
              penalty(x)
                  - Vectors.dot(prices, step.violations(), prices.length)
                  - Vectors.dot(model.cost(), move, x.length)
                  - Curvature.along(model.hessian(), move).value() / 2;
          double[] trial = step.point();
          double gain = merit(x) - merit(trial);
          boolean ended = predicted <= noise || length < Tolerances.PIVOT;
          if (!ended && gain < GOOD * predicted) {
            StepProgram.Step again = program.solve(model, prices, bends(move), radius);
            trial = again != null && merit(again.point()) < merit(trial) ? again.point() : trial;
            gain = merit(x) - merit(trial);
          }
          if (ended || gain >= ACCEPTABLE * predicted) {
            x = gain >= -noise ? trial : x;
            radius =
                gain >= GOOD * predicted
                    ? Math.min(LARGEST_RADIUS, Math.max(radius, 2.5 * length))
                    : radius;
            learn(step);
            stationary =
                ended
                    && unmended <= Tolerances.FEASIBILITY
                    && (length < radius / 2 || radius > Tolerances.SMALL);
            return !ended || unmended > Tolerances.FEASIBILITY;
          }
          radius = length / 4;
        }
        return false;
      }
    }

    private void learn(StepProgram.Step step) {
      multipliers = step.multipliers();
      unmended = 0;
      for (int i = 0; i < prices.length; i++) {
        unmended +=
            step.violations()[i] == 0
                ? 0
                : step.violations()[i] / (Tolerances.SMALL + rows.get(i).terms(x, j -> true));
      }
      for (int i = 0; i < prices.length; i++) {
        double kept =
            unmended > Tolerances.FEASIBILITY
                ? prices[i]
                : Math.max(prices[i] * PRICE_DECAY, Math.min(prices[i], leastPrices[i]));
        prices[i] = Math.max(kept, PRICE_MARGIN * Math.abs(multipliers[problem.rows() + i]));
      }
    }

    private double[] moveTo(double[] point) {
      double[] move = point.clone();
      Vectors.axpy(-1, x, move, move.length);
      return move;
    }

    private double[] bends(double[] move) {
      return rows.rows().stream()
          .mapToDouble(row -> Curvature.along(row.hessian(), row.valuesIn(move)).value() / 2)
          .toArray();
    }

    private double merit(double[] point) {
      return problem.objective(point) + penalty(point);
    }

    private double penalty(double[] point) {
      double sum = 0;
      for (int i = 0; i < prices.length; i++) {
        sum += prices[i] * Math.max(0, rows.get(i).violation(point));
      }
      effort.spend(5 * rows.size() + problem.hessian().entries());
      return sum;
    }

    /** The Hessian of f − Σ λg. */
    private SparseMatrix lagrangian() {
      SparseMatrix.Builder sum = new SparseMatrix.Builder();
      sum.addAll(problem.hessian());
      for (int k = 0; k < rows.count(); k++) {
        double weight = -multipliers[problem.rows() + k];
        if (weight != 0) {
          rows.get(k)
              .forEachTerm(
                  (i, j, value) -> {
                    if (j >= 0) {
                      sum.add(i, j, weight * value);
                      sum.add(j, i, weight * value);
                    }
                  });
          effort.spend(20L * rows.get(k).size());
        }
      }
      return sum.build(x.length, x.length);
    }
  }
}
