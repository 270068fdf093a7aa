package dev.gqp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.convex.ConvexSolver;

class PresolveGuardTest {

  @BeforeEach
  void register() {
    SolverGQP.register();
  }

  @AfterEach
  void restore() {
    ExpressionsBasedModel.clearIntegrations();
    ExpressionsBasedModel.resetPresolvers();
  }

  /** −x² − y² − z² with 3x = 7, 9x + 3y = 21 and y ≤ 0. Presolve fixes y at 5e-77. */
  private static ExpressionsBasedModel residue() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression form = model.addExpression("f").weight(1);
    for (int j = 0; j < 3; j++) {
      model.addVariable().lower(0).upper(10);
      form.set(j, j, -1);
    }
    model.addExpression("a").set(0, 3).level(7);
    model.addExpression("b").set(0, 9).set(1, 3).level(21);
    model.addExpression("c").set(1, 1).upper(0);
    return model;
  }

  /** −x² for integer x in [0, 5] with 2x ≤ 3, relaxed. Presolve makes that x ≤ 1. */
  private static ExpressionsBasedModel relaxed() {
    ExpressionsBasedModel model = Models.parabola(new ExpressionsBasedModel());
    model.addExpression("row").set(model.getVariable(0).integer().lower(0).upper(5), 2).upper(3);
    model.relax(true);
    return model;
  }

  /** All that defines the model, but for the variables' values. */
  private static List<String> contents(ExpressionsBasedModel model) {
    return Stream.concat(model.getVariables().stream(), model.getExpressions().stream().sorted())
        .map(
            entity ->
                "%s %s %s %s %s"
                    .formatted(
                        entity.getName(),
                        entity.getLowerLimit(false, Double.NaN),
                        entity.getUpperLimit(false, Double.NaN),
                        entity.getContributionWeight(),
                        entity instanceof Expression row ? row.getQuadraticEntrySet() : ""))
        .toList();
  }

  private static void assertOptimal(double value, Result result) {
    assertEquals(State.OPTIMAL, result.getState());
    assertEquals(value, result.getValue(), 1e-9);
  }

  @Test
  void aResidueOfDivisionIsNoInfeasibility() {
    assertOptimal(-100 - 49.0 / 9, residue().minimise());
  }

  @Test
  void aRelaxedModelKeepsItsFractionalLimits() {
    assertOptimal(-2.25, relaxed().minimise());
  }

  @Test
  void solvesConvexIntegerModels() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable x = model.addVariable("x").binary().weight(-562);
    Variable y = model.addVariable("y").binary().weight(-167);
    model.addExpression("f").weight(1).set(x, x, 490).set(x, y, 280).set(y, y, 40);
    assertOptimal(-127, model.minimise());
  }

  @Test
  void hugeIntegerBoundsAreNoInfeasibility() {
    for (double upper : new double[] {0x1p53 - 1, 0x1p53 + 2, 1e19, 9.9e19}) {
      ExpressionsBasedModel model = new ExpressionsBasedModel();
      Variable i = model.addVariable("i").integer().lower(0).upper(upper).weight(1);
      Variable j = model.addVariable("j").integer().lower(0).upper(upper);
      model.addExpression("f").weight(1).set(i, i, 1).set(j, j, 1).set(i, j, -1.5);
      model.addExpression("row").set(i, 1).set(j, 1).lower(3);
      assertOptimal(3, model.minimise());
    }
  }

  @Test
  void aModelThatThePluginSolvedFollowsEdits() {
    ExpressionsBasedModel model = Models.dome(new ExpressionsBasedModel(), 10);
    Expression linear = model.addExpression("linear").weight(1).set(0, 1);
    List<String> before = contents(model);
    assertOptimal(-9, model.minimise());
    assertEquals(before, contents(model));
    model.getExpression("sum").upper(8);
    linear.set(0, -1);
    assertOptimal(-72, model.minimise());
  }

  @Test
  void aVariableInNoExpressionIsNotFixedByAnEarlierSense() {
    ExpressionsBasedModel model = Models.parabola(new ExpressionsBasedModel());
    model.getVariable(0).integer();
    assertOptimal(-4, model.minimise());
    model.addVariable("z").lower(0).upper(5).weight(1);
    assertOptimal(5, model.maximise());
  }

  @Test
  void theBuiltInsGetAPresolvedCopy() {
    ExpressionsBasedModel registered = Models.dome(new ExpressionsBasedModel(), 10);
    List<String> before = contents(registered);
    Result result = registered.maximise();
    SolverGQP.unregister();
    assertEquals(Models.dome(new ExpressionsBasedModel(), 10).maximise(), result);
    assertEquals(before, contents(registered));
  }

  @Test
  void aForcedPluginGetsTheModelAsItWasBuilt() {
    assertOptimal(-2.25, relaxed().minimise(SolverGQP.INTEGRATION));
  }

  @Test
  void noDisguiseIsLeftWhereThePluginIsNotReached() {
    ExpressionsBasedModel simplified = Models.dome(new ExpressionsBasedModel(), 10);
    simplified.simplify();
    ExpressionsBasedModel forced = Models.dome(new ExpressionsBasedModel(), 10);
    forced.minimise(ConvexSolver.INTEGRATION);
    ExpressionsBasedModel fixed = Models.dome(new ExpressionsBasedModel(), 0);
    assertEquals(State.DISTINCT, fixed.minimise().getState());
    ExpressionsBasedModel crossed = Models.dome(new ExpressionsBasedModel(), -1);
    assertEquals(State.INFEASIBLE, crossed.minimise().getState());
    ExpressionsBasedModel.clearIntegrations();
    ExpressionsBasedModel cleared = Models.dome(new ExpressionsBasedModel(), 10);
    cleared.minimise();
    ExpressionsBasedModel.addIntegration(ConvexSolver.INTEGRATION);
    SolverGQP.register();
    ExpressionsBasedModel outranked = Models.dome(new ExpressionsBasedModel(), 10);
    outranked.minimise();
    for (ExpressionsBasedModel model :
        List.of(simplified, forced, fixed, crossed, cleared, outranked)) {
      assertEquals(2, model.countExpressions());
      assertFalse(model.getExpression("sum").isAnyQuadraticFactorNonZero());
    }
  }

  @Test
  void unregisteringRemovesTheGuard() {
    SolverGQP.register();
    SolverGQP.unregister();
    ExpressionsBasedModel.addIntegration(SolverGQP.INTEGRATION);
    ExpressionsBasedModel model = residue();
    model.minimise();
    assertEquals(5e-77, model.getVariable(1).getLowerLimit().doubleValue());
  }

  @Test
  void registeringDoesNotSwitchPresolveOn() {
    ExpressionsBasedModel.clearPresolvers();
    SolverGQP.register();
    ExpressionsBasedModel model = Models.dome(new ExpressionsBasedModel(), 10);
    ExpressionsBasedModel snapshot = model.snapshot();
    snapshot.maximise();
    assertEquals(10, snapshot.getVariable(0).getUpperLimit().doubleValue());
  }

  /** The manual lists these. SolverGQP.solve is right on each, given the model as it was built. */
  @Test
  void ojAlgoHidesTheModelOnOtherRoutes() {
    assertEquals(1, relaxed().simplify().getVariable(0).getUpperLimit().doubleValue());
    ExpressionsBasedModel copied = relaxed();
    copied.copy();
    assertEquals(2, copied.getExpression("row").getUpperLimit().doubleValue());
    ExpressionsBasedModel snapshot = residue().snapshot();
    snapshot.minimise();
    assertTrue(snapshot.getVariable(1).getLowerLimit().signum() > 0);
    assertEquals(-2.25, SolverGQP.solve(relaxed(), Sense.MIN).objective());
    assertEquals(-100 - 49.0 / 9, SolverGQP.solve(residue(), Sense.MIN).objective(), 1e-9);
  }

  @Test
  void ojAlgoRoundsTheBoundsOfIntegerVariablesBeforeAnyPresolver() {
    ExpressionsBasedModel model = Models.parabola(new ExpressionsBasedModel());
    model.getVariable(0).integer().upper(2.5);
    assertOptimal(-4, model.minimise());
    assertEquals(2, model.getVariable(0).getUpperLimit().doubleValue());
  }

  @Test
  void agreesWithADirectSolveOnRandomModels() {
    int optimal = 0;
    for (int seed = 0; seed < Integer.getInteger("trials", 400); seed++) {
      Sense sense = seed % 2 == 0 ? Sense.MIN : Sense.MAX;
      Report direct = SolverGQP.solve(random(seed), sense);
      ExpressionsBasedModel model = random(seed);
      List<String> before = contents(model);
      Result result = sense.solve(model);
      assertEquals(direct.state(), result.getState(), "seed " + seed);
      assertEquals(before, contents(model), "seed " + seed);
      if (direct.state() == State.OPTIMAL) {
        double allowed = 2e-6 * Math.abs(direct.objective()) + 1e-8;
        assertEquals(direct.objective(), result.getValue(), allowed, "seed " + seed);
        optimal++;
      }
    }
    assertTrue(optimal >= 200, optimal + " optimal");
  }

  /** Indefinite, with short rows that are tight at a point of thirds, and ranges tiny to huge. */
  private static ExpressionsBasedModel random(int seed) {
    Random random = new Random(seed * 7919L);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    int n = 2 + random.nextInt(4);
    int[] thirds = new int[n];
    Expression form = model.addExpression("f").weight(1);
    for (int j = 0; j < n; j++) {
      Variable x = model.addVariable().integer(random.nextInt(3) == 0).lower(0);
      double upper = x.isInteger() ? 5 : new double[] {1e-9, 4, 4, 1e6}[random.nextInt(4)];
      x.upper(upper).weight(random.nextInt(11) - 5);
      thirds[j] = upper < 1 ? 0 : x.isInteger() ? 3 * random.nextInt(3) : random.nextInt(8);
      form.set(j, j, j == 0 ? 1 : j == 1 ? -1 : random.nextInt(7) - 3);
    }
    for (int rows = 1 + random.nextInt(4); rows > 0; rows--) {
      Expression row = model.addExpression();
      int level = random.nextInt(8) == 0 ? 1 : 0;
      for (int j : random.ints(1 + random.nextInt(3), 0, n).distinct().toArray()) {
        int factor = (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(3));
        row.set(j, 3 * factor);
        level += factor * thirds[j];
      }
      int kind = random.nextInt(3);
      row.lower(kind == 0 ? null : level).upper(kind == 1 ? null : level);
    }
    if (random.nextInt(4) == 0) {
      model.relax(true);
    }
    return model;
  }
}
