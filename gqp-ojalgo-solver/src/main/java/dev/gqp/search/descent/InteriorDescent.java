package dev.gqp.search.descent;

import dev.gqp.convex.cone.ConicModel;
import dev.gqp.convex.cone.ConicSolution;
import dev.gqp.convex.interior.ActiveSetNewton;
import dev.gqp.convex.interior.BarrierMethod;
import dev.gqp.convex.interior.SmoothProgram;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Descends by an interior-point method on sparse factorisations: the conic one where the problem is
 * convex on its ranges, and else the barrier method.
 */
public final class InteriorDescent implements Descent {
  /** Descents take turns. */
  private static final List<BarrierMethod.Outset> OUTSETS =
      List.of(
          new BarrierMethod.Outset(1e-1, 1, 1),
          new BarrierMethod.Outset(1e-3, 1e-2, 1),
          new BarrierMethod.Outset(1e-1, 1, 1e-2),
          new BarrierMethod.Outset(1e-4, 1e-4, 1));

  /** That for a start which is all but stationary. */
  private static final BarrierMethod.Outset WARM = new BarrierMethod.Outset(1e-7, 1e-8, 1);

  /** A ray's entries are rounded to multiples of its largest one over this. */
  private static final double RAY_STEPS = 840;

  private final Problem problem;
  private final Effort effort;
  private int descents;

  public InteriorDescent(Problem problem, Effort effort) {
    this.problem = problem;
    this.effort = effort;
  }

  @Override
  public Solution from(double[] start, double[] lower, double[] upper) {
    return restricted(start, lower, upper, true);
  }

  @Override
  public double @Nullable [] roughly(double[] start, double[] lower, double[] upper) {
    return restricted(start, lower, upper, false).point();
  }

  @Override
  public Solution stationary(double[] start, double[] lower, double[] upper) {
    SmoothProgram program = new SmoothProgram(problem, lower, upper, effort);
    return ActiveSetNewton.polish(
        program,
        BarrierMethod.solve(program, start, WARM, Tolerances.LAST_BARRIER, effort),
        x -> Checks.feasiblePoint(problem, x) != null);
  }

  private Solution restricted(double[] start, double[] lower, double[] upper, boolean finishes) {
    Restriction restriction =
        Restriction.of(problem.switches().inMatrix(problem.withLimits(lower, upper)), effort);
    if (restriction == null) {
      return Solution.FAILED;
    }
    Problem rest = restriction.problem();
    SmoothProgram program = new SmoothProgram(rest, rest.lower(), rest.upper(), effort);
    double accuracy = finishes ? Tolerances.LAST_BARRIER : Tolerances.ROUGH_BARRIER;
    ConicModel convex =
        rest.variables() == 0 ? null : ConicModel.of(rest, rest.lower(), rest.upper(), effort);
    ConicSolution conic =
        convex != null && convex.isExact()
            ? convex.solve(rest.lower(), rest.upper(), accuracy, effort)
            : null;
    if (conic != null && conic.seemsInfeasible()) {
      return Solution.FAILED;
    }
    Solution found =
        conic != null && conic.seemsOptimal()
            ? conic.solution()
            : BarrierMethod.solve(
                program,
                restriction.reduce(start),
                OUTSETS.get(descents++ % OUTSETS.size()),
                accuracy,
                effort);
    double[] reached = restriction.restore(Objects.requireNonNull(found.point()));
    if (Vectors.largestMagnitude(reached, reached.length) > Tolerances.DIVERGENCE) {
      return new Solution(false, null, new double[0], rayBetween(start, reached));
    }
    double[] point = usable(program, rest, found, finishes);
    // A vertex of a relaxation may be a better guess than an ill-conditioned solve gives.
    point =
        point != null
            ? point
            : usable(
                program,
                rest,
                new Solution(false, restriction.reduce(start), new double[0], null),
                finishes);
    return point == null
        ? Solution.FAILED
        : new Solution(false, restriction.restore(point), new double[0], null);
  }

  private static double @Nullable [] usable(
      SmoothProgram program, Problem rest, Solution found, boolean finishes) {
    if (!program.nearlyHolds(
        found, finishes ? Tolerances.MENDABLE : Tolerances.ROUGH_FEASIBILITY)) {
      return null;
    }
    return finishes
        ? ActiveSetNewton.finish(program, found, x -> Checks.feasiblePoint(rest, x) != null).point()
        : found.point();
  }

  /** Short entries give the exact check a chance where the ray must keep a row as it is. */
  private static double[] rayBetween(double[] start, double[] far) {
    double[] ray = far.clone();
    Vectors.axpy(-1, start, ray, ray.length);
    double length = Vectors.largestMagnitude(ray, ray.length);
    Arrays.setAll(ray, j -> Math.rint(RAY_STEPS * ray[j] / length));
    return ray;
  }
}
