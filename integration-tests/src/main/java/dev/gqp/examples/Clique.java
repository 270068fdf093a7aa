package dev.gqp.examples;

import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.SolverGQP;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;

/**
 * The size ω of a graph's largest clique. By the theorem of Motzkin and Straus, the maximum of xᵀAx
 * over the unit simplex is 1 − 1/ω, where A is the adjacency matrix.
 */
public final class Clique {

  private Clique() {}

  static long cliqueNumber(int vertices, int[][] edges) {
    ExpressionsBasedModel model = SolverGQP.newModel();
    Expression simplex = model.addExpression("simplex").level(1);
    for (int v = 0; v < vertices; v++) {
      simplex.set(model.addVariable("vertex" + v).lower(0), 1);
    }
    Expression form = model.addExpression("edges").weight(1);
    for (int[] edge : edges) {
      form.set(edge[0], edge[1], 2);
    }
    Report report = SolverGQP.solve(model, Sense.MAX);
    return Math.round(1 / (1 - report.objective()));
  }

  public static void main(String[] arguments) {
    int[][] edges = {
      {0, 1}, {0, 2}, {1, 2}, {2, 3}, {3, 4}, {3, 5}, {3, 6}, {4, 5}, {4, 6}, {5, 6}, {6, 0}
    };
    System.out.println("The largest clique has " + cliqueNumber(7, edges) + " vertices");
  }
}
