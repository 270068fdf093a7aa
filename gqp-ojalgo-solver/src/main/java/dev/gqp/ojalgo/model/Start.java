package dev.gqp.ojalgo.model;

import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Feasibility;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.structure.Access1D;

/**
 * A user's starting point that is feasible. It is judged on the constraints alone, since a solve
 * may stop before there is a translation.
 *
 * @param tight the names of the variables, then of the expressions, that are at a limit
 */
public record Start(double[] point, List<String> tight) {

  /** The given point, or else the variables' values; null if there is none or it is infeasible. */
  public static @Nullable Start of(ExpressionsBasedModel model, @Nullable Access1D<?> given) {
    double[] values = Translation.startFrom(given, model.getVariables());
    if (values == null) {
      return null;
    }
    ExactProblem constraints = Translation.constraintsOf(model);
    double[] point = constraints.clamped(values);
    if (!Feasibility.holds(constraints, point)) {
      return null;
    }
    List<String> names =
        Stream.concat(model.getVariables().stream(), Translation.rowsOf(model).stream())
            .map(entity -> entity.getName())
            .toList();
    List<String> tight =
        IntStream.range(0, names.size())
            .filter(
                k ->
                    Feasibility.touches(constraints, k, false, point)
                        || Feasibility.touches(constraints, k, true, point))
            .mapToObj(names::get)
            .filter(name -> !Helper.isOne(name))
            .toList();
    return new Start(point, tight);
  }

  /** The value of an expression at the point. */
  public double valueOf(Expression expression) {
    return expression.evaluate(decimalsOf(point)).doubleValue();
  }

  private static Access1D<BigDecimal> decimalsOf(double[] point) {
    return Access1D.wrap(
        Arrays.stream(point).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new));
  }
}
