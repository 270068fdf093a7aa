package dev.gqp.convex.cone;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;

/**
 * Mehrotra's predictor-corrector method on the homogeneous embedding of a cone program with a
 * quadratic objective (Goulart and Chen, 2024). It needs no feasible start, and ends with a
 * solution or with a direction that suggests there is none.
 */
final class HomogeneousMethod {
  private static final int MAX_ITERATIONS = 150;
  private static final double BOUNDARY_SHARE = 0.99;

  /** Near the end, this many steps may pass without a smaller error. */
  private static final int PATIENCE = 2;

  /** A point of the embedding, or a direction. Where τ is positive, it stands for (x, s, z)/τ. */
  record Iterate(double[] x, double[] s, double[] z, double tau, double kappa) {
    private Iterate plus(double step, Iterate direction) {
      return new Iterate(
          sum(x, step, direction.x),
          sum(s, step, direction.s),
          sum(z, step, direction.z),
          tau + step * direction.tau,
          kappa + step * direction.kappa);
    }

    private Iterate over(double divisor) {
      return new Iterate(new double[x.length], new double[s.length], new double[z.length], 0, 0)
          .plus(1 / divisor, this);
    }
  }

  /** Unless it is infeasible, the point has τ = 1. */
  record Result(Iterate point, double error, boolean infeasible) {}

  private final ConeProgram program;
  private final ConeSystem system;
  private final ConeAlgebra cones;
  private final Effort effort;
  private Iterate point;
  private double[] primalResidual = {};
  private double[] dualResidual = {};

  /** Px. */
  private double[] bend = {};

  private double gapResidual;
  private double solveAccuracy = Tolerances.BARRIER_STEP_ACCURACY;

  HomogeneousMethod(ConeProgram program, ConeSystem system, Effort effort) {
    this.program = program;
    this.system = system;
    this.effort = effort;
    cones = system.cones;
    int m = program.b.length;
    point = new Iterate(new double[program.variables()], new double[m], new double[m], 1, 1);
  }

  Result run(double accuracy) {
    Result best = new Result(point, Double.POSITIVE_INFINITY, false);
    if (!system.factorise()) {
      return best;
    }
    start();
    for (int iteration = 0, idle = 0; iteration < MAX_ITERATIONS && idle < PATIENCE; iteration++) {
      double error = measure();
      idle = error < best.error || best.error > Tolerances.RIVAL_ACCURACY ? 0 : idle + 1;
      best = error < best.error ? new Result(point.over(point.tau), error, false) : best;
      if (point.tau < Tolerances.CANCELLATION * point.kappa) {
        // Where the objective falls without end, the multipliers are only noise.
        return dot(program.b, point.z) < Tolerances.SMALL * Math.min(0, dot(program.q, point.x))
                && best.error > Tolerances.RIVAL_ACCURACY
            ? new Result(point, error, true)
            : best;
      }
      solveAccuracy =
          Vectors.clamp(
              Tolerances.SMALL * Tolerances.SMALL * error,
              Tolerances.CERTAIN,
              Tolerances.BARRIER_STEP_ACCURACY);
      system.expect(point.x, point.z, point.tau);
      if (error <= accuracy || !cones.scaleAt(point.s, point.z) || !system.factorise() || !step()) {
        break;
      }
    }
    return best;
  }

  /** The least s and z that meet the equations, moved into the cones. */
  private void start() {
    ConeSystem.Pair primal = system.solve(0, program.q, program.b, solveAccuracy);
    ConeSystem.Pair dual = system.solve(-1, program.q, point.z, solveAccuracy);
    boolean curved = program.p.entries() > 0;
    double[] z = sum(dual.z(), curved ? 1 : 0, primal.z());
    double[] s = sum(point.s, -1, curved ? z : primal.z());
    Arrays.fill(s, 0, program.equations, 0);
    cones.shiftInside(s);
    cones.shiftInside(z);
    point = new Iterate(sum(primal.x(), curved ? 1 : 0, dual.x()), s, z, 1, 1);
  }

