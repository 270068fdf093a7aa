package dev.gqp.cli.compare;

/**
 * One solver's run on one model, after the checks.
 *
 * @param objective the re-evaluated value of the point, or NaN
 * @param violation the point's worst relative breach of a constraint, or NaN
 * @param best the best value known from any source, or NaN
 * @param secondsToBest when the solver first held that value, or NaN if it never did or cannot tell
 */
record Result(
    Instance instance,
    Contender solver,
    Claim.State state,
    Verdict verdict,
    double objective,
    double bound,
    double violation,
    double best,
    double seconds,
    double secondsToBest,
    String note) {

  /** What a run counts as. */
  enum Verdict {
    /** A final claim, within the limit, that nothing contradicts. */
    SOLVED,
    UNSOLVED,
    WRONG
  }
}
