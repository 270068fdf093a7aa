package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;

/** The end of presolve: a problem in scaled doubles, and the way back to the given exact one. */
public record SearchProblem(Problem problem, Postsolve postsolve) {

  /** Rounds once. What follows only moves big-M terms and multiplies by powers of two. */
  public static SearchProblem of(Presolve presolve, Effort effort) {
    Presolve last = presolve.then(new ImpliedBounds(), effort);
    Rounding rounding = Rounding.of(last.reduced());
    Problem separated = BigM.separate(rounding, last.reduced());
    Scaling scaling = Scaling.of(separated);
    Transform rows =
        new Transform() {
          @Override
          public double[] restoreDuals(double[] x, double[] duals) {
            // The rows that big-M terms add lie between the linear and the quadratic ones.
            int linear = rounding.problem().rows();
            double[] own = new double[last.reduced().rows().size()];
            for (int i = 0; i < rounding.rows().length; i++) {
              own[rounding.rows()[i]] = duals[i < linear ? i : i - linear + separated.rows()];
            }
            return own;
          }
        };
    return new SearchProblem(
        scaling.apply(separated),
        last.postsolve().then(Rounding.class, rows).then(Scaling.class, scaling));
  }
}
