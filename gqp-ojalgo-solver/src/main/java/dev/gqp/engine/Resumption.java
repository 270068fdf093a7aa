package dev.gqp.engine;

import dev.gqp.core.control.Status;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.engine.checkpoint.SavedBlocks;
import dev.gqp.presolve.FarLimits;
import dev.gqp.presolve.ObjectiveRows;
import org.jspecify.annotations.Nullable;

/**
 * Goes on from a checkpoint. The saved search is finished on the problem that was saved with it,
 * whatever this release would make of the model. The usual passes follow, from its point and under
 * its bound, and have only to polish.
 */
final class Resumption {
  private Resumption() {}

  static void finishSearch(Problem model, PassInputs inputs) {
    SavedBlocks saved = inputs.checkpoints().blocks();
    if (saved == null) {
      return;
    }
    // The saved problem may lack far limits, and the rows that only carry the objective.
    ObjectiveRows rows = ObjectiveRows.of(model);
    Reporter reporter = inputs.reporter();
    reporter.countOnly(point -> FarLimits.areMetAt(model, point));
    reporter.restoreBy(point -> rows == null ? point : withCarriers(model, rows, point));
    BlockSearch.resume(saved, model.variables(), inputs);
    reporter.countOnly(point -> true);
    reporter.restoreBy(point -> point);
    if (!inputs.run().wasStopped()) {
      inputs.checkpoints().endResumption();
    }
  }

  private static double @Nullable [] withCarriers(
      Problem model, ObjectiveRows rows, double[] point) {
    double[] restored = rows.restore(point);
    return restored != null
        ? restored
        : model.quadraticRows().rows().stream().allMatch(row -> Checks.holds(model, row, point))
            ? point
            : null;
  }

  /** A stop can come before a pass has taken up the saved point. */
  static Outcome atLeastAsSaved(Problem model, Outcome outcome, PassInputs inputs) {
    Checkpoints checkpoints = inputs.checkpoints();
    if (outcome.status() != Status.STOPPED) {
      checkpoints.leave();
      return outcome;
    } else if (!checkpoints.isResumed()) {
      return outcome;
    }
    double[] found = outcome.point();
    double[] saved = checkpoints.point();
    double[] best =
        saved == null || (found != null && model.objective(found) <= model.objective(saved))
            ? found
            : saved;
    double bound = Math.max(outcome.bound(), checkpoints.bound());
    // Only a pass that ends may call the model infeasible.
    double most = best == null ? Double.MAX_VALUE : model.objective(best);
    return new Outcome.Open(
        Status.STOPPED,
        best,
        bound < Double.POSITIVE_INFINITY ? Math.min(bound, most) : Double.NEGATIVE_INFINITY,
        outcome.counts());
  }
}
