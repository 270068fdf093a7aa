package dev.gqp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.ConstraintType;
import org.ojalgo.optimisation.Optimisation.Result;
import org.ojalgo.optimisation.Optimisation.Sense;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.type.keyvalue.EntryPair;
import org.ojalgo.type.keyvalue.EntryPair.KeyedPrimitive;

class DualsTest {
  private static final int N = 5;
  private static final BigDecimal STEP = new BigDecimal("1e-6");

  /** Every kind of row and of bound around an interior point, in general position. */
  private static ExpressionsBasedModel random(ExpressionsBasedModel model, long seed) {
    Random random = new Random(seed);
    Expression form = model.addExpression("f").weight(Math.pow(10, random.nextInt(4)));
    for (int i = 0; i < N; i++) {
      form.set(
          model.addVariable().lower(i == 0 ? 0.1 : -1).upper(i == 0 ? 0.1 : 2),
          random.nextGaussian());
      for (int j = 0; j <= i; j++) {
        form.set(i, j, random.nextGaussian());
      }
    }
    List<Expression> rows =
        List.of(
            model.addExpression().level(0.1),
            model.addExpression().upper(1),
            model.addExpression().lower(-100),
            model.addExpression().lower(-1).upper(1));
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < N; j++) {
        rows.get(i).set(j, (i == 2 ? 100 : 1) * random.nextGaussian());
      }
    }
    return model;
  }

  private static double[] gradient(Expression expression, Result x) {
    double[] gradient = new double[N];
    expression
        .getLinearEntrySet()
        .forEach(t -> gradient[t.getKey().index] += t.getValue().doubleValue());
    for (var term : expression.getQuadraticEntrySet()) {
      double factor = term.getValue().doubleValue();
      gradient[term.getKey().row] += factor * x.doubleValue(term.getKey().column);
      gradient[term.getKey().column] += factor * x.doubleValue(term.getKey().row);
    }
    return gradient;
  }

  private static double valueOf(ModelEntity<?> entity, Result x) {
    return entity instanceof Expression row
        ? row.evaluate(x).doubleValue()
        : x.doubleValue(((Variable) entity).getIndex().index);
  }

  private static double dualOf(Result result, String name) {
    return result.getDualValues().stream()
        .filter(dual -> dual.getKey().left().getName().equals(name))
        .mapToDouble(KeyedPrimitive::doubleValue)
        .sum();
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void meetTheKktConditions(Sense sense) {
    double sign = sense == Sense.MIN ? 1 : -1;
    for (int seed = 0; seed < 60; seed++) {
      ExpressionsBasedModel model = random(Optimisation.newEnvironment().newModel(), seed);
      Result result = sense.solve(model, SolverGQP.INTEGRATION);
      double tolerance = 1e-7 * model.getExpression("f").getContributionWeight().doubleValue();
      double[] reduced = gradient(model.objective(), result);
      double[] fromBounds = new double[N];
      for (KeyedPrimitive<EntryPair<ModelEntity<?>, ConstraintType>> dual :
          result.getDualValues()) {
        ModelEntity<?> entity = dual.getKey().left();
        boolean lower = dual.getKey().right() == ConstraintType.LOWER;
        double limit = (lower ? entity.getLowerLimit() : entity.getUpperLimit()).doubleValue();
        assertTrue(dual.doubleValue() >= 0 || entity.isEqualityConstraint());
        assertEquals(0, dual.doubleValue() * (valueOf(entity, result) - limit), tolerance);
        double pull = sign * (lower ? -1 : 1) * dual.doubleValue();
        if (entity instanceof Expression row) {
          double[] normal = gradient(row, result);
          for (int j = 0; j < N; j++) {
            reduced[j] += pull * normal[j];
          }
        } else {
          fromBounds[((Variable) entity).getIndex().index] -= pull;
        }
      }
      fromBounds[0] = reduced[0];
      assertArrayEquals(reduced, fromBounds, tolerance, "seed " + seed);
      assertArrayEquals(
          reduced, result.getReducedGradient().orElseThrow().get().toRawCopy1D(), tolerance);
    }
  }

  @ParameterizedTest
  @EnumSource(Sense.class)
  void matchFiniteDifferences(Sense sense) {
    double sign = sense == Sense.MIN ? 1 : -1;
    for (int seed = 0; seed < 15; seed++) {
      ExpressionsBasedModel model = random(SolverGQP.newModel(), seed);
      Result result = sense.solve(model, SolverGQP.INTEGRATION);
      double tolerance = 1e-3 * model.getExpression("f").getContributionWeight().doubleValue();
      for (Expression row : model.constraints().toList()) {
        double price = 0;
        for (var dual : result.getDualValues()) {
          if (dual.getKey().left().equals(row)) {
            price += (dual.getKey().right() == ConstraintType.LOWER ? 1 : -1) * dual.doubleValue();
          }
        }
        assertEquals(slope(model, sense, row, result), sign * price, tolerance);
      }
      for (Variable variable : model.getVariables()) {
        double reduced =
            result.getReducedGradient().orElseThrow().get().doubleValue(model.indexOf(variable));
        assertEquals(slope(model, sense, variable, result), reduced, tolerance);
      }
    }
  }

  /** The rate at which the optimum changes as both limits of an entity move up. */
  private static double slope(
      ExpressionsBasedModel model, Sense sense, ModelEntity<?> entity, Result result) {
    entity.shift(STEP);
    double moved = SolverGQP.solve(model, sense).objective();
    entity.shift(STEP.negate());
    return (moved - result.getValue()) / STEP.doubleValue();
  }

  @ParameterizedTest
  @EnumSource(
      value = ConstraintType.class,
      names = {"LOWER", "UPPER", "EQUALITY"})
  void haveTheSignsOfTheBuiltInSolver(ConstraintType type) {
    for (Sense sense : Sense.values()) {
      ExpressionsBasedModel model = Optimisation.newEnvironment().newModel();
      Variable x = model.addVariable();
      Variable y = model.addVariable();
      model.addExpression().weight(sense == Sense.MIN ? 1 : -1).set(x, x, 1).set(y, y, 1);
      Double level = type == ConstraintType.UPPER ? -2.0 : 2.0;
      Expression row = model.addExpression("row").set(x, 1).set(y, 1);
      row.lower(type.isLower() ? level : null).upper(type.isUpper() ? level : null);
      Result builtIn = sense.solve(model);
      Result ours = sense.solve(model, SolverGQP.INTEGRATION);
      assertEquals(dualOf(builtIn, "row"), dualOf(ours, "row"), 1e-9);
      assertEquals(type, ours.getDualValues().get(0).getKey().right());
      assertEquals(dualOf(ours, "row"), ours.getDualSolution().orElseThrow().get().doubleValue(0));
    }
  }

  @Test
  void stayOnARowThatPresolveCopiedIntoBounds() {
    ExpressionsBasedModel model = Models.dome(Optimisation.newEnvironment().newModel(), 10);
    assertEquals(6, dualOf(model.minimise(SolverGQP.INTEGRATION), "sum"), 1e-9);
    model = Models.parabola(Optimisation.newEnvironment().newModel());
    model.addExpression("cap").set(0, 2).upper(3);
    assertEquals(1.5, dualOf(model.minimise(SolverGQP.INTEGRATION), "cap"), 1e-9);
  }
}
