package dev.gqp.ojalgo;

import java.util.Random;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/** Models that the tests of the API share. */
final class Models {

  private Models() {}

  /** −x² on [−1, 2]: the minimum is −4, and the built-in solver stops at 0. */
  static ExpressionsBasedModel parabola(ExpressionsBasedModel model) {
    Variable x = model.addVariable("x").lower(-1).upper(2);
    model.addExpression("f").weight(1).set(x, x, -1);
    return model;
  }

  /** −x² − y² on [0, size]² with x + y ≤ 3. */
  static ExpressionsBasedModel dome(ExpressionsBasedModel model, double size) {
    Variable x = model.addVariable("x").lower(0).upper(size);
    Variable y = model.addVariable("y").lower(0).upper(size);
    model.addExpression("f").weight(1).set(x, x, -1).set(y, y, -1);
    model.addExpression("sum").set(x, 1).set(y, 1).upper(3);
    return model;
  }

  /**
   * A dense indefinite form on the unit box. With 150 variables, no test can wait for its proof.
   */
  static ExpressionsBasedModel box(int variables, long seed) {
    Random random = new Random(seed);
    ExpressionsBasedModel model = SolverGQP.newModel();
    Expression form = model.addExpression("f").weight(1);
    for (int i = 0; i < variables; i++) {
      model.addVariable("x" + i).lower(0).upper(1);
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        int factor = random.nextInt(101) - 50;
        form.set(j, i, factor).add(j, -factor / 2.0);
        sum += factor;
      }
      form.add(i, -sum / 2);
    }
    return model;
  }
}
