package dev.gqp.engine;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Status;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.presolve.Presolve;
import dev.gqp.presolve.Scaling;
import dev.gqp.search.portfolio.Request;
import java.util.Objects;

/** One solve of a problem as it stands: reduce, scale, search block by block, and map back. */
final class Pass {
  private final Problem problem;
  private final Request request;
  private final Run run;
  private final Presolve presolve;
  private final double unit;
  private final double absoluteGap;
  private final BlockSearch blocks;

  private Pass(Problem problem, Presolve presolve, PassInputs inputs) {
    this.problem = problem;
    this.presolve = presolve;
    request = inputs.request();
    run = inputs.run();
    Scaling scaling = Scaling.of(presolve.reduced());
    unit = scaling.objectiveUnit();
    absoluteGap = request.absoluteGap();
    blocks = new BlockSearch(scaling.apply(presolve.reduced()), scaling, inputs);
    if (!run.wasStopped()) {
      inputs.checkpoints().follow(blocks);
    }
  }

  /** Here INFEASIBLE means only that no point meets the rows exactly. */
  static Outcome solve(Problem problem, PassInputs inputs) {
    Presolve presolve = Presolve.ofLimits(problem, new Effort(inputs.run(), () -> false));
    return presolve.isInfeasible()
            || inputs.checkpoints().earlierBound() == Double.POSITIVE_INFINITY
        ? new Outcome.Infeasible(inputs.run().counts())
        : new Pass(problem, presolve, inputs).solve();
  }

  private Outcome solve() {
    double floor = blocks.leastFloor();
    blocks.search();
    narrowGap(floor);
    double[] rowMultipliers = blocks.polish();
    double noise = noise();
    floor = Math.max(floor, blurs(noise) ? 0 : Math.min(noise, Tolerances.FORGIVEN_NOISE * unit));
    Outcome.Listing listing = blocks.listOptima(floor / unit);
    double[] point = blocks.point();
    if (point != null) {
      // A limit that a row implies was dropped, and the row holds only to its tolerance.
      Vectors.clampAll(point, problem.lower(), problem.upper());
    }
    Status status = verdict(point != null, floor, noise);
    double bound = unit * blocks.bound();
    if (status == Status.INFEASIBLE) {
      return new Outcome.Infeasible(run.counts());
    } else if (point == null) {
      return new Outcome.Open(status, null, bound, run.counts());
    }
    return switch (status) {
      case UNBOUNDED ->
          new Outcome.Unbounded(point, Objects.requireNonNull(blocks.ray()), run.counts());
      case OPTIMAL ->
          new Outcome.Optimal(
              point,
              bound,
              floor,
              rowMultipliers == null ? null : presolve.multipliers(point, rowMultipliers),
              listing,
              blocks.pool(),
              run.counts());
      default ->
          new Outcome.Open(
              status,
              point,
              Math.min(bound, unit * blocks.objective() - noise),
              floor,
              blocks.pool(),
              run.counts());
    };
  }

  /**
   * A big-M can make the typical term, and with it the floor, far larger than any term at the
   * optimum. If the value is clearly not zero, the search goes on to the floor that those deserve.
   */
  private void narrowGap(double floor) {
    double[] best = blocks.point();
    double value = unit * blocks.objective();
    double deserved = best == null ? floor : Tolerances.GAP_FLOOR * problem.objectiveTerms(best);
    double gap = value - unit * blocks.bound();
    if (deserved < floor
        && gap > absoluteGap
        && Tolerances.SMALL * Math.abs(value) > floor
        && gap <= floor
        && gap > Math.max(deserved, request.gap() * Math.abs(value))) {
      blocks.prove(deserved / unit);
    }
  }

  /** What rounding can hide of the objective at the best point. */
  private double noise() {
    double[] best = blocks.point();
    return best == null ? 0 : Tolerances.BOUND_NOISE * problem.objectiveTerms(best);
  }

  /** Rounding excuses a value that is zero for all one can tell, but no wrong digits of another. */
  private boolean blurs(double noise) {
    double value = Math.abs(unit * blocks.objective());
    return noise > Tolerances.RIVAL_ACCURACY * value
        && Tolerances.BOUND_NOISE * value > Tolerances.CERTAIN * noise;
  }

  private Status verdict(boolean hasPoint, double floor, double noise) {
    double objective = unit * blocks.objective();
    double bound = unit * blocks.bound();
    if (hasPoint && blocks.ray() != null) {
      return Status.UNBOUNDED;
    } else if (!hasPoint && bound == Double.POSITIVE_INFINITY) {
      return Status.INFEASIBLE;
    } else if (hasPoint
        && Math.max(objective - bound, noise / 10)
            <= Math.max(Math.max(floor, absoluteGap), request.gap() * Math.abs(objective))) {
      return Status.OPTIMAL;
    } else if (hasPoint && bound > request.steering().cutoff()) {
      return Status.CUT_OFF;
    } else if (run.wasStopped()) {
      return Status.STOPPED;
    }
    return blocks.isTooLarge() ? Status.TOO_LARGE : Status.UNDECIDED;
  }
}
