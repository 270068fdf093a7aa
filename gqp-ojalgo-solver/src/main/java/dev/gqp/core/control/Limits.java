package dev.gqp.core.control;

/** Sizes beyond which a dense method is not tried. They keep a solve within a 1 GB heap. */
public final class Limits {

  /** Rows × variables up to which the dense simplex beats a sparse LP session. */
  public static final long PREFERRED_TABLEAU = 250_000;

  /** Variables up to which a descent by that simplex beats an interior-point method. */
  public static final int DENSE_DESCENT = 1_500;

  /** Entries and lines up to which a descent over quadratic rows takes about a millisecond. */
  public static final int CHEAP_CURVED_DESCENT = 300;

  /** Rows beyond which a good point and a bound are sought without waiting for an LP. */
  public static final int QUICK_LP_ROWS = 2_000;

  /** Rows × variables up to which a convex face can be solved at all. */
  public static final long TABLEAU = 4_000_000;

  /** Variables × coordinates up to which a face and its restricted Hessian are formed. */
  public static final long FACE = 5_000_000;

  /** Numbers kept in the conjugate directions of one quadratic simplex. */
  public static final long CONJUGATE_DIRECTIONS = 6_000_000;

  /** Variables up to which the convexifying shift is optimised. */
  public static final int OPTIMISED_SHIFT = 400;

  /** Variables up to which the semidefinite bound is used. */
  public static final int SEMIDEFINITE = 700;

  /** Variables up to which the simplex bound is tried. */
  public static final int SIMPLEX_CORNERS = 1_500;

  /** Products of two variables up to which the outer bound goes before a slow convex one. */
  public static final int QUICK_OUTER_PRODUCTS = 50_000;

  /** Products up to which the outer bound is used. */
  public static final int OUTER_PRODUCTS = 600_000;

  /** Variables up to which a convex part of a quadratic row is written as a sum of squares. */
  public static final int SUM_OF_SQUARES = 1_000;

  /** Variables up to which a singular or indefinite part of a row is split into squares. */
  public static final int DENSE_SQUARES = 400;

  /** Products of a variable with another or with a row's limit, up to which they are all lifted. */
  public static final int ROW_PRODUCTS = 12_000;

  /** Binaries up to which an order of elimination is sought. */
  public static final int ELIMINATED_VARIABLES = 5_000;

  /** Binaries in one row, or around one continuous part, up to which their settings are listed. */
  public static final int TABLE_SCOPE = 14;

  /** Quadratic variables up to which a problem is projected onto them. */
  public static final int PROJECTED_VARIABLES = 30;

  /** How many variables there must be for each quadratic one before that pays. */
  public static final int PROJECTED_RATIO = 8;

  /** Splits of unbounded integers and of faces in doubt, which need not end, before giving up. */
  public static final int RISKY_SPLITS = 5_000;

  /** Equations² × unknowns up to which a correction of multipliers is tried in floating point. */
  public static final long DENSE_CORRECTION = 30_000_000;

  /** The work after which a proof in rational arithmetic is given up: some seconds. */
  public static final long EXACT_WORK = 5_000_000_000L;

  /** Terms up to which an answer is tidied in exact arithmetic, well within the time to stop. */
  public static final int EXACT_TERMS = 100_000;

  /** The memory of the nodes in one task, well below what Spark takes in a message. */
  public static final long TASK_BYTES = 32L << 20;

  /** What {@link Status#TOO_LARGE} means, for messages. */
  public static final String TOO_LARGE =
      "the proof needs dense methods, which stop at variables x (variables + rows) = "
          + FACE
          + " in one connected block, or more memory than the heap has; finite limits on all variables usually avoid the first";

  private Limits() {}

  /** The entries of a sparse factor. */
  public static long factorEntries() {
    return Math.min(Runtime.getRuntime().maxMemory() / 64, 200L << 20);
  }

  /**
   * The memory for an elimination's terms and tables; as much again for its choices, and for spare
   * tables.
   */
  public static long eliminationBytes() {
    return Math.min(Runtime.getRuntime().maxMemory() / 7, 150L << 20);
  }

  /** The packed tables of an elimination that a checkpoint may hold. Writing copies them thrice. */
  public static long savedTableBytes() {
    return eliminationBytes() / 4;
  }
}
