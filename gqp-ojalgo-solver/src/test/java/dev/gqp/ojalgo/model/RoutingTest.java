package dev.gqp.ojalgo.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;

class RoutingTest {
  private ExpressionsBasedModel model;
  private Expression objective;

  private Expression start(int variables) {
    model = new ExpressionsBasedModel();
    for (int j = 0; j < variables; j++) {
      model.addVariable();
    }
    objective = model.addExpression("objective").weight(1);
    return objective;
  }

  private boolean taken() {
    return Routing.takes(model, Sense.MIN);
  }

  /** Adds weight·(Σ factorₖ·x[indexₖ])², exactly. */
  private void addSquare(double weight, int[] index, double... factor) {
    for (int a = 0; a < index.length; a++) {
      for (int b = 0; b < index.length; b++) {
        BigDecimal product = BigDecimal.valueOf(factor[a]).multiply(BigDecimal.valueOf(factor[b]));
        objective.add(index[a], index[b], product.multiply(BigDecimal.valueOf(weight)));
      }
    }
  }

  @Test
  void goesByTheSense() {
    start(2).set(0, 0, 1).set(1, 1, 2);
    assertFalse(taken());
    assertTrue(Routing.takes(model, Sense.MAX));
    objective.weight(-1);
    assertTrue(taken());
    assertFalse(Routing.takes(model, Sense.MAX));
  }

  @Test
  void takesIntegerModelsIfQuadraticAndNotRelaxed() {
    start(2).set(0, 1);
    model.getVariable(0).integer();
    assertFalse(taken());
    objective.set(0, 0, 1).set(1, 1, 1);
    assertTrue(taken());
    model.getVariable(0).level(1);
    assertTrue(taken());
    model.getVariable(0).upper(2);
    model.relax(true);
    assertFalse(taken());
  }

  @Test
  void declinesLinearModelsUnlessAConstraintIsQuadratic() {
    start(2).set(0, 1);
    assertFalse(taken());
    model.addExpression("disc").set(0, 0, 1).upper(1);
    assertTrue(taken());
  }

  @Test
  void takesBarelyIndefiniteForms() {
    start(2).set(0, 0, 1).set(1, 1, 1).set(0, 1, -2.0004);
    assertTrue(taken());
    objective.set(0, 1, new BigDecimal("-2.000000000000000000000001"));
    assertTrue(taken());
    start(3);
    addSquare(1, new int[] {0, 1, 2}, 0.02, 0.03, -0.01);
    assertFalse(taken());
    objective.add(2, 2, -1e-10);
    assertTrue(taken());
    start(2).set(0, 0, 1e12).set(1, 1, -1e-12);
    assertTrue(taken());
  }

  @Test
  void isNotMisledByTermsThatCancel() {
    start(2).set(0, 1, 1).set(1, 0, -1);
    assertFalse(taken());
    start(2).set(0, 0, 1).set(1, 1, 1).set(0, 1, 1e20);
    model.addExpression().weight(-1).set(1, 0, new BigDecimal("99999999999999999997"));
    assertTrue(taken());
    start(1).set(0, 0, new BigDecimal("-1e-400"));
    assertTrue(taken());
  }

  /** Σ ±(lₖᵀx)² with independent lₖ is convex exactly when every sign is plus. */
  @Test
  void agreesWithTheSignsOfASumOfSquaresAtAnyScale() {
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      int n = 1 + random.nextInt(9);
      start(n);
      int[] exponent = random.ints(n, -6, 7).toArray();
      int rank = 1 + random.nextInt(n);
      int negative = random.nextBoolean() ? random.nextInt(rank) : -1;
      for (int k = 0; k < rank; k++) {
        int[] index = new int[n - k];
        double[] factor = new double[n - k];
        for (int j = k; j < n; j++) {
          int digit = j == k ? 1 : random.nextInt(2) * (random.nextInt(19) - 9);
          index[j - k] = j;
          factor[j - k] = BigDecimal.valueOf(digit, exponent[j]).doubleValue();
        }
        addSquare(k == negative ? -Math.pow(10, -random.nextInt(20)) : 1, index, factor);
      }
      assertEquals(negative >= 0, taken(), "trial " + trial);
    }
  }

  @Test
  void decidesLongSingularChains() {
    for (int n : new int[] {Routing.LARGE, 10_000}) {
      start(n);
      for (int j = 2; j < n; j++) {
        addSquare(1, new int[] {j - 2, j - 1, j}, 1, -2, 1);
      }
      assertFalse(taken());
      objective.add(n / 2, n / 2, -1e-3);
      assertTrue(taken());
    }
  }

  @Test
  void decidesLargeSparseFormsWhoseFactorsWouldBeDense() {
    Random random = new Random(2);
    start(10_000);
    for (int square = 0; square < 7000; square++) {
      addSquare(1, random.ints(4, 0, 10_000).toArray(), 1, -2, 1.5, 1);
    }
    assertFalse(taken());
    for (int j = 0; j < 10_000; j++) {
      objective.add(j, j, 0.01);
    }
    assertFalse(taken());
    objective.add(17, 4711, 100);
    assertTrue(taken());
  }

  @Test
  void countsFixedVariablesAsConstantsInLargeModels() {
    start(Routing.LARGE + 1).set(0, 1, 1).set(1, 1, 1);
    assertTrue(taken());
    model.getVariable(0).level(2);
    assertFalse(taken());
  }
}
