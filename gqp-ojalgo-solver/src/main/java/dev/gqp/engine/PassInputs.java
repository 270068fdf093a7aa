package dev.gqp.engine;

import dev.gqp.core.control.Run;
import dev.gqp.search.portfolio.Request;
import org.jspecify.annotations.Nullable;

/** What the passes of one solve share. */
record PassInputs(Request request, Run run, Reporter reporter, Checkpoints checkpoints) {
  PassInputs withStart(double @Nullable [] start) {
    return new PassInputs(request.withStart(start), run, reporter, checkpoints);
  }

  /** For a problem whose points may miss the model's rows, so that no bound of the model holds. */
  PassInputs withoutCheckpoints() {
    return new PassInputs(request, run, reporter, Checkpoints.none(request));
  }

  /** For a pass that only asks whether there is any point. */
  PassInputs bare() {
    return new PassInputs(request.bare(), run, Reporter.silent(run), checkpoints)
        .withoutCheckpoints();
  }
}
