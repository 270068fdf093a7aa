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

  /** The decimals that ojAlgo keeps of a solution. */
  public static final int SOLUTION_DECIMALS = 14;

  /** The violation of a row, relative to its terms, beyond which a point or a ray is refused. */
  public static final double ANSWER_FEASIBILITY = 1e-9;

  /** The absolute error in each variable that is forgiven on top, for rows whose terms vanish. */
  public static final double ANSWER_NOISE = 1e-12;

  /**
   * The accuracy of a reported objective value. Exact decimals are used where doubles fall short.
   */
  public static final double OBJECTIVE_ACCURACY = 1e-11;

  /** The accuracy to which another solver's point and value are held before it is called wrong. */
  public static final double RIVAL_ACCURACY = 1e-5;

  /** The residual, relative to a random right side, at which conjugate gradients show convexity. */
  public static final double CONVEXITY_RESIDUAL = 1e-9;

  /** The error allowed in the optimality conditions of an LP that ojAlgo solved. */
  public static final double FALLBACK_LP_ACCURACY = 1e-7;

  // The search.

  /** The error of a sum of doubles, relative to the sum of its absolute terms. */
  public static final double ROUNDING = 4e-15;

  private Tolerances() {}
}
