package dev.gqp.problem;

/** Every numerical tolerance of the solver. Each is relative unless it says otherwise. */
public final class Tolerances {

  // The promise to users.

  /** The default relative gap of an optimal answer. */
  public static final double DEFAULT_GAP = 1e-6;

  /** An absolute gap that always suffices. It shrinks in step with an objective smaller than 1. */
  public static final double GAP_FLOOR = 1e-9;

  // Translating models and answers.

  /** A limit of this absolute size or more is absent: files and ojAlgo write infinity so. */
  public static final double ABSENT_LIMIT = 9e18;

  // The search.

  /** The error of a sum of doubles, relative to the sum of its absolute terms. */
  public static final double ROUNDING = 4e-15;

  private Tolerances() {}
}
