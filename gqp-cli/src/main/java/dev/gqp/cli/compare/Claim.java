package dev.gqp.cli.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a solver says about a model, before any check.
 *
 * @param objective the value that the solver states, or NaN
 * @param bound the bound that the solver states, or NaN
 * @param incumbents the improving points in the order found, from solvers that tell them
 * @param secondsToFirst when the first point was found, from solvers that tell only that; or NaN
 * @param note why there is no answer, or empty
 */
record Claim(
    State state,
    double @Nullable [] point,
    double @Nullable [] ray,
    double objective,
    double bound,
    double seconds,
    List<Incumbent> incumbents,
    double secondsToFirst,
    String note) {

  Claim(
      State state,
      double @Nullable [] point,
      double @Nullable [] ray,
      double objective,
      double bound,
      double seconds,
      List<Incumbent> incumbents,
      String note) {
    this(state, point, ray, objective, bound, seconds, incumbents, Double.NaN, note);
  }

  /** ojAlgo's states, and two for a solver that gave none. */
  enum State {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    FEASIBLE,
    FAILED,
    /** It threw an exception, or its process died. */
    ERROR,
    /** It ran far beyond the limit. */
    KILLED;

    boolean isFinal() {
      return this == OPTIMAL || this == INFEASIBLE || this == UNBOUNDED;
    }
  }

  /** A point and when it was found. */
  record Incumbent(double seconds, double[] point) {}

  static Claim none(State state, double seconds, String note) {
    return new Claim(state, null, null, Double.NaN, Double.NaN, seconds, List.of(), note);
  }
}
