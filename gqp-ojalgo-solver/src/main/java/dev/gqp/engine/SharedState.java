package dev.gqp.engine;

import dev.gqp.core.control.Run;
import dev.gqp.core.control.Status;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Refinement;
import dev.gqp.search.portfolio.Request;
import dev.gqp.search.tree.Auditor;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the passes of one solve share: the best point, and the best bound. Both are the model's own,
 * whatever problem a pass searches. It tells the supervisor of them. Thread-safe.
 */
final class SharedState {

  private static final long REPORT_NANOS = 50_000_000;

  /** A feasible point and the model's objective there, which are only ever read together. */
  record Best(double[] point, double value) {}

  private final ExactProblem model;
  private final Request request;
  private final Run run;
  private final boolean silent;
  private volatile long lastReport = System.nanoTime();
  private volatile @Nullable Best best;
  private volatile double bound = Double.NEGATIVE_INFINITY;

  SharedState(ExactProblem model, Request request, Run run) {
    this(model, request, run, false);
  }

  private SharedState(ExactProblem model, Request request, Run run, boolean silent) {
    this.model = model;
    this.request = request;
    this.run = run;
    this.silent = silent;
  }

  /** For a pass that only asks whether another problem has any point. */
  SharedState silentlyFor(ExactProblem other) {
    return new SharedState(other, request.bare(), run, true);
  }

  ExactProblem model() {
    return model;
  }

  Request request() {
    return request;
  }

  Run run() {
    return run;
  }

  boolean isAudited() {
    return run.supervisor() instanceof Auditor;
  }

  double @Nullable [] point() {
    Best known = best;
    return known == null ? null : known.point;
  }

  /** The best point, or else the caller's start, which need not be feasible or complete. */
  double @Nullable [] start() {
    double[] known = point();
    return known != null ? known : request.start();
  }

  /** On the points that meet the rows exactly: +∞ if there is none. */
  double bound() {
    return bound;
  }

  synchronized void raise(double proven) {
    bound = Math.max(bound, proven);
  }

  /** A partial start is left for the search to complete. */
  void offerStart() {
    double[] start = request.start();
    if (start != null && !isAudited() && Arrays.stream(start).allMatch(Double::isFinite)) {
      keep(checked(start), this::bound);
    }
  }

  private @Nullable Best checked(double[] candidate) {
    double[] x = model.clamped(candidate);
    return Feasibility.holds(model, x) ? valued(x) : null;
  }

  private @Nullable Best valued(double[] point) {
    double value = model.objective().valueAt(point);
    return Double.isFinite(value) ? new Best(point, value) : null;
  }

  /** Keeps a search's point if it is better. Returns it as the model takes it, or null. */
  @Nullable Best offer(double[] candidate, DoubleSupplier current) {
    double[] point = Refinement.feasibleNear(model, candidate);
    Best found = point == null ? null : valued(point);
    keep(found, current);
    return found;
  }

  private synchronized void keep(@Nullable Best found, DoubleSupplier current) {
    Best known = best;
    if (found == null || (known != null && found.value >= known.value)) {
      return;
    }
    best = found;
    // A bound from a checkpoint is no proof once a point refutes it.
    if (bound < Double.POSITIVE_INFINITY && beats(found, bound, 0)) {
      bound = Double.NEGATIVE_INFINITY;
    }
    if (!silent) {
      run.foundPoint();
      run.supervisor()
          .onIncumbent(
              found.point, found.value, Math.min(current.getAsDouble(), found.value), run.counts());
    }
  }

  private boolean beats(Best point, double level, double worth) {
    double allowed =
        Math.max(
            Math.max(Tolerances.GAP_FLOOR, request.absoluteGap()),
            request.gap() * Math.abs(point.value));
    return level - point.value > allowed + worth + Feasibility.worthOfRounding(model, point.point);
  }

  /** Whether it is time to tell of progress. */
  boolean isReportDue() {
    return System.nanoTime() - lastReport > REPORT_NANOS;
  }

  synchronized void reportProgress(double current) {
    lastReport = System.nanoTime();
    Best known = best;
    if (!silent) {
      run.supervisor()
          .onProgress(
              known == null ? Double.POSITIVE_INFINITY : known.value, current, run.counts());
    }
  }

  /** An outcome that claims no more than the bound. Only a pass that ends may claim +∞. */
  Outcome open(Status status) {
    double proven = bound < Double.POSITIVE_INFINITY ? bound : Double.NEGATIVE_INFINITY;
    return new Outcome.Open(status, null, proven, run.counts());
  }

  /**
   * Gives an outcome the best point of all passes. A proof that such a point refutes is withdrawn.
   */
  Outcome withBestKnown(Outcome outcome) {
    double[] start = request.start();
    Best known = best;
    Best filled = start == null || isAudited() ? null : checked(start);
    known = known == null || (filled != null && filled.value < known.value) ? filled : known;
    double[] own = outcome.point();
    if (known == null || outcome instanceof Outcome.Unbounded) {
      return outcome;
    } else if (outcome instanceof Outcome.Open open) {
      boolean better = own == null || known.value < model.objective().valueAt(own);
      return new Outcome.Open(
          open.status(),
          better ? known.point : own,
          Math.min(open.bound(), known.value),
          open.floor(),
          open.pool(),
          open.counts());
    }
    return beats(known, outcome.bound(), outcome.floor() + worthOfTolerance(outcome, known.point))
        ? new Outcome.Open(Status.UNDECIDED, known.point, Double.NEGATIVE_INFINITY, run.counts())
        : outcome;
  }

  /** What a point can gain, to first order, by missing each row as much as it may. */
  private double worthOfTolerance(Outcome outcome, double[] x) {
    double[] multipliers = outcome.multipliers();
    double worth = 0;
    for (int i = 0; multipliers != null && i < model.rows().size(); i++) {
      double multiplier = multipliers[x.length + i];
      worth +=
          multiplier == 0
              ? 0
              : Math.abs(multiplier) * Feasibility.toleranceAt(model, model.row(i), x);
    }
    return worth;
  }
}
