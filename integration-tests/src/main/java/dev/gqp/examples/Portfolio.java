package dev.gqp.examples;

import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Variable;

/** Risk less return, where correlations estimated pair by pair make the covariance indefinite. */
public final class Portfolio {

  private Portfolio() {}

  static ExpressionsBasedModel model() {
    double[] returns = {0.06, 0.05, 0.07, 0.04};
    double[][] covariance = {
      {0.040, 0.036, -0.030, 0.018},
      {0.036, 0.040, 0.045, -0.016},
      {-0.030, 0.045, 0.090, 0.027},
      {0.018, -0.016, 0.027, 0.010}
    };
    ExpressionsBasedModel model = SolverGQP.newModel();
    Expression budget = model.addExpression("budget").level(1);
    for (int i = 0; i < returns.length; i++) {
      Variable share = model.addVariable("asset" + i).lower(0).upper(0.7).weight(-returns[i]);
      budget.set(share, 1);
    }
    Expression risk = model.addExpression("risk").weight(5);
    for (int i = 0; i < returns.length; i++) {
      for (int j = 0; j < returns.length; j++) {
        risk.set(i, j, covariance[i][j]);
      }
    }
    return model;
  }

  public static void main(String[] arguments) {
    System.out.println(SolverGQP.compare(model(), Sense.MIN, Settings.DEFAULT));
  }
}
