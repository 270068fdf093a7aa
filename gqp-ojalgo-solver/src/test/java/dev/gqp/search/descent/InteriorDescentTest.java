package dev.gqp.search.descent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;
import dev.gqp.ojalgo.model.Translation;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class InteriorDescentTest {
  private final ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final Expression cost = model.addExpression("cost").weight(1);

  private Variable variable(double lower, double upper) {
    return model.addVariable().lower(lower).upper(upper);
  }

  private Problem problem() {
    return Rounding.of(Translation.of(model, Optimisation.Sense.MIN).exact()).problem();
  }

  /** Each outset must end at a point that meets the tolerance. */
  private void assertReaches(double value, double... start) {
    Problem problem = problem();
    Descent descent = new InteriorDescent(problem, Clocks.endless());
    for (int outset = 0; outset < 4; outset++) {
      double[] point = descent.from(start, problem.lower(), problem.upper()).point();
      assertNotNull(point, "outset " + outset);
      assertNotNull(Checks.feasiblePoint(problem, point));
      assertEquals(value, problem.objective(point), 1e-10);
    }
  }

  /** Wächter and Biegler's example (2000), on which steps that keep to the tangents jam. */
  @Test
  void leavesAStartWhoseTangentsMeetNoBounds() {
    Variable x = model.addVariable().weight(1);
    Variable above = model.addVariable().lower(0);
    Variable beyond = model.addVariable().lower(0);
    model.addExpression("square").set(x, x, 1).set(above, -1).level(-1);
    model.addExpression("line").set(x, 1).set(beyond, -1).level(0.5);
    assertReaches(0.5, -2, 3, 1);
  }

  @Test
  void meetsComplementarityWhichHasNoInterior() {
    Variable x = variable(0, 4);
    Variable y = variable(0, 4);
    cost.set(x, x, 1).set(x, -2).set(y, y, 1).set(y, -2);
    model.addExpression("either").set(x, y, 1).level(0);
    assertReaches(-1, 3, 2);
  }

  @Test
  void takesDependentRowsAndGivesMultipliers() {
    Variable x = variable(-9, 9).weight(3);
    Variable y = variable(-9, 9).weight(4);
    model.addExpression("circle").set(x, x, 1).set(y, y, 1).level(4);
    model.addExpression("twice").set(x, x, 2).set(y, y, 2).level(8);
    assertReaches(-10, 7, -1);
    Problem problem = problem();
    double[] multipliers =
        new InteriorDescent(problem, Clocks.endless())
            .stationary(new double[] {-1.2, -1.6}, problem.lower(), problem.upper())
            .multipliers();
    assertEquals(-1.25, multipliers[0] + 2 * multipliers[1], 1e-9);
  }

  @Test
  void givesNoPointWhereThereIsNone() {
    Variable x = variable(0, 9);
    Variable y = variable(0, 9);
    model.addExpression("product").set(x, y, 1).level(4.1);
    model.addExpression("sum").set(x, 1).set(y, 1).upper(4);
    Problem problem = problem();
    assertNull(
        new InteriorDescent(problem, Clocks.endless())
            .from(new double[2], problem.lower(), problem.upper())
            .point());
  }
}
