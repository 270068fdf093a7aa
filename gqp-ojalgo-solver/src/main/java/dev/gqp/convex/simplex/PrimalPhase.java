package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Curvature;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Descends from a feasible point to a stationary one by an inertia-controlling active-set method.
 *
 * <p>Nonbasic coordinates are released one at a time. While f is strictly convex on the released
 * ones, the step is Newton's. A release that spoils this gives a direction without positive
 * curvature, which is followed until enough limits block it. With Q = 0 this is the primal simplex.
 */
final class PrimalPhase {
  private static final int REFINEMENTS = 3;

  /** The directions lose their conjugacy by rounding, so they are rebuilt after this many runs. */
  private static final int MOST_WARM_RUNS = 100;

  private static final int DEGENERATE_STEPS_BEFORE_BLAND = 30;

  private final Tableau tableau;
  private final Effort effort;
  private final double[] z;
  private final double[] lower;
  private final double[] upper;
  private final ConjugateDirections conjugate;
  private final BitSet released = new BitSet();
  private final double[] reduced;
  private final double[] direction;
  private final int[] releasedColumns;
  private final double[] releasedSteps;
  private Objective objective;
  private double[] gradient;
  private double[] terms;
  private double step;
  private int degenerateSteps;
  private int warmRuns;

  private double @Nullable [] ray;

  PrimalPhase(Tableau tableau, Effort effort, double[] z, double[] lower, double[] upper) {
    this.tableau = tableau;
    this.effort = effort;
    this.z = z;
    this.lower = lower;
    this.upper = upper;
    conjugate = new ConjugateDirections(tableau.n, z.length);
    reduced = new double[tableau.n];
    direction = new double[z.length];
    releasedColumns = new int[tableau.n];
    releasedSteps = new double[tableau.n];
    gradient = reduced;
    terms = reduced;
    objective = Objective.linear(reduced);
  }

  /**
   * Descends as far as it can, or until it is clear on which side of a finite level the minimum
   * lies. Returns a ray if nothing blocks the descent.
   *
   * @param level NaN for the exact minimum; infinite to stop only once the steps cease to gain
   */
  double @Nullable [] run(Objective minimised, double level) {
    boolean warm =
        minimised.hessian().value() == objective.hessian().value()
            && ray == null
            && keepDirections();
    objective = minimised;
    ray = null;
    Sufficiency enough = Double.isNaN(level) ? null : new Sufficiency(level);
    degenerateSteps = 0;
    if (!warm) {
      holdAll();
    }
    refresh();
    newton();
    int refinements = 0;
    boolean moved = conjugate.size() > 0 || warm;
    for (int left = 30 * z.length + 300; left > 0 && ray == null; left--) {
      int column = steepestColumn();
      double value = enough == null ? 0 : value();
      if (enough != null
          && (enough.isDecided(value, this::possibleGain)
              || enough.hasStalled(left, value, this::noise))) {
        break;
      }
      if (column >= 0 && (long) conjugate.size() * z.length <= Limits.CONJUGATE_DIRECTIONS) {
        release(column);
        moved = true;
      } else if (moved && refinements++ < REFINEMENTS) {
        // The updated point and gradient have drifted: recompute them, and look once more.
        tableau.refine(z);
        refresh();
        moved = !isStationary();
        if (moved) {
          newton();
        }
      } else {
        break;
      }
    }
    return ray;
  }

  /**
   * Fits the conjugate directions of the last run to the present basis and point, by removing those
   * that move a coordinate which is now held. Returns whether the rest span the released ones.
   */
  private boolean keepDirections() {
    if (conjugate.size() == 0 || ++warmRuns > MOST_WARM_RUNS) {
      return false;
    }
    for (int j : tableau.basic) {
      released.clear(j);
    }
    for (int j : tableau.nonbasic) {
      if (!(released.get(j) && z[j] > lower[j] && z[j] < upper[j])) {
        released.clear(j);
        if (conjugate.moves(j, Tolerances.NEGLIGIBLE_ENTRY)) {
          conjugate.removeMoving(j);
          effort.spend((long) conjugate.size() * z.length / 2);
        }
      }
    }
    effort.spend((long) conjugate.size() * tableau.n);
    return conjugate.size() == released.cardinality();
  }

  /** What the reduced costs promise across their whole ranges, which bounds any further gain. */
  private double possibleGain() {
    double gain = 0;
    for (int k = 0; k < tableau.n; k++) {
      int j = tableau.nonbasic[k];
      gain += reduced[k] == 0 ? 0 : reduced[k] * (z[j] - (reduced[k] > 0 ? lower[j] : upper[j]));
    }
    return gain;
  }

