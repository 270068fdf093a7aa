package dev.gqp.engine;

import dev.gqp.control.Request;
import dev.gqp.problem.Problem;

/** Solves a problem to global optimality. */
public final class Engine {

  private Engine() {}

  @SuppressWarnings("DoNotCallSuggester")
  public static Outcome solve(Problem problem, Request request) {
    throw new UnsupportedOperationException("The search is not built yet");
  }
}
