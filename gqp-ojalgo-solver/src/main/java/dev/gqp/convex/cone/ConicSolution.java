package dev.gqp.convex.cone;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import java.util.BitSet;

/** Where the interior-point method stopped on a {@link ConicModel}. Nothing in it is proven. */
public final class ConicSolution {
  // Sharpening factorises this often at most, and takes so many steps each time.
  private static final int ROUNDS = 4;
  private static final int STEPS = 2;

  /** A point, and multipliers for the linear rows and then for each form of each cone. */
  public record Evidence(double[] point, double[] multipliers) {}

  private final ConeProgram program;
  private final ConeSystem system;
  private final HomogeneousMethod.Result result;

  ConicSolution(ConeProgram program, ConeSystem system, HomogeneousMethod.Result result) {
    this.program = program;
    this.system = system;
    this.result = result;
  }

  /** Whether the multipliers are meant to show that there is no point. */
  public boolean seemsInfeasible() {
    return result.infeasible();
  }

  public boolean seemsOptimal() {
    return !result.infeasible() && result.error() <= Tolerances.SMALL;
  }

  public Evidence evidence() {
    return new Evidence(
        program.restore(result.point().x()), program.restoreMultipliers(result.point().z()));
  }

  /** With the multipliers of the problem's own rows. */
  public Solution solution() {
    Problem problem = program.model.problem();
    Evidence evidence = evidence();
    double[] multipliers = new double[problem.rows() + problem.quadraticRows().count()];
    System.arraycopy(evidence.multipliers, 0, multipliers, 0, problem.rows());
    for (int c = 0; c < program.cones(); c++) {
      Cone cone = program.model.cones().get(c);

      multipliers[problem.rows() + cone.row()] -=
          cone.sign() * program.multiplierOfCone(c, result.point().s(), result.point().z());
    }
    return new Solution(false, evidence.point, multipliers, null);
  }

  /**
   * Evidence for ranges without end, where any residual of the optimality conditions ruins a bound.
   * Newton steps take the residuals down to rounding. A slack row loses its multiplier if that is
   * too small to take part, or in any case if {@code boldly}.
   */
  public Evidence sharpened(boolean boldly) {
    double[] s = result.point().s();
    double[] z = result.point().z().clone();
    double[] x = result.infeasible() ? new double[program.variables()] : result.point().x().clone();
    double tau = result.infeasible() ? 0 : 1;
    double noise = Tolerances.DATA_ROUNDING * Vectors.largestMagnitude(z, z.length);
    double small =
        boldly
            ? Double.POSITIVE_INFINITY
            : Math.max(noise, Vectors.largestMagnitude(program.dualResidual(x, z, tau), x.length))
                / Tolerances.SMALL;
    BitSet idle = new BitSet();
    for (int i = program.equations; i < program.coneStart[0]; i++) {
      idle.set(i, z[i] < Math.min(small, s[i]));
    }
    for (int c = 0; c < program.cones(); c++) {
      idle.set(
          program.coneStart[c],
          program.coneStart[c + 1],
          z[program.coneStart[c]] < Math.min(small, system.cones.margin(c, s)));
    }
    system.cones.scaleAt(s, z);
    for (int round = 0, before = -1;
        round < ROUNDS && idle.cardinality() > before && system.factoriseWithout(idle);
        round++) {
      before = idle.cardinality();
      for (int step = 0; step < STEPS; step++) {
        idle.stream().forEach(i -> z[i] = 0);
        ConeSystem.Pair change =
            system.solve(
                -1,
                program.dualResidual(x, z, tau),
                new double[z.length],
                Tolerances.NEARLY_FEASIBLE);
        Vectors.axpy(1, change.x(), x, x.length);
        Vectors.axpy(1, change.z(), z, z.length);
      }
      for (int i = 0; i < z.length; i++) {
        idle.set(
            i,
            idle.get(i)
                || (i >= program.equations && i < program.coneStart[0] ? z[i] : Math.abs(z[i]))
                    < noise);
      }
    }
    idle.stream().forEach(i -> z[i] = 0);
    return new Evidence(program.restore(x), program.restoreMultipliers(z));
  }
}
