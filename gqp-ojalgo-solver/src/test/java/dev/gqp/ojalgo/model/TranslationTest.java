package dev.gqp.ojalgo.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.problem.Problem;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.SolverGQP;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Variable;

class TranslationTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final ExpressionsBasedModel model = Optimisation.newEnvironment().newModel();
  private final Variable x = model.addVariable("x");
  private final Variable y = model.addVariable("y");

  private Problem problem() {
    return Translation.of(model, Sense.MIN).problem();
  }

  private void assertRefused(String cause) {
    String message = assertThrows(IllegalArgumentException.class, this::problem).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void sumsWeightedExpressionsAndBothOrdersOfAProduct() {
    x.weight(1);
    model.addExpression("a").weight(2).set(x, x, 3).set(x, y, 1).set(y, 4);
    model.addExpression("b").weight(-1).set(y, x, 5).set(x, 2);
    Problem problem = Translation.of(model, Sense.MAX).problem();
    assertArrayEquals(new double[][] {{-12, 3}, {3, 0}}, problem.hessian().toDense());
    assertArrayEquals(new double[] {1, -8}, problem.cost());
  }

  @Test
  void keepsTheConstantOfAParsedModel() {
    String mps =
        """
        NAME          constant
        ROWS
         N  cost
        COLUMNS
            x         cost               1.0
        RHS
            rhs       cost              -5.0
        ENDATA
        """;
    ExpressionsBasedModel parsed =
        ExpressionsBasedModel.parse(
            new ByteArrayInputStream(mps.getBytes(StandardCharsets.UTF_8)),
            ExpressionsBasedModel.FileFormat.MPS);
    parsed.limitObjective(null, BigDecimal.valueOf(7));
    Problem problem = Translation.of(parsed, Sense.MIN).problem();
    assertEquals(5, problem.constant());
    assertEquals(2, problem.upper()[1]);
  }

  @Test
  void treatsHugeLimitsAsAbsent() {
    x.lower(-1e30).upper(Double.valueOf(INFINITY));
    y.lower(1e20).upper(Double.MAX_VALUE);
    model.addExpression("no limit").set(x, x, 1).upper(1e30);
    assertArrayEquals(new double[] {-INFINITY, 1e20}, problem().lower());
    assertArrayEquals(new double[] {INFINITY, INFINITY}, problem().upper());
  }

  @Test
  void keepsLimitsBelowTenToTheTwentyButForABoxedInfinity() {
    x.lower(Double.valueOf(-INFINITY)).upper(1e19).weight(1);
    y.lower(-9.3e18).upper(1e20);
    assertArrayEquals(new double[] {-INFINITY, -9.3e18}, problem().lower());
    assertArrayEquals(new double[] {1e19, INFINITY}, problem().upper());
    Report report = SolverGQP.solve(model, Sense.MAX);
    assertEquals(Optimisation.State.OPTIMAL, report.state());
    assertEquals(1e19, report.objective());
  }

  @Test
  void roundsIntegerLimitsOutwardWhereDoublesSkipWholeNumbers() {
    x.integer().lower(-(1L << 53) - 1).upper((1L << 53) + 1);
    y.integer().lower((1L << 53) + 3).upper(1e19);
    assertArrayEquals(new double[] {-0x1p53 - 2, 0x1p53 + 2}, problem().lower());
    assertArrayEquals(new double[] {0x1p53 + 2, 1e19}, problem().upper());
  }

  @Test
  void keepsARowThatPresolveDropped() {
    x.lower(0).upper(1).weight(1);
    y.lower(0).upper(1).weight(1);
    model.addExpression("sum").set(x, 1).set(y, 1).upper(3);
    model.minimise();
    assertEquals(0, model.constraints().count());
    assertEquals(1, problem().rows());
  }

  @Test
  void leavesTheLimitsOfIntegerRowsAlone() {
    Expression row = model.addExpression("r").set(x.integer(), 2).set(y.integer(), 2).upper(3);
    assertTrue(problem().isInteger(0));
    StockCopy.of(model, model.options).minimise();
    assertEquals(3, row.getUpperLimit().doubleValue());
  }

  @Test
  void takesTheIntegersOfARelaxedModelAsContinuous() {
    x.integer().level(0.5);
    assertTrue(problem().isInteger(0));
    model.relax(true);
    assertFalse(problem().hasIntegers());
    y.integer();
    assertFalse(problem().hasIntegers());
  }

  @Test
  void startsFromTheValuesThatAreSet() {
    assertNull(Translation.of(model, Sense.MIN).startFrom(null));
    y.setValue(2);
    assertArrayEquals(
        new double[] {Double.NaN, 2}, Translation.of(model, Sense.MIN).startFrom(null));
  }

  @Test
  void refusesByName() {
    BigDecimal huge = new BigDecimal("1e400");
    model.addExpression("disc").set(x, x, huge).upper(1);
    assertRefused("Constraint 'disc': the coefficient of 'x' * 'x'");
    model.addExpression("disc").set(y, huge).upper(1);
    assertRefused("Constraint 'disc': the coefficient of 'y'");
    model.addExpression("disc").set(x, y, huge).weight(1);
    assertRefused("'x' * 'y'");
    model.removeExpression("disc");
    x.weight(huge);
    assertRefused("coefficient of 'x'");
    y.lower(huge);
    assertRefused("limit of 'y'");
  }
}
