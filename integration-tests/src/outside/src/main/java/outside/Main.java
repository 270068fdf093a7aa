package outside;

import dev.gqp.ojalgo.LpSolver;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import dev.gqp.ojalgo.Strategy;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Minimises xy on [−1, 2]² with x + y ≤ 0.5, which is −1.5 at (−1, 1.5). */
public final class Main {

  public static void main(String[] args) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable x = model.addVariable("x").lower(-1).upper(2);
    Variable y = model.addVariable("y").lower(-1).upper(2);
    model.addExpression("sum").set(x, 1).set(y, 1).upper(0.5);
    model.addExpression("cost").set(x, y, 1).weight(1);

    // The plain strategy needs LPs, which shows that the native library came with the dependency.
    Settings plain = Settings.DEFAULT.withStrategy(Strategy.PLAIN);
    Report report = SolverGQP.solve(model, Optimisation.Sense.MIN, plain);

    SolverGQP.register();
    Optimisation.Result result = model.minimise();
    System.out.println(result + ", LPs by " + report.lpSolver());
    if (!result.getState().isOptimal()
        || !(Math.abs(result.getValue() + 1.5) < 1e-9)
        || report.lpSolver() != LpSolver.GLOP) {
      throw new IllegalStateException("Expected OPTIMAL -1.5, with LPs by GLOP");
    }
  }
}
