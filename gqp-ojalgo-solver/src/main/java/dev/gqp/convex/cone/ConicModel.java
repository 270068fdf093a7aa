package dev.gqp.convex.cone;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem with a convex objective, whose quadratic rows each have a convex side. With those sides
 * alone, and without integrality, it is a relaxation that one interior-point solve settles.
 *
 * @param shortfall f lies above each tangent less Σ shortfall·(distance from its point)²
 * @param isExact whether no side of a row is left out
 */
public record ConicModel(Problem problem, List<Cone> cones, double[] shortfall, boolean isExact) {
  /** Takes ranges that hold all points of interest. Null if the problem is not of this kind. */
  public static @Nullable ConicModel of(
      Problem problem, double[] lower, double[] upper, Effort effort) {
    List<Cone> cones = new ArrayList<>();
    boolean exact = true;
    for (int i = 0; i < problem.quadraticRows().count(); i++) {
      QuadraticRow row = problem.quadraticRows().get(i);
      List<Cone> sides = Cone.allOf(i, row, lower, upper, effort);
      if (sides.isEmpty()) {
        return null;
      }
      cones.addAll(sides);
      exact &= sides.size() > 1 || Double.isInfinite(row.upper() - row.lower());
    }
    double[] shortfall = Squares.shortfallOfConvex(problem.objectiveRow(), effort);
    return shortfall == null ? null : new ConicModel(problem, cones, shortfall, exact);
  }

  /**
   * Minimises f on some ranges of the coordinates. Null if the factor would be too large.
   *
   * @param accuracy of the gap and the residuals, relative to their terms
   */
  public @Nullable ConicSolution solve(
      double[] lower, double[] upper, double accuracy, Effort effort) {
    ConeProgram program = new ConeProgram(this, lower, upper, effort);
    ConeSystem system = ConeSystem.of(program, effort);
    effort.run().countConvexProgram();
    return system == null
        ? null
        : new ConicSolution(
            program, system, new HomogeneousMethod(program, system, effort).run(accuracy));
  }
}