  /** A gain that rounded curvature could explain. Degenerate steps gain nothing for good reason. */
  private double noise() {
    double size = 0;
    for (int j = 0; j < tableau.n; j++) {
      size += terms[j] * Math.abs(z[j]);
    }
    return degenerateSteps == 0 ? Tolerances.PIVOTED_CURVATURE * size : 0;
  }

  private double value() {
    return (Vectors.dot(gradient, z, tableau.n) + Vectors.dot(objective.cost(), z, tableau.n)) / 2;
  }

  /** The multiplier of each row at the current point. */
  double[] multipliers() {
    double[] multipliers = new double[tableau.m];
    for (int i = 0; i < tableau.m; i++) {
      int place = tableau.place[tableau.n + i];
      if (place >= 0 && !released.get(tableau.n + i)) {
        multipliers[i] = tableau.slope(place, gradient, terms, Tolerances.ROUNDING);
      }
    }
    return multipliers;
  }

  /**
   * Crosses one concave edge whose far end is lower than this stationary point, if there is one.
   */
  boolean crossEdge() {
    double gain = 0;
    for (int j = 0; j < tableau.n; j++) {
      gain += Tolerances.IMPROVEMENT * terms[j] * (Math.abs(z[j]) + Tolerances.SMALL);
    }
    for (int k = 0; k < tableau.n; k++) {
      int j = tableau.nonbasic[k];
      if (lower[j] == upper[j] || released.get(j)) {
        continue;
      }
      tableau.edge(k, z[j] < upper[j] ? 1 : -1, direction);
      effort.spend(4L * z.length);
      int blocker = blocker(Double.POSITIVE_INFINITY);
      if (blocker >= 0 && step > 0) {
        double slope = Vectors.dot(gradient, direction, tableau.n);
        if (step * (slope + 0.5 * step * Curvature.along(objective.hessian(), direction).value())
            < -gain) {
          holdAll();
          released.set(j);
          advance();
          hold(blocker);
          return true;
        }
      }
    }
    return false;
  }

  /** Forgets the conjugate directions. */
  void holdAll() {
    warmRuns = 0;
    released.clear();
    conjugate.clear();
  }

  private void refresh() {
    gradient = objective.gradient(z);
    terms = Checks.gradientTerms(objective.hessian(), objective.cost(), z);
    effort.spend(objective.hessian().entries() + 4L * z.length);
  }

