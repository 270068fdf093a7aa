package dev.gqp.engine;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Status;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.engine.checkpoint.SavedBlocks;
import dev.gqp.presolve.FarLimits;
import dev.gqp.presolve.ObjectiveRows;
import dev.gqp.presolve.OriginShift;
import dev.gqp.presolve.Postsolve;
import dev.gqp.presolve.Presolve;
import dev.gqp.presolve.Widening;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides what follows a pass. The reasons to presolve and search again are, in this order:
 *
 * <ol>
 *   <li>a tentative step of presolve has turned out to matter, and is left out;
 *   <li>the search from a checkpoint has ended, and its point is yet to be polished;
 *   <li>terms that cancel have left the gap open, so the origin moves to the best point;
 *   <li>some region has no exact point but may have one within the tolerance, so the rows are
 *       widened by that.
 * </ol>
 */
final class Restarts {

  /** The shares of the tolerance at which a problem without an exact point is solved, in turn. */
  private static final double[] TOLERATED_SHARES = {0.01, 0.1, 0.8};

  private enum Stage {
    /** The problem that was saved, whatever this release would make of the model. */
    RESUMED,
    /** The model. */
    EXACT,
    /** The rows at their widest, and no objective: is there any feasible point? */
    PROBE,
    /** The rows widened at such a point. */
    WIDENED
  }

  private final SharedState state;
  private final ExactProblem model;
  private final Checkpoints checkpoints;
  private final Effort effort;
  private final Set<Class<?>> omitted = new HashSet<>();
  private Stage stage = Stage.EXACT;
  private double @Nullable [] origin;
  private double[] near = {};
  private int share;

  Restarts(SharedState state, Checkpoints checkpoints) {
    this.state = state;
    this.checkpoints = checkpoints;
    model = state.model();
    effort = new Effort(state.run(), () -> false);
    if (state.request().maxOptima() > 0) {
      omitted.add(FarLimits.class);
    }
    // An auditor keeps no point, so none could reject the step.
    if (state.isAudited() && ObjectiveRows.relaxes(model)) {
      omitted.add(ObjectiveRows.class);
    }
  }

  Pass first() {
    SavedBlocks saved = checkpoints.blocks();
    if (saved == null) {
      return next();
    }
    stage = Stage.RESUMED;
    Postsolve carriers =
        Presolve.none(model, omitted).then(new ObjectiveRows(), effort).postsolve();
    Pass pass = Pass.resumed(saved, carriers, state, checkpoints);
    checkpoints.follow(pass);
    return pass;
  }

  /** The outcome of the whole solve, or null if there is to be a {@link #next} pass. */
  @Nullable Outcome conclusion(Pass pass, Outcome outcome) {
    pass.publish(outcome.bound());
    Class<?> failed = pass.failedStep(outcome);
    boolean again = failed != null ? omitted.add(failed) : advance(outcome);
    boolean stopped = state.run().wasStopped();
    if (!stopped || (!again && outcome.status() != Status.STOPPED)) {
      checkpoints.follow(null);
    }
    if (again && !stopped) {
      return null;
    }
    boolean stands =
        switch (stage) {
          case RESUMED -> false;
          case EXACT -> true;
          case PROBE -> outcome.status() == Status.INFEASIBLE;
          case WIDENED -> outcome.point() != null;
        };
    return stands && !again ? outcome : state.open(stopped ? Status.STOPPED : Status.UNDECIDED);
  }

  /** Moves on to the stage that an outcome calls for, and tells whether there is one. */
  private boolean advance(Outcome outcome) {
    double[] point = outcome.point();
    return switch (stage) {
      case RESUMED -> enter(Stage.EXACT);
      case EXACT ->
          point == null
              ? widens(outcome.status())
              : recentres(outcome.status(), point)
                  || (isWideOpen(outcome, point) && widenAt(point));
      case PROBE -> point != null && widenAt(point);
      case WIDENED ->
          (point == null || isWideOpen(outcome, point)) && ++share < TOLERATED_SHARES.length;
    };
  }

  private boolean enter(Stage next) {
    stage = next;
    return true;
  }

  private boolean recentres(Status status, double[] point) {
    Polynomial.Estimate value = model.objective().estimateAt(point);
    boolean cancels =
        Tolerances.CERTAIN * value.terms() > state.request().gap() * Math.abs(value.value());
    if (status != Status.UNDECIDED || origin != null || !cancels) {
      return false;
    }
    origin = point;
    omitted.remove(OriginShift.class);
    return true;
  }

  /** Whether near misses have left a gap that is far more than rounding. */
  private boolean isWideOpen(Outcome outcome, double[] point) {
    Polynomial.Estimate value = model.objective().estimateAt(point);
    return outcome.status() == Status.UNDECIDED
        && state.run().nearMisses() > 0
        && Double.isFinite(outcome.bound())
        && value.value() - outcome.bound() > Tolerances.RIVAL_ACCURACY * value.terms();
  }

  /** The search has allowed for the tolerance of rows in integers, which no point changes. */
  private boolean widens(Status status) {
    double[] known = state.point();
    if (state.isAudited() || (status != Status.INFEASIBLE && status != Status.UNDECIDED)) {
      return false;
    } else if (known != null) {
      return widenAt(known);
    }
    return model.rows().stream()
            .anyMatch(
                row ->
                    !row.form().isLinear()
                        || row.upper().isBelow(row.lower())
                        || row.form().hasVariable(j -> !model.isInteger(j)))
        && enter(Stage.PROBE);
  }

  private boolean widenAt(double[] point) {
    near = point;
    return enter(Stage.WIDENED);
  }

  Pass next() {
    if (stage == Stage.PROBE) {
      ExactProblem widest = Widening.full(model, effort).withObjective(Polynomial.ZERO);
      return Pass.of(presolved(widest, null), state.silentlyFor(widest), null);
    } else if (stage == Stage.WIDENED) {
      ExactProblem widened = Widening.at(model, near, TOLERATED_SHARES[share]);
      return Pass.of(presolved(widened, state.start()), state, null);
    }
    Pass pass = Pass.of(presolved(model, state.start()), state, checkpoints);
    if (!state.run().wasStopped()) {
      checkpoints.follow(pass);
    }
    return pass;
  }

  /** Leaves out at once a step that the start rejects. */
  private Presolve presolved(ExactProblem problem, double @Nullable [] start) {
    while (true) {
      Presolve presolve = Presolve.none(problem, Set.copyOf(omitted)).ofModel(origin, effort);
      Postsolve postsolve = presolve.postsolve();
      boolean complete = start != null && Arrays.stream(start).allMatch(Double::isFinite);
      Class<?> rejected =
          start != null && complete ? postsolve.rejecting(postsolve.reduce(start)) : null;
      if (rejected == null) {
        return presolve;
      }
      omitted.add(rejected);
    }
  }
}
