package dev.gqp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Far out, the last digits of a point hide contradictions. */
class FarPointsTest {
  private static final Settings BRIEF = Settings.DEFAULT.withThreads(1);

  private final ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final Variable x = model.addVariable().lower(0).weight(-1);
  private final Variable y = model.addVariable().lower(0).weight(-1);

  FarPointsTest() {
    model.options.iterations_abort = 300;
    model.addExpression("order").set(x, 1).set(y, -1).upper(0);
  }

  private Report solve() {
    return SolverGQP.solve(model, Optimisation.Sense.MIN, BRIEF);
  }

  @Test
  void contradictoryProductsGetNoPoint() {
    Variable z = model.addVariable().lower(1).upper(2);
    model.addExpression("ahead").set(x, z, 1).set(y, z, -1).lower(0.01);
    assertTrue(solve().point().isEmpty());
  }

  @Test
  void aBoundedModelKeepsItsOptimum() {
    Variable z = model.addVariable().lower(1).upper(2);
    Variable b = model.addVariable().binary();
    model.addExpression("ahead").set(b, 1).set(x, z, 1).set(y, z, -1).lower(0.1);
    model.addExpression("cap").set(b, x, 1).upper(5);
    assertEquals(-10.9, solve().objective(), 1e-6);
  }

  @Test
  void noRayStartsWhereOnlyTheToleranceOfALinearRowLeads() {
    Variable t = model.addVariable().lower(0).weight(-1);
    model.addExpression("ahead").set(x, x, 1).set(y, y, -1).lower(1e-4);
    model.addExpression("cap").set(x, 1).set(t, -1).upper(3);
    assertNotEquals(Optimisation.State.UNBOUNDED, solve().state());
  }
}
