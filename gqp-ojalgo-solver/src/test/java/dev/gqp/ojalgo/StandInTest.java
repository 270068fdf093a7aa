package dev.gqp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * After {@code register()}, a solve by another solver leaves no trace but the variables' values.
 */
class StandInTest {
  private final ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final Variable x = model.addVariable("x").lower(0).upper(10);
  private final Variable y = model.addVariable("y").lower(0).upper(10);
  private final Expression gain = model.addExpression("gain").weight(1).set(x, 1).set(y, 2);
  private final Expression sum = model.addExpression("sum").set(x, 1).set(y, 1).upper(10);

  @BeforeEach
  void register() {
    SolverGQP.register();
  }

  @AfterEach
  void restore() {
    ExpressionsBasedModel.clearIntegrations();
    ExpressionsBasedModel.resetPresolvers();
  }

  private static void assertOptimal(double value, Result result) {
    assertEquals(State.OPTIMAL, result.getState());
    assertEquals(value, result.getValue(), 1e-6);
  }

  /** With x + y ≤ 10 the maximum is 40.25. */
  private Result withProduct() {
    gain.set(x, y, 1);
    return model.maximise();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theObjectiveKeepsItsWeight(boolean forced) {
    assertOptimal(20, forced ? model.maximise(LinearSolver.INTEGRATION) : model.maximise());
    assertOptimal(40.25, withProduct());
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "integer", "convex"})
  void boundsAreNotTightened(String kind) {
    sum.upper(3);
    x.integer(kind.equals("integer"));
    gain.set(x, x, kind.equals("convex") ? -1 : 0);
    assertOptimal(6, model.maximise());
    sum.upper(10);
    x.relax();
    gain.set(x, x, 0);
    assertOptimal(40.25, withProduct());
  }

  @Test
  void aRowIsNotDropped() {
    sum.upper(20);
    assertOptimal(30, model.maximise());
    sum.upper(10);
    assertOptimal(20, model.maximise());
    assertOptimal(40.25, withProduct());
  }

  @Test
  void anUnusedVariableIsNotFixed() {
    Variable z = model.addVariable("z").lower(-1).upper(2);
    assertEquals(0, model.maximise().doubleValue(2));
    assertEquals(0, model.maximise().doubleValue(2));
    gain.set(z, z, 1);
    assertOptimal(24, model.maximise());
  }