  /** Computes the residuals, and returns the largest of them and the gap, relative to terms. */
  private double measure() {
    double[] x = point.x;
    double tau = point.tau;
    bend = new double[x.length];
    Arrays.setAll(bend, j -> program.p.dot(j, x));
    dualResidual = program.dualResidual(x, point.z, tau);
    primalResidual = new double[program.b.length];
    double primalError = 0;
    for (int i = 0; i < primalResidual.length; i++) {
      primalResidual[i] = program.a.dot(i, x) + point.s[i] - tau * program.b[i];
      primalError =
          Math.max(
              primalError,
              Math.abs(primalResidual[i])
                  / (tau + Math.abs(point.s[i]) + program.a.absoluteDot(i, x)));
    }
    double curvature = dot(x, bend) / tau;
    double gap = curvature + dot(program.q, x) + dot(program.b, point.z);
    gapResidual = gap + point.kappa;
    double value = (curvature / 2 + dot(program.q, x)) / tau + program.constant / program.unit;
    double dualError =
        largest(dualResidual) / (tau + tau * largest(program.q) + largest(bend) + largest(point.z));
    effort.spend(
        2000
            + 6L * (program.a.entries() + program.p.entries())
            + 120L * primalResidual.length
            + 30L * x.length);
    return Math.max(
        Math.max(primalError, dualError),
        Math.max(Math.abs(gap), dot(point.s, point.z) / tau)
            / tau
            / (Math.abs(value) + Tolerances.SMALL / program.unit));
  }

  private boolean step() {
    ConeSystem.Pair ofTau = system.solve(-1, program.q, program.b, solveAccuracy);
    double product = point.tau * point.kappa;
    Iterate affine = direction(1, point.s, product, ofTau);
    double reach = longestStep(affine, 1);
    double centring = Math.pow(1 - reach, 3);
    double target = centring * (dot(point.s, point.z) + product) / (cones.degree() + 1);

    double[] second = cones.product(cones.scaled(affine.s, -1), cones.scaled(affine.z, 1));
    cones.addIdentity(-target, second);
    Iterate combined =
        direction(
            1 - centring,
            sum(point.s, 1, cones.scaled(cones.overLambda(second), 1)),
            product + affine.tau * affine.kappa - target,
            ofTau);
    double length = BOUNDARY_SHARE * longestStep(combined, 1 / BOUNDARY_SHARE);
    Iterate next = point.plus(length, combined);
    point = next.over(Math.max(next.tau, next.kappa));
    return length > Tolerances.NEARLY_FEASIBLE
        && Double.isFinite(dot(point.s, point.z) + dot(point.x, point.x));
  }

  /** Removes a share of the residuals, with W²Δz + Δs = −ofCones and κΔτ + τΔκ = −ofProduct. */
  private Iterate direction(
      double share, double[] ofCones, double ofProduct, ConeSystem.Pair ofTau) {
    double tau = point.tau;
    ConeSystem.Pair part =
        system.solve(-share, dualResidual, sum(ofCones, -share, primalResidual), solveAccuracy);
    double[] slope = sum(program.q, 2 / tau, bend);
    double change =
        (share * gapResidual - ofProduct / tau + dot(slope, part.x()) + dot(program.b, part.z()))
            / (point.kappa / tau
                + dot(point.x, bend) / (tau * tau)
                - dot(slope, ofTau.x())
                - dot(program.b, ofTau.z()));
    double[] z = sum(part.z(), change, ofTau.z());
    double[] s = sum(ofCones, 1, cones.scaled(cones.scaled(z, 1), 1));
    Vectors.scale(-1, s, s.length);
    return new Iterate(
        sum(part.x(), change, ofTau.x()), s, z, change, -(ofProduct + point.kappa * change) / tau);
  }

  private double longestStep(Iterate direction, double limit) {
    double step = direction.tau < 0 ? Math.min(limit, -point.tau / direction.tau) : limit;
    step = direction.kappa < 0 ? Math.min(step, -point.kappa / direction.kappa) : step;
    return cones.longestStep(point.z, direction.z, cones.longestStep(point.s, direction.s, step));
  }

  private static double[] sum(double[] u, double multiple, double[] v) {
    double[] sum = u.clone();
    Vectors.axpy(multiple, v, sum, sum.length);
    return sum;
  }

  private static double dot(double[] u, double[] v) {
    return Vectors.dot(u, v, u.length);
  }

  private static double largest(double[] v) {
    return Vectors.largestMagnitude(v, v.length);
  }
}
