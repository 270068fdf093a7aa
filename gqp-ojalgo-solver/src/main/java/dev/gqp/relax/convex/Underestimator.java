package dev.gqp.relax.convex;

import dev.gqp.convex.simplex.Objective;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.problem.OnOff;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.List;

/**
 * The convex function f(x) − ½ Σ dⱼ(xⱼ − lⱼ)(uⱼ − xⱼ) on a region. A variable that is switched off
 * inside its range has a known error there, which is refunded in step with its switch. So only the
 * variables that are on pay for the shift.
 */
final class Underestimator {
  final Objective objective;

  /** What the objective lacks of the function. */
  final double constant;

  private final Region region;
  private final Problem problem;
  private final double[] d;
  private final List<OnOff> switched;
  private final double[] refunds;

  Underestimator(Region region, Shift shift, List<OnOff> switched) {
    this.region = region;
    this.switched = switched;
    problem = region.problem();
    d = shift.diagonal();
    double[] cost = problem.cost().clone();
    double sum = problem.constant();
    for (int j = 0; j < d.length; j++) {
      cost[j] -= d[j] == 0 ? 0 : 0.5 * d[j] * (region.lower()[j] + region.upper()[j]);
      sum += d[j] == 0 ? 0 : 0.5 * d[j] * region.lower()[j] * region.upper()[j];
    }
    refunds = new double[switched.size()];
    for (int k = 0; k < refunds.length; k++) {
      OnOff pair = switched.get(k);
      refunds[k] = d[pair.variable()] > 0 ? Math.max(0, error(pair.variable(), pair.held())) : 0;
      double slope = refunds[k] * (pair.off() - pair.on(problem));
      cost[pair.binary()] += slope;
      sum -= slope * pair.on(problem);
    }
    objective = new Objective(shift.hessian(), cost);
    constant = sum;
  }

  /**
   * The function at a point.
   *
   * @param terms the size that the value's rounding is relative to
   * @param errors how far each variable puts it from f
   */
  record Value(double value, double terms, double[] errors) {}

  /** Computed from f, since the objective's own terms cancel on a narrow range. */
  Value at(double[] x) {
    CompensatedSum value = new CompensatedSum();
    value.add(problem.objective(x));
    double terms = problem.objectiveTerms(x);
    double[] errors = new double[d.length];
    for (int j = 0; j < d.length; j++) {
      value.add(-error(j, x[j]));
      errors[j] = Math.abs(error(j, x[j]));
      terms += errors[j];
    }
    for (int k = 0; k < refunds.length; k++) {
      OnOff pair = switched.get(k);
      double refund = refunds[k] * Math.abs(x[pair.binary()] - pair.on(problem));
      value.add(refund);
      terms += refund;
      errors[pair.variable()] = Math.max(0, errors[pair.variable()] - refund);
    }
    return new Value(value.value(), terms, errors);
  }

  /** For each coordinate, the curvature that was added to it and not refunded. */
  double[] addedCurvature() {
    double[] added = new double[problem.coordinates()];
    Arrays.setAll(added, j -> j < d.length ? Math.max(0, d[j]) : 0);
    for (int k = 0; k < refunds.length; k++) {
      if (refunds[k] > 0) {
        added[switched.get(k).variable()] = 0;
      }
    }
    return added;
  }

  private double error(int j, double value) {
    return d[j] == 0 ? 0 : 0.5 * d[j] * (value - region.lower()[j]) * (region.upper()[j] - value);
  }
}
