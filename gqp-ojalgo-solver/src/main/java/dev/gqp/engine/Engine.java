package dev.gqp.engine;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Status;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.presolve.FarLimits;
import dev.gqp.presolve.ObjectiveRows;
import dev.gqp.search.portfolio.Request;
import dev.gqp.search.tree.Auditor;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem to global optimality. That is one {@link Pass}, unless the problem has limits
 * that are better left out, or no point that meets its rows exactly.
 */
public final class Engine {
  /** The shares of the tolerance at which a problem without an exact point is solved, in turn. */
  private static final double[] TOLERATED_SHARES = {0.01, 0.1, 0.8};

  private final Request request;
  private final Run run;
  private final Reporter reporter;

  private final PassInputs inputs;

  private Engine(PassInputs inputs) {
    this.inputs = inputs;
    request = inputs.request();
    run = inputs.run();
    reporter = inputs.reporter();
  }

  public static Outcome solve(Problem problem, Request request) {
    return solve(problem, request, Checkpoints.none(request));
  }

  /** Goes on from a checkpoint, and saves one however the solve ends. */
  public static Outcome solve(Problem problem, Request request, Checkpoints checkpoints) {
    Run run = new Run(request.supervisor(), request.sessions(), request.steering().sessionsOnly());
    PassInputs inputs =
        new PassInputs(request, run, new Reporter(request.supervisor(), run), checkpoints);
    try {
      Resumption.finishSearch(problem, inputs);
      double[] saved = checkpoints.point();
      Engine engine = new Engine(saved == null ? inputs : inputs.withStart(saved));
      Outcome outcome = engine.withoutObjectiveRows(problem);
      return Resumption.atLeastAsSaved(
          problem, outcome != null ? outcome : engine.withAllRows(problem), inputs);
    } finally {
      checkpoints.save();
    }
  }

  /** The outcome with such rows in the objective, if that is also the problem's own. */
  private @Nullable Outcome withoutObjectiveRows(Problem problem) {
    ObjectiveRows rows = ObjectiveRows.of(problem);
    if (rows == null || (run.supervisor() instanceof Auditor && rows.limitsCarriers())) {
      return null;
    }
    reporter.restoreBy(rows::restore);
    Outcome reduced = withAllRows(rows.reduced());
    reporter.restoreBy(point -> point);
    double[] found = reduced.point();
    double[] ray = reduced.ray();
    double[] multipliers = reduced.multipliers();
    if (found == null) {
      return reduced;
    }
    double[] point = rows.restore(ray == null ? found : rows.pastTheCrest(found, ray));
    if (point == null || (ray != null && rows.limitsCarriers())) {
      return run.wasStopped()
          ? new Outcome.Open(Status.STOPPED, reporter.best(), reduced.bound(), run.counts())
          : null;
    }
    List<double[]> pool =
        reduced.pool().stream().map(rows::restore).filter(Objects::nonNull).toList();
    if (ray != null) {
      return new Outcome.Unbounded(point, rows.restoreRay(point, ray), run.counts());
    } else if (reduced.status() != Status.OPTIMAL) {
      return new Outcome.Open(
          reduced.status(), point, reduced.bound(), reduced.floor(), pool, run.counts());
    }
    double[] restored = multipliers == null ? null : rows.restoreMultipliers(multipliers);
    return new Outcome.Optimal(
        point,
        reduced.bound(),
        reduced.floor(),
        restored,
        Outcome.Listing.NONE,
        pool,
        run.counts());
  }

  private Outcome withAllRows(Problem problem) {
    Outcome outcome = withoutFarLimits(problem);
    return outcome != null ? outcome : withinTolerance(problem, inputs.withStart(bestStart()));
  }

  private double @Nullable [] bestStart() {
    double[] best = reporter.best();
    return best != null ? best : request.start();
  }

  /** The outcome without the far limits, if that is also the problem's own. */
  private @Nullable Outcome withoutFarLimits(Problem problem) {
    Problem open = FarLimits.dropped(problem);
    double[] start = request.start();
    if (open == null
        || request.maxOptima() > 0
        || (start != null && !FarLimits.holdAt(problem, open, start))) {
      return null;
    }
    reporter.countOnly(point -> FarLimits.holdAt(problem, open, point));
    Outcome outcome = withinTolerance(open, inputs);
    reporter.countOnly(point -> true);
    double[] point = outcome.point();
    boolean holds = point == null || FarLimits.holdAt(problem, open, point);
    return switch (outcome.status()) {
      case OPTIMAL, INFEASIBLE -> holds ? outcome : null;
      case STOPPED, CUT_OFF ->
          holds
              ? outcome
              : new Outcome.Open(outcome.status(), reporter.best(), outcome.bound(), run.counts());
      // A finite bound shows that the far limits are not what holds the objective.
      case UNDECIDED ->
          holds && Double.isFinite(outcome.bound()) && FarLimits.blurValues(problem, open)
              ? outcome
              : null;
      case UNBOUNDED, TOO_LARGE -> null;
    };
  }

  private Outcome withinTolerance(Problem problem, PassInputs asked) {
    Outcome exact = Pass.solve(problem, asked);
    boolean pointless = exact.status() == Status.INFEASIBLE || exact.status() == Status.UNDECIDED;
    // An auditor keeps no point, so its absence says nothing.
    boolean audited = run.supervisor() instanceof Auditor;
    return exact.point() == null && pointless && !audited ? widened(problem, exact) : exact;
  }

  /** INFEASIBLE must rule out every point that could be returned, as where data were rounded. */
  private Outcome widened(Problem problem, Outcome exact) {
    Problem wide;
    try {
      wide = Widening.full(problem, new Effort(run, () -> false));
    } catch (Stopped stopped) {
      return open(exact);
    }
    if (wide == null) {
      return exact;
    }
    int n = problem.variables();
    Problem search = wide.withObjective(new SparseMatrix.Builder().build(n, n), new double[n], 0);
    Outcome probe = Pass.solve(search, inputs.bare());
    double[] near = probe.point();
    if (near == null) {
      return probe.status() == Status.INFEASIBLE ? probe : open(exact);
    }
    if (!Widening.hasRoundedData(problem)) {
      // The data mean what they say, so a point that only nearly meets them is a poor answer.

      return open(exact);
    }
    for (double share : TOLERATED_SHARES) {
      Problem tolerant = Widening.at(problem, near, share);
      Outcome outcome =
          tolerant == null ? exact : Pass.solve(tolerant, inputs.withoutCheckpoints());
      if (outcome.point() != null) {
        return outcome;
      }
    }
    return open(exact);
  }

  private Outcome open(Outcome exact) {
    double bound = exact.status() == Status.INFEASIBLE ? Double.NEGATIVE_INFINITY : exact.bound();
    return new Outcome.Open(
        run.wasStopped() ? Status.STOPPED : Status.UNDECIDED, null, bound, run.counts());
  }
}
