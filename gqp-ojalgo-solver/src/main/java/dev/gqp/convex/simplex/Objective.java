package dev.gqp.convex.simplex;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;

/** ½xᵀQx + cᵀx. */
public record Objective(SparseMatrix hessian, double[] cost) {

  public static Objective of(Problem problem) {
    return new Objective(problem.hessian(), problem.cost());
  }

  public static Objective linear(double[] cost) {
    int n = cost.length;
    return new Objective(new SparseMatrix(n, new int[n + 1], new int[0], new double[0]), cost);
  }

  public boolean isLinear() {
    return hessian.entries() == 0;
  }

  double[] gradient(double[] x) {
    double[] gradient = cost.clone();
    addHessianTimes(1, x, gradient);
    return gradient;
  }

  /** Adds a·Qx to the target, and returns the work. */
  long addHessianTimes(double a, double[] x, double[] target) {
    long work = cost.length;
    for (int j = 0; j < cost.length; j++) {
      if (x[j] != 0) {
        hessian.addRowTo(j, a * x[j], target);
        work += hessian.entries(j);
      }
    }
    return work;
  }
}