  private boolean isStationary() {
    for (int j = released.nextSetBit(0); j >= 0; j = released.nextSetBit(j + 1)) {
      if (tableau.slope(tableau.place[j], gradient, terms, Tolerances.ROUNDING / 4) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The held coordinate with the steepest feasible descent; under degeneracy, the first. */
  private int steepestColumn() {
    tableau.reduce(gradient, reduced);
    boolean bland = degenerateSteps > DEGENERATE_STEPS_BEFORE_BLAND;
    while (true) {
      int best = -1;
      double steepest = 0;
      for (int k = 0; k < tableau.n; k++) {
        int j = tableau.nonbasic[k];
        double slope = reduced[k];
        if ((slope < 0 ? z[j] < upper[j] : slope > 0 && z[j] > lower[j]) && !released.get(j)) {
          double score = bland ? z.length - j : Math.abs(slope);
          if (score > steepest) {
            steepest = score;
            best = k;
          }
        }
      }
      effort.spend(tableau.n + tableau.m);
      if (best < 0
          || reduced[best] * tableau.slope(best, gradient, terms, Tolerances.CERTAIN) > 0) {
        return best;
      }
      reduced[best] = 0;
    }
  }

  private void release(int column) {
    tableau.edge(column, -Math.signum(reduced[column]), direction);
    released.set(tableau.nonbasic[column]);
    if (conjugate.size() > 0) {
      Arrays.fill(reduced, 0);
      effort.spend(objective.addHessianTimes(1, direction, reduced));
      conjugate.subtractProjection(reduced, direction);
      clean();
    }
    while (followFlatDirection()) {
      clean();
    }
    newton();
  }

  /** Follows the direction to a limit unless it curves upwards. True if a new one results. */
  private boolean followFlatDirection() {
    Curvature curvature = Curvature.along(objective.hessian(), direction);
    if (curvature.isPositive()) {
      conjugate.add(direction, curvature.value());
      return false;
    }
    if (Vectors.dot(gradient, direction, tableau.n) > 0) {
      Vectors.scale(-1, direction, z.length);
    }
    int blocker = blocker(Double.POSITIVE_INFINITY);
    if (blocker < 0) {
      if (curvature.isNegative() || descends()) {
        ray = Arrays.copyOf(direction, tableau.n);
      }
      holdAll();
      return false;
    }
    advance();
    hold(blocker);
    if (!conjugate.moves(blocker, Tolerances.NEGLIGIBLE_ENTRY)) {
      return false;
    }
    double[] removed = conjugate.removeMoving(blocker);
    Vectors.axpy(-direction[blocker] / removed[blocker], removed, direction, z.length);
    return true;
  }

  private boolean descends() {
    double size = 0;
    for (int j = 0; j < tableau.n; j++) {
      size += terms[j] * Math.abs(direction[j]);
    }
    return Vectors.dot(gradient, direction, tableau.n) < -Tolerances.ROUNDING * size;
  }

  /** Minimises over the released coordinates, holding each that reaches a limit on the way. */
  private void newton() {
    while (conjugate.size() > 0) {
      Arrays.fill(direction, 0);
      conjugate.subtractProjection(gradient, direction);
      clean();
      int blocker = blocker(1);
      advance();
      if (blocker < 0) {
        return;
      }
      hold(blocker);
      if (conjugate.moves(blocker, 0)) {
        conjugate.removeMoving(blocker);
      } else {
        holdAll();
      }
    }
  }

  /** Recomputes the direction from its released entries, so that it keeps the active rows. */
  private void clean() {
    int count = 0;
    for (int j = released.nextSetBit(0); j >= 0; j = released.nextSetBit(j + 1)) {
      releasedColumns[count] = tableau.place[j];
      releasedSteps[count++] = direction[j];
    }
    for (int r = 0; r < tableau.m; r++) {
      direction[tableau.basic[r]] = tableau.combine(r, releasedColumns, releasedSteps, count);
    }
    for (int j : tableau.nonbasic) {
      if (!released.get(j)) {
        direction[j] = 0;
      }
    }
    Vectors.dropSmall(direction, Tolerances.CERTAIN);
    effort.spend((conjugate.size() + 3L) * (2L * tableau.m + z.length));
  }

  /** Harris's ratio test. Sets the step, and returns the blocking coordinate or −1. */
  private int blocker(double longest) {
    dropResidues();
    double reach = longest;
    for (int j = 0; j < z.length; j++) {
      if (direction[j] != 0) {
        double give = Tolerances.SIMPLEX_FEASIBILITY * (Tolerances.SMALL + Math.abs(z[j]));
        reach = Math.min(reach, (room(j) + give) / Math.abs(direction[j]));
      }
    }
    step = longest;
    int best = -1;
    double bestScore = 0;
    boolean bland = degenerateSteps > DEGENERATE_STEPS_BEFORE_BLAND;
    for (int j = 0; j < z.length && reach < longest; j++) {
      double size = Math.abs(direction[j]);
      double score = bland && size > Tolerances.SMALL ? (double) (z.length - j) : size;
      if (score > bestScore && room(j) / size <= reach) {
        best = j;
        bestScore = score;
        step = room(j) / size;
      }
    }
    return best;
  }

  /** A row that depends on the tight ones but for rounded data must not block the way. */
  private void dropResidues() {
    for (int j : tableau.basic) {
      double size = Math.abs(direction[j]);
      if (j >= tableau.n
          && size > 0
          && size < Tolerances.PIVOT
          && size
              <= tableau.matrix.relativeTolerance(j - tableau.n)
                  * tableau.matrix.absoluteDot(j - tableau.n, direction)) {
        direction[j] = 0;
      }
    }
  }

  private double room(int j) {
    double room = direction[j] > 0 ? upper[j] - z[j] : z[j] - lower[j];
    return room > 0 ? room : 0;
  }

  private void advance() {
    degenerateSteps = step > Tolerances.NEGLIGIBLE_ENTRY ? 0 : degenerateSteps + 1;
    if (step > 0) {
      Vectors.axpyCancelling(step, direction, z, Tolerances.ROUNDING);
      effort.spend(2 * objective.addHessianTimes(step, direction, gradient) + 4L * z.length);
    }
  }

  /** Holds a blocking coordinate on its limit, which for a basic one takes a pivot. */
  private void hold(int blocker) {
    z[blocker] = direction[blocker] > 0 ? upper[blocker] : lower[blocker];
    int leaving = blocker;
    if (tableau.place[blocker] < 0) {
      int row = ~tableau.place[blocker];
      double largest = -1;
      for (int j = released.nextSetBit(0); j >= 0; j = released.nextSetBit(j + 1)) {
        if (Math.abs(tableau.entry[row][tableau.place[j]]) > largest) {
          largest = Math.abs(tableau.entry[row][tableau.place[j]]);
          leaving = j;
        }
      }
      tableau.pivot(row, tableau.place[leaving]);
    }
    released.clear(leaving);
  }
}
