package dev.gqp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Sense;

class OrderedSetsTest {

  @AfterEach
  void forgetTheSets() {
    SolverGQP.unregister();
    ExpressionsBasedModel.resetPresolvers();
  }

  /** −2x² − y² − 3z² in binaries. The best pair, x and z, is not adjacent. */
  private static ExpressionsBasedModel three(ExpressionsBasedModel model) {
    for (int j = 0; j < 3; j++) {
      model.addVariable().binary();
    }
    model.addExpression("f").weight(-1).set(0, 0, 2).set(1, 1, 1).set(2, 2, 3);
    return model;
  }

  private static ExpressionsBasedModel linked(ExpressionsBasedModel model, String name) {
    Expression row = three(model).addExpression(name).upper(2);
    row.setLinearFactorsSimple(model.getVariables());
    model.addSpecialOrderedSet(model.getVariables(), 2, row);
    return model;
  }

  private static void assertRefused(String name, Executable solve) {
    String message = assertThrows(IllegalArgumentException.class, solve).getMessage();
    assertTrue(message.contains(name) && message.contains("special ordered set"), message);
  }

  @Test
  void honoursASetOfTypeOne() {
    ExpressionsBasedModel model = three(SolverGQP.newModel());
    model.addSpecialOrderedSet(model.getVariables(), 0, 1);
    assertEquals(-3, model.minimise().getValue());
  }

  @Test
  void refusesEverySetOfBinariesWhoseOrderMatters() {
    SolverGQP.register();
    for (int round = 0; round < 2; round++) {
      ExpressionsBasedModel model = three(new ExpressionsBasedModel());
      model.addSpecialOrderedSet(model.getVariables(), round, 2);
      assertRefused("SOS2-", model::minimise);
      assertRefused("SOS2-", () -> SolverGQP.solve(model, Sense.MIN));
      assertEquals(2, model.countExpressions());
      assertFalse(model.isAnyConstraintQuadratic());
    }
  }

  @Test
  void refusesALinkedSetInItsOwnModelOnly() {
    ExpressionsBasedModel model = linked(SolverGQP.newModel(), "pair");
    assertRefused("'pair'", model::minimise);
    assertRefused("'pair'", model.copy()::minimise);
    assertEquals(-6, three(SolverGQP.newModel()).minimise().getValue());
  }

  @Test
  void ojAlgoDropsALinkedSetThatIsNotTheFirst() {
    linked(SolverGQP.newModel(), "first");
    assertEquals(-5, linked(SolverGQP.newModel(), "second").minimise().getValue());
  }
}
