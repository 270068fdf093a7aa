package dev.gqp.engine;

import dev.gqp.control.Request;
import dev.gqp.control.Run;
import dev.gqp.control.Status;
import dev.gqp.problem.Minimiser;
import dev.gqp.problem.Problem;
import dev.gqp.problem.Tolerances;
import dev.gqp.reduce.Presolve;
import dev.gqp.reduce.Scaling;
import java.util.List;

/** Solves a problem to global optimality: reduce, scale, search block by block, and map back. */
public final class Engine {

  private Engine() {}

  public static Outcome solve(Problem problem, Request request) {
    Run run = new Run(request);
    Presolve presolve = new Presolve(problem);
    if (presolve.isInfeasible()) {
      return new Outcome(
          Status.INFEASIBLE,
          null,
          Double.POSITIVE_INFINITY,
          0,
          null,
          null,
          List.of(),
          false,
          run.counts());
    }
    Scaling scaling = Scaling.of(presolve.reduced());
    double unit = scaling.objectiveUnit();
    double floor = Tolerances.GAP_FLOOR * Math.min(1, unit);
    Blocks blocks = new Blocks(scaling.apply(presolve.reduced()), scaling, request, run);
    blocks.search(floor / unit);

    double[] rowMultipliers = blocks.polish();
    double[] best = blocks.point();
    double noise = best == null ? 0 : Tolerances.BOUND_NOISE * problem.objectiveTerms(best);
    floor = Math.max(floor, Math.min(noise, Tolerances.FORGIVEN_NOISE * unit));
    List<Minimiser> minimisers = blocks.listOptima(floor / unit);
    double[] point = blocks.point();
    double bound = unit * blocks.bound();
    double[] ray = point == null ? null : blocks.ray();
    Status status =
        run.wasStopped()
            ? Status.STOPPED
            : blocks.isTooLarge() ? Status.TOO_LARGE : Status.UNDECIDED;
    double[] multipliers = null;
    if (ray != null) {
      status = Status.UNBOUNDED;
    } else if (point == null && bound == Double.POSITIVE_INFINITY) {
      status = Status.INFEASIBLE;
    } else if (point != null) {
      double objective = unit * blocks.objective();

      if (Math.max(objective - bound, noise / 10)
          <= Math.max(floor, request.gap() * Math.abs(objective))) {
        status = Status.OPTIMAL;
        multipliers = rowMultipliers == null ? null : presolve.multipliers(point, rowMultipliers);
      } else {
        bound = Math.min(bound, objective - noise);
      }
    }
    return new Outcome(
        status,
        point,
        bound,
        floor,
        ray,
        multipliers,
        minimisers,
        blocks.listedAllOptima(),
        run.counts());
  }
}
