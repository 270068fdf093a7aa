package dev.gqp.answer;

import dev.gqp.problem.Problem;
import dev.gqp.problem.Tolerances;

/** Checks a proof of unboundedness. */
final class Rays {

  private Rays() {}

  /** Whether x + t·d stays feasible for all t ≥ 0 while the objective falls without end. */
  static boolean proves(Problem problem, double[] x, double[] d) {
    return recedes(problem, d) && descends(problem, x, d);
  }

  private static boolean recedes(Problem problem, double[] d) {
    double largest = 0;
    for (double entry : d) {
      largest = Math.max(largest, Math.abs(entry));
    }
    double[] change = problem.coordinatesOf(d);
    for (int k = 0; k < change.length; k++) {
      int row = k - d.length;
      double tolerance =
          row < 0
              ? Tolerances.ANSWER_FEASIBILITY * largest
              : Tolerances.ANSWER_FEASIBILITY * problem.matrix().absoluteDot(row, d)
                  + Tolerances.ANSWER_NOISE * largest * Evaluator.weight(problem.matrix(), row);
      double limit = change[k] > 0 ? problem.upper()[k] : problem.lower()[k];
      if (Double.isFinite(limit) && Math.abs(change[k]) > tolerance) {
        return false;
      }
    }
    return Double.isFinite(largest);
  }

  /** The curvature is negative, or it vanishes and the slope is negative. */
  private static boolean descends(Problem problem, double[] x, double[] d) {
    double curvature = 0;
    double curvatureTerms = 0;
    double noise = 0;
    double slope = 0;
    double slopeTerms = 0;
    double owedToSlack = 0;
    double largest = 0;
    for (int j = 0; j < d.length; j++) {
      double size = Math.abs(d[j]);
      curvature += d[j] * problem.hessian().dot(j, d);
      curvatureTerms += size * problem.hessian().absoluteDot(j, d);
      noise += size * Evaluator.weight(problem.hessian(), j);
      slope += d[j] * (problem.cost()[j] + problem.hessian().dot(j, x));
      slopeTerms += size * (Math.abs(problem.cost()[j]) + problem.hessian().absoluteDot(j, x));
      owedToSlack +=
          Math.abs(problem.hessian().dot(j, d))
              * (Tolerances.ANSWER_NOISE + Tolerances.FEASIBILITY * Math.abs(x[j]));
      largest = Math.max(largest, size);
    }
    double flat =
        Tolerances.ANSWER_FEASIBILITY * curvatureTerms + Tolerances.ANSWER_NOISE * largest * noise;
    return curvature < -Tolerances.ROUNDING * curvatureTerms
        || (curvature <= flat && slope < -Tolerances.ROUNDING * slopeTerms - owedToSlack);
  }
}