  @Test
  void aNewVariableIsNotJudgedByAnEarlierSense() {
    assertOptimal(0, model.minimise());
    model.addVariable("z").upper(5).weight(1);
    assertOptimal(25, model.maximise());
    assertOptimal(45.25, withProduct());
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows", "crossed row", "crossed bounds", "all fixed"})
  void infeasibilityIsNotRemembered(String cause) {
    switch (cause) {
      case "rows" -> sum.upper(-1);
      case "crossed row" -> sum.lower(11);
      case "crossed bounds" -> x.lower(11);
      default -> model.getVariables().forEach(variable -> variable.level(10));
    }
    assertEquals(State.INFEASIBLE, model.maximise().getState());
    sum.lower(null).upper(10);
    model.getVariables().forEach(variable -> variable.lower(0));
    assertOptimal(40.25, withProduct());
  }

  @Test
  void anIntegerRowIsNotRounded() {
    model.getVariables().forEach(Variable::integer);
    sum.upper(10.5);
    assertOptimal(20, model.maximise());
    model.relax(true);
    assertEquals(State.OPTIMAL, model.maximise().getState());
    sum.set(x, 1.05).set(y, 1.05);
    assertOptimal(40.25, withProduct());
  }

  @Test
  void anInfeasibilityFromBeforeRegisteringIsRefusedOnceItIsFalse() {
    SolverGQP.unregister();
    sum.lower(21).upper(null);
    withProduct();
    SolverGQP.register();
    assertEquals(State.INFEASIBLE, model.maximise().getState());
    sum.lower(null);
    String cause = assertThrows(IllegalStateException.class, model::maximise).getMessage();
    assertTrue(cause.contains("presolve once found this model INFEASIBLE"), cause);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anotherIntegrationKeepsItsModels(boolean ahead) {
    List<Boolean> built = new ArrayList<>();
    ExpressionsBasedModel.clearIntegrations();
    if (!ahead) {
      SolverGQP.register();
    }
    ExpressionsBasedModel.addIntegration(
        LinearSolver.INTEGRATION.withOptionsModifier(options -> built.add(true)));
    SolverGQP.register();
    assertOptimal(20, model.maximise());
    assertOptimal(40.25, withProduct());
    assertEquals(1, built.size());
  }

  @Test
  void noDetourStaysForcedOnTheModel() {
    model.maximise(LinearSolver.INTEGRATION);
    assertSame(LinearSolver.INTEGRATION, new Rehearsal(model).choice());
    withProduct();
    assertSame(SolverGQP.INTEGRATION, new Rehearsal(model).choice());
  }

  @Test
  void theResultsAreThoseOfOjAlgoAlone() {
    Set<State> states = EnumSet.noneOf(State.class);
    for (int seed = 0; seed < Integer.getInteger("trials", 600); seed++) {
      SolverGQP.unregister();
      ExpressionsBasedModel stock = random(seed);
      Result expected = Sense.MIN.solve(stock);
      SolverGQP.register();
      ExpressionsBasedModel guarded = random(seed);
      Result result = Sense.MIN.solve(guarded);
      assertEquals(describe(stock, expected), describe(guarded, result), "seed " + seed);
      for (var dual : result.getDualValues()) {
        if (dual.getKey().left() instanceof Expression row) {
          assertSame(guarded.getExpression(row.getName()), row);
        }
      }
      states.add(result.getState());
    }
    assertTrue(
        states.containsAll(
            Set.of(State.OPTIMAL, State.DISTINCT, State.INFEASIBLE, State.UNBOUNDED)),
        states.toString());
  }

  private static List<Object> describe(ExpressionsBasedModel solved, Result result) {
    return List.of(
        result.getState(),
        result.getValue(),
        IntStream.range(0, result.size()).mapToObj(j -> plain(result.get(j))).toList(),
        solved.getVariables().stream().map(variable -> plain(variable.getValue())).toList(),
        result.getDualValues().stream()
            .map(
                dual -> dual.getKey().left().getName() + dual.getKey().right() + dual.doubleValue())
            .toList(),
        result.getDualSolution().map(duals -> duals.get().asList().toString()),
        result.getReducedGradient().map(costs -> costs.get().asList().toString()));
  }

  private static String plain(BigDecimal value) {
    return value == null ? "none" : value.stripTrailingZeros().toString();
  }

  /** Linear, integer or convex, with short rows in thirds, and variables that are fixed or idle. */
  private static ExpressionsBasedModel random(int seed) {
    Random random = new Random(seed * 7919L);
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.integer(IntegerStrategy.newConfigurable().withParallelism(() -> 1));
    int n = 1 + random.nextInt(6);
    Expression form = model.addExpression("f").weight(2);
    for (int j = 0; j < n; j++) {
      Variable variable = model.addVariable().lower(-random.nextInt(3));
      variable.integer(seed % 3 == 1 && random.nextBoolean());
      variable.upper(seed % 3 == 0 && random.nextInt(4) == 0 ? null : random.nextInt(9));
      if (random.nextInt(5) > 0) {
        form.set(j, random.nextGaussian()).set(j, j, seed % 3 == 2 ? 1 + random.nextInt(3) : 0);
      }
    }
    for (int rows = random.nextInt(4); rows > 0; rows--) {
      Expression row = model.addExpression();
      random.ints(1 + random.nextInt(4), 0, n).forEach(j -> row.set(j, 3 + 3 * random.nextInt(3)));
      double level = random.nextInt(20) / 2.0;
      int kind = random.nextInt(4);
      row.lower(kind < 2 ? null : level).upper(kind == 2 ? null : level);
    }
    return model;
  }
}
