package dev.gqp.convex.interior;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;

/**
 * A primal-dual interior-point method for a local minimum, from any start. It minimises one {@link
 * BarrierPoint penalty-barrier function} after another (Forsgren and Gill, 1998), with better
 * multipliers, harder rows and a weaker barrier each time.
 */
public final class BarrierMethod {
  private static final int MAX_ITERATIONS = 500;
  private static final int ROUGH_ITERATIONS = 100;

  /** A function is done with after so many steps, or once the error is this multiple of μ. */
  private static final int STEPS_PER_FUNCTION = 40;

  private static final double NEARNESS = 10;

  /** μ falls by a factor, or else to a power. */
  private static final double MU_FACTOR = 0.2;

  private static final double MU_POWER = 1.5;

  /** Unless the violation falls to this share, the rows get so many times harder. */
  private static final double EXPECTED_FALL = 0.25;

  private static final double HARDENING = 10;

  /** If it does not even fall to this share so many times in a row, it is at a local minimum. */
  private static final double LEAST_FALL = 0.8;

  private static final int MAX_STALLS = 5;

  /** The objective is weighted so that its steepest slope at the start is within these. */
  private static final double LEAST_SLOPE = 1;

  private static final double STEEPEST_SLOPE = 100;

  /**
   * How a solve sets out. A strong barrier and soft rows find a way from afar; a weak one and hard
   * rows stay near.
   *
   * @param weight of the objective. A small one puts the rows first
   */
  public record Outset(double mu, double softness, double weight) {}

  private final BarrierPoint point;
  private final NewtonSystem newton;
  private final LineSearch search;
  private final Effort effort;
  private double lastViolation = Double.POSITIVE_INFINITY;
  private int stalls;

  private BarrierMethod(SmoothProgram program, double[] start, Outset outset, Effort effort) {
    this.effort = effort;
    double steepest = program.jacobian(start).largestMagnitude(program.rows);
    double weight =
        steepest < Tolerances.SMALL
            ? 1
            : Vectors.clamp(steepest, LEAST_SLOPE, STEEPEST_SLOPE) / steepest;
    point = new BarrierPoint(program, start, weight * outset.weight, outset.mu, outset.softness);
    newton = new NewtonSystem(point);
    search = new LineSearch(point, newton, effort);
  }

  /** The point is where it ended, feasible or not. It has multipliers only if μ got to its end. */
  public static Solution solve(
      SmoothProgram program, double[] start, Outset outset, double lastMu, Effort effort) {
    double[] x = program.reduce(start);
    if (x.length == 0) {
      return program.restore(x, new double[0]);
    }
    BarrierMethod method = new BarrierMethod(program, x, outset, effort);
    boolean converged = method.run(lastMu);
    double[] y = method.point.y;
    Vectors.scale(1 / method.point.weight, y, y.length);
    return program.restore(method.point.v, converged ? y : null);
  }

  private boolean run(double lastMu) {
    SmoothProgram program = point.program;
    boolean moved = true;
    for (int iteration = 0, steps = 0;
        iteration < (lastMu < Tolerances.ROUGH_BARRIER ? MAX_ITERATIONS : ROUGH_ITERATIONS);
        iteration++, steps++) {
      effort.spend(2000 + 50L * point.v.length);
      SparseMatrix jacobian = program.jacobian(point.v);
      double[] gradient = program.lagrangianGradient(jacobian, point.weight, point.y);
      boolean centred = point.error(gradient, search.residuals) <= NEARNESS * point.mu;
      if (centred || !moved || steps == STEPS_PER_FUNCTION) {
        double violation = point.largest(search.residuals);
        if (point.mu <= lastMu && violation <= lastMu) {
          return true;
        }
        sharpen(violation, centred, lastMu);
        steps = 0;
      }
      if (stalls == MAX_STALLS
          || Vectors.largestMagnitude(point.v, point.n) > Tolerances.DIVERGENCE
          || !newton.factorise(jacobian, gradient)) {
        return point.mu <= lastMu && point.largest(search.residuals) <= Tolerances.NEARLY_FEASIBLE;
      }
      moved = search.step();
    }
    return false;
  }

  private void sharpen(double violation, boolean centred, double lastMu) {
    search.forget();
    System.arraycopy(point.y, 0, point.estimate, 0, point.m);
    if (violation > point.mu && violation > EXPECTED_FALL * lastViolation) {
      point.softness = Math.max(Tolerances.CERTAIN, point.softness / HARDENING);
      stalls = violation > LEAST_FALL * lastViolation ? stalls + 1 : 0;
    }
    lastViolation = violation;
    if (violation <= NEARNESS * point.mu) {
      point.mu =
          Math.max(
              lastMu, Math.min(MU_FACTOR * point.mu, centred ? Math.pow(point.mu, MU_POWER) : 1));
      point.softness =
          Math.min(point.softness, Math.max(Tolerances.CONIC_REGULARISATION, point.mu));
    }
  }
}
