package dev.gqp.ojalgo.answer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.gqp.ojalgo.model.Translation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Variable;

/** Each test shifts the origin: u = x − shift and v = y − shift. */
class KktCheckTest {

  /** u² + v² with u + v ≥ 2, u + v ≤ 2.01 and u − v ≤ 0. */
  private static double[] onBowl(double shift, double u, double v, double... multipliers) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable x = model.addVariable("x").weight(-2 * shift);
    Variable y = model.addVariable("y").weight(-2 * shift);
    model.addExpression("f").weight(1).set(x, x, 1).set(y, y, 1);
    model.addExpression("a").set(x, 1).set(y, 1).lower(2 + 2 * shift);
    model.addExpression("b").set(x, -1).set(y, -1).lower(-2.01 - 2 * shift);
    model.addExpression("c").set(x, 1).set(y, -1).upper(0);
    return checked(model, shift + u, shift + v, multipliers);
  }

  /** u + v with u² + v² ≤ 2. */
  private static double[] onDisc(double shift, double u, double v, double multiplier) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable x = model.addVariable("x").weight(1);
    Variable y = model.addVariable("y").weight(1);
    model
        .addExpression("disc")
        .set(x, x, 1)
        .set(y, y, 1)
        .set(x, -2 * shift)
        .set(y, -2 * shift)
        .upper(2 - 2 * shift * shift);
    return checked(model, shift + u, shift + v, 0, 0, multiplier);
  }

  private static double[] checked(
      ExpressionsBasedModel model, double x, double y, double... multipliers) {
    return Multipliers.checked(Translation.of(model, Sense.MIN), new double[] {x, y}, multipliers);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e3, -1e6, 1e9})
  void rightMultipliersPassAndLoseTheirNoise(double shift) {
    assertArrayEquals(new double[] {0, 0, 2, 0, 0}, onBowl(shift, 1, 1, 1e-15, 0, 2, 1e-15, 1e-15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e3, -1e6, 1e9})
  void eachConditionIsTested(double shift) {
    assertNull(onBowl(shift, 1, 1, 0, 0, 2.01, 0, 0), "not stationary");
    assertNull(onBowl(shift, 1, 1, 0, 0, 3, 1, 0), "on a slack row");
    assertNull(onBowl(shift, 1, 1, 1, 1, 1, 0, 0), "on absent bounds");
    assertNull(onBowl(shift, 1.005, 1.005, 0, 0, 0, -2.01, 0), "of the wrong sign");
    assertNull(onBowl(shift, 1, 1, 0, 0, Double.NaN, 0, 0), "no number");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e3, -1e6})
  void aQuadraticRowCountsByItsGradientAtThePoint(double shift) {
    assertArrayEquals(new double[] {0, 0, -0.5}, onDisc(shift, -1, -1, -0.5));
    assertNull(onDisc(shift, 0, -Math.sqrt(2), -0.5), "of another point");
    assertNull(onDisc(shift, -0.5, -0.5, -1), "on a slack row");
    assertNull(onDisc(shift, 1, 1, 0.5), "of the wrong sign");
  }
}
