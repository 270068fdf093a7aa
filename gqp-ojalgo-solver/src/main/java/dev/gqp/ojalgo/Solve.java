package dev.gqp.ojalgo;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.problem.Problem;
import dev.gqp.engine.Checkpoints;
import dev.gqp.engine.Engine;
import dev.gqp.engine.Outcome;
import dev.gqp.engine.checkpoint.CheckpointFile;
import dev.gqp.engine.cluster.ClusterScope;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.ojalgo.answer.Answer;
import dev.gqp.ojalgo.answer.Verifier;
import dev.gqp.ojalgo.conflict.DeletionFilter;
import dev.gqp.ojalgo.model.Source;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.Processors;
import dev.gqp.search.portfolio.Remote;
import dev.gqp.search.portfolio.Request;
import dev.gqp.search.portfolio.Steering;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.type.context.NumberContext;

/** The steps of one solve, whatever its source: search, check, explain, report. */
record Solve(Answer answer, Report report) {

  /** Takes the context that points are to be validated in. */
  static Solve of(
      Source source,
      double @Nullable [] start,
      Settings settings,
      NumberContext validation,
      Monitor monitor) {
    refuseQuadraticRows(source, settings);
    LpSessions sessions = new LpSessions();
    double sign = source.sign();
    double cutoff = sign * settings.cutoff().orElse(sign * Double.POSITIVE_INFINITY);
    Steering steering =
        new Steering(
            settings.absoluteGap(), cutoff, settings.pool(), settings.lpChoice() == LpChoice.GLOP);
    Method method = settings.strategy() == Strategy.PLAIN ? Method.PLAIN : Method.AUTOMATIC;
    Request request =
        new Request(
            method,
            settings.gap(),
            processorsFor(settings),
            settings.allOptima(),
            start,
            monitor,
            sessions,
            steering);
    Checkpoints checkpoints =
        new Checkpoints(
            checkpointFile(source, settings),
            TimeUnit.NANOSECONDS.convert(settings.checkpointInterval()),
            request);
    Outcome outcome = Engine.solve(source.exact(), request, checkpoints);
    monitor.settle();

    Verifier verifier = new Verifier(source, validation);
    Answer answer =
        verifier.verify(outcome, settings.gap(), settings.absoluteGap()).cutOffAt(cutoff, sign);
    boolean cutOff = !answer.isProven() && answer.point() == null && sign * answer.bound() > cutoff;
    Termination termination =
        cutOff ? Termination.LISTENER : monitor.termination(outcome.status(), answer.isProven());
    List<PoolPoint> pool =
        settings.pool() == 0
            ? List.of()
            : verifier.pool(answer, outcome).stream()
                .filter(
                    one -> sign * one.objective() <= Math.max(cutoff, sign * answer.objective()))
                .limit(settings.pool())
                .map(PoolPoint::new)
                .toList();
    Conflict conflict =
        settings.conflict() && answer.state() == State.INFEASIBLE
            ? explain(source, request, monitor)
            : null;
    Report.Extras extras =
        new Report.Extras(
            pool,
            conflict,
            cutOff,
            termination == Termination.LISTENER && monitor.isAtTarget(),
            termination == Termination.UNDECIDED ? unboundedFactor(source, sessions) : null,
            checkpoints.failure().orElse(null));
    return new Solve(
        answer,
        new Report(
            answer,
            termination,
            outcome.counts(),
            monitor.elapsed(),
            lpSolver(sessions),
            source,
            extras));
  }

  /**
   * Beside quadratic rows, the name of a variable in a product that the rows give no finite range.
   */
  private static @Nullable String unboundedFactor(Source source, LpSessions sessions) {
    Problem problem = source.problem();
    if (!problem.hasQuadraticRows()) {
      return null;
    }
    Region ranges =
        Propagation.rangesOf(
            problem, new Effort(new Run((faces, hasPoint) -> false, sessions), () -> false));
    BitSet factors = source.exact().factorsOfRows();
    return IntStream.range(0, problem.variables())
        .filter(j -> (factors.get(j) || problem.isQuadratic(j)) && !ranges.isBounded(j))
        .mapToObj(source::name)
        .findFirst()
        .orElse(null);
  }

  /** Both enumerate faces, which a quadratic row does not have. */
  private static void refuseQuadraticRows(Source source, Settings settings) {
    boolean plain = settings.strategy() == Strategy.PLAIN;
    if (source.problem().hasQuadraticRows() && (plain || settings.allOptima() > 0)) {
      throw new IllegalArgumentException(
          "Constraint '%s' is quadratic, and %s needs linear constraints"
              .formatted(
                  source.name(source.problem().coordinates()),
                  plain ? "the plain strategy" : "a list of all optima"));
    }
  }

  private static Processors processorsFor(Settings settings) {
    Remote remote = ClusterScope.remote();
    if (remote != null) {
      refuseEnumeration(settings, "A cluster");
    }
    return new Processors(remote == null ? settings.threads() : 1, remote);
  }

  private static @Nullable CheckpointFile checkpointFile(Source source, Settings settings) {
    if (settings.checkpoint().isPresent()) {
      refuseEnumeration(settings, "A checkpoint");
    }
    return settings
        .checkpoint()
        .map(
            path ->
                new CheckpointFile(
                    path, source.exact().variables(), source.fingerprint(), source.sign() < 0))
        .orElse(null);
  }

  /** Their state is more than open nodes and a best point. */
  private static void refuseEnumeration(Settings settings, String feature) {
    if (settings.strategy() == Strategy.PLAIN || settings.allOptima() > 0) {
      throw new IllegalArgumentException(
          feature
              + " cannot be used with "
              + (settings.allOptima() > 0 ? "a list of all optima" : "the plain strategy"));
    }
  }

  /** The filter's points are none of the model's, so the monitor is asked only about limits. */
  private static Conflict explain(Source source, Request solved, Monitor monitor) {
    Request request =
        new Request(
            Method.AUTOMATIC,
            solved.gap(),
            solved.processors(),
            0,
            null,
            (faces, hasPoint) -> monitor.shouldStop(faces, false),
            solved.sessions(),
            solved.bare().steering());
    Conflict conflict = new Conflict(DeletionFilter.of(source, request));
    monitor.settle();
    return conflict;
  }

  private static LpSolver lpSolver(LpSessions sessions) {
    if (!sessions.anyOpened()) {
      return LpSolver.NONE;
    }
    return sessions.fellBack() ? LpSolver.OJALGO : LpSolver.GLOP;
  }
}
