package dev.gqp.ojalgo.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Access1D;
import org.ojalgo.type.context.NumberContext;

/**
 * A user's starting point that is feasible. It is judged on the model itself, by the test of {@code
 * model.validate}, since a solve may stop before there is a translation.
 *
 * @param tight the names of the variables, then of the expressions, that are at a limit
 */
public record Start(double[] point, List<String> tight) {

  /** The given point, or else the variables' values; null if there is none or it is infeasible. */
  public static @Nullable Start of(ExpressionsBasedModel model, @Nullable Access1D<?> given) {
    List<Variable> variables = model.getVariables();
    double[] point = Translation.startFrom(given, variables);
    if (point == null) {
      return null;
    }
    boolean[] integer = Integrality.of(model);
    NumberContext context = model.options.feasibility;
    List<String> tight = new ArrayList<>();
    for (int j = 0; j < point.length; j++) {
      Variable variable = variables.get(j);
      double value = Double.isFinite(point[j]) ? point[j] : 0;
      value = Math.max(Range.lowerOf(variable), Math.min(Range.upperOf(variable), value));
      point[j] = (integer[j] ? Math.rint(value) : value) + 0.0;
      if (!Double.isFinite(value) || !holds(variable, point[j], context, tight)) {
        return null;
      }
    }
    Access1D<BigDecimal> decimals = decimalsOf(point);
    boolean feasible =
        Translation.rowsOf(model).stream()
            .allMatch(row -> holds(row, row.evaluate(decimals).doubleValue(), context, tight));
    return feasible ? new Start(point, List.copyOf(tight)) : null;
  }

  /** The value of an expression at the point. */
  public double valueOf(Expression expression) {
    return expression.evaluate(decimalsOf(point)).doubleValue();
  }

  private static Access1D<BigDecimal> decimalsOf(double[] point) {
    return Access1D.wrap(
        Arrays.stream(point).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new));
  }

  private static boolean holds(
      ModelEntity<?> entity, double value, NumberContext context, List<String> tight) {
    double lower = Range.lowerOf(entity);
    double upper = Range.upperOf(entity);
    boolean atLower = Double.isFinite(lower) && !context.isDifferent(lower, value);
    boolean atUpper = Double.isFinite(upper) && !context.isDifferent(upper, value);
    if ((atLower || atUpper) && !Helper.isOne(entity.getName())) {
      tight.add(entity.getName());
    }
    return (atLower || value > lower) && (atUpper || value < upper);
  }
}
