package dev.gqp.cli.compare;

/**
 * One solver's run on one model, after the checks.
 *
 * @param objective the re-evaluated value of the point, or NaN
 * @param violation the point's worst relative breach of a constraint, or NaN
 * @param best the best value known from any source, or NaN
 * @param secondsToBest when the solver first held that value, or NaN if it never did or cannot tell
 * @param secondsToFirst when it first held a point, or NaN if none passes or it cannot tell
 */
record Result(
    Instance instance,
    Contender solver,
    Claim.State state,
    Verdict verdict,
    Quality quality,
    double objective,
    double bound,
    double violation,
    double best,
    double seconds,
    double secondsToBest,
    double secondsToFirst,
    String note) {

  /** What a run counts as. */
  enum Verdict {
    /** A final claim, within the limit, that nothing contradicts. */
    SOLVED,
    UNSOLVED,
    WRONG
  }

  /** How good a run's point is, whatever the solver claims for it. */
  enum Quality {
    /** There is no point, or it breaks a constraint. */
    NONE,
    FEASIBLE,
    /** Feasible, and within 1% of the best known value. */
    NEAR_BEST
  }
}
