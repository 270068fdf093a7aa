package dev.gqp.examples;

import dev.gqp.ojalgo.SolverGQP;
import java.util.Arrays;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Shipping from plants to markets, where a route's price per unit falls with its volume. */
public final class Transport {

  private Transport() {}

  static ExpressionsBasedModel model() {
    double[] supply = {50, 60};
    double[] demand = {30, 40, 35};
    double[][] price = {{8, 6, 10}, {9, 7, 10}};
    double[][] discount = {{0.02, 0.01, 0.08}, {0.09, 0.06, 0.01}};
    ExpressionsBasedModel model = SolverGQP.newModel();
    Expression cost = model.addExpression("cost").weight(1);
    for (int j = 0; j < demand.length; j++) {
      model.addExpression("market" + j).level(demand[j]);
    }
    for (int i = 0; i < supply.length; i++) {
      Expression plant = model.addExpression("plant" + i).upper(supply[i]);
      for (int j = 0; j < demand.length; j++) {
        Variable flow = model.addVariable("plant" + i + " to market" + j).lower(0);
        cost.set(flow, price[i][j]).set(flow, flow, -discount[i][j]);
        plant.set(flow, 1);
        model.getExpression("market" + j).set(flow, 1);
      }
    }
    return model;
  }

  public static void main(String[] arguments) {
    Optimisation.Result result = model().minimise();
    System.out.println(result.getState() + " " + result.getValue());
    System.out.println(Arrays.toString(result.toRawCopy1D()));
  }
}
