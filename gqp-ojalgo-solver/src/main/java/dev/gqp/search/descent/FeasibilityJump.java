package dev.gqp.search.descent;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.SplittableRandom;

/**
 * Mends the rows of a rounded point without an LP. It takes the unit step that helps a broken row
 * at the least weighted violation, and raises the weight of a row that no step can help for free.
 */
final class FeasibilityJump {
  private static final int STEPS_PER_LINE = 10;
  private static final double STRESS = 1.3;

  /** A variable may not step back for up to this many steps. */
  private static final int LONGEST_REST = 6;

  private FeasibilityJump() {}

  /** Returns whether the walk ends on a point that meets all rows. */
  static boolean mend(Problem problem, Walk walk, SplittableRandom random, Effort effort) {
    SparseMatrix matrix = problem.matrix();
    double[] gradient = problem.gradient(walk.z);
    int[] restsUntil = new int[2 * problem.variables()];
    int steps = STEPS_PER_LINE * (problem.variables() + walk.brokenRows());
    for (int count = 0; count < steps && walk.brokenRows() > 0; count++) {
      int row = walk.brokenRow(random.nextInt(walk.brokenRows()));
      int best = -1;
      int bestStep = 0;
      double leastStrain = Double.POSITIVE_INFINITY;
      for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
        int j = matrix.column()[at];
        int step = walk.helpfulStep(row, matrix.value()[at]);
        if (walk.canStep(j, step) && restsUntil[2 * j + (step + 1) / 2] <= count) {
          double strain = walk.strain(j, step);
          if (strain < leastStrain - Tolerances.PIVOT
              || (strain <= leastStrain + Tolerances.PIVOT
                  && step * gradient[j] < bestStep * gradient[best])) {
            best = j;
            bestStep = step;
            leastStrain = strain;
          }
        }
      }
      if (leastStrain >= 0) {
        walk.stress(row, STRESS);
      }
      if (best >= 0 && (leastStrain < Tolerances.PIVOT || random.nextInt(LONGEST_REST) == 0)) {
        walk.step(best, bestStep);
        problem.hessian().addRowTo(best, bestStep, gradient);
        restsUntil[2 * best + (1 - bestStep) / 2] = count + 2 + random.nextInt(LONGEST_REST);
        effort.spend(problem.hessian().entries(best));
      }
      effort.spend(20 + 3 * (walk.reads + matrix.entries(row)));
      walk.reads = 0;
    }
    return walk.brokenRows() == 0;
  }
}
