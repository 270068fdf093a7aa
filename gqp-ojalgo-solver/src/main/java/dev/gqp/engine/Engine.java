package dev.gqp.engine;

import dev.gqp.core.control.Run;
import dev.gqp.core.control.Status;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.search.portfolio.Request;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem to global optimality. That is one {@link Pass}, unless {@link Restarts} finds a
 * reason to search again.
 */
public final class Engine {

  private final SharedState state;
  private final Checkpoints checkpoints;
  private @Nullable Pass current;

  private Engine(SharedState state, Checkpoints checkpoints) {
    this.state = state;
    this.checkpoints = checkpoints;
  }

  public static Outcome solve(ExactProblem model, Request request) {
    return solve(model, request, new Checkpoints(null, 0, request));
  }

  /** Goes on from a checkpoint, and saves one however the solve ends. */
  public static Outcome solve(ExactProblem model, Request request, Checkpoints checkpoints) {
    Run run = new Run(request.supervisor(), request.sessions(), request.steering().sessionsOnly());
    SharedState state = new SharedState(model, request, run);
    Engine engine = new Engine(state, checkpoints);
    try {
      checkpoints.restore(state);
      state.offerStart();
      return state.withBestKnown(engine.restartLoop());
    } catch (OutOfMemoryError exhausted) {
      engine.release();
      return state.withBestKnown(state.open(Status.TOO_LARGE));
    } finally {
      checkpoints.save(state);
    }
  }

  private Outcome restartLoop() {
    Restarts restarts = new Restarts(state, checkpoints);
    Pass pass = restarts.first();
    while (true) {
      current = pass;
      pass.search();
      if (pass.hasNewTarget()) {
        continue;
      }
      Outcome outcome = pass.outcome();
      Outcome last = restarts.conclusion(pass, outcome);
      if (last != null) {
        return last;
      }
      pass = restarts.next();
    }
  }

  /** Keeps the bound of the pass under way, and lets go of its nodes. */
  private void release() {
    Pass pass = current;
    current = null;
    checkpoints.follow(null);
    try {
      if (pass != null) {
        pass.publish(pass.bound());
      }
    } catch (OutOfMemoryError stillExhausted) {
      // The bound of the last report stands.
    }
  }
}
