package dev.gqp.core.numeric;

/** Every numerical tolerance of the solver. Each is relative unless it says otherwise. */
public final class Tolerances {

  // The promise to users.

  /** The default relative gap of an optimal answer. */
  public static final double DEFAULT_GAP = 1e-6;

  /** An absolute gap that always suffices. It shrinks in step with an objective smaller than 1. */
  public static final double GAP_FLOOR = 1e-9;

  /** How far a feasible point may miss a constraint, relative to its smallest coefficient. */
  public static final double CONSTRAINT_FEASIBILITY = 1e-9;

  /**
   * Far out on infinite ranges the last digits of a point can hide any contradiction. There they
   * earn at most this multiple of a row's own tolerance.
   */
  public static final double FAR_VIOLATION = 1e3;

  /** The absolute limit of a row's own tolerance, however large the coefficients. */
  public static final double LARGEST_VIOLATION = 1e-6;

  /** The error in a continuous variable that is forgiven on top, relative to 1 + its size. */
  public static final double LAST_DIGITS = 1e-14;

  // Translating models and answers.

  /** A limit of this absolute size or more is absent: files and modellers write infinity so. */
  public static final double ABSENT_LIMIT = 1e20;

  /** From here on, not every whole number is a double. */
  public static final double EXACT_INTEGERS = 0x1p53;

  /** The decimals that ojAlgo keeps of a solution. */
  public static final int SOLUTION_DECIMALS = 14;

  /** The error in each variable, relative to 1 + its size, within which an answer is at a limit. */
  public static final double CONTACT = 1e-11;

  /** An integer's coefficient that dwarfs the rest of its row by this factor is a big-M. */
  public static final double BIG_M = 1e5;

  /** The farthest that a value is moved to a shorter decimal, relative to 1 + its size. */
  public static final double ANSWER_NOISE = 1e-7;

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

  /** What a row's data lose on becoming doubles, and in a few operations on them. */
  public static final double DATA_ROUNDING = 1e-15;

  /** A margin well above those errors. What a proof rests on must exceed it. */
  public static final double CERTAIN = 1e-13;

  /**
   * An absolute margin. Ranges that close in on zero would underflow, where no relative one holds.
   */
  public static final double UNDERFLOW = 1e-100;

  /** What eliminations leave of terms that should cancel exactly; below it, the result is zero. */
  public static final double CANCELLATION = 1e-10;

  /** A reduced cost below this share of its terms may be the error of an LP solver. */
  public static final double DOUBTFUL_RESIDUAL = 1e-8;

  /** How far a bound may fall short of its exact value through rounding and its own margins. */
  public static final double BOUND_NOISE = 2e-14;

  /**
   * The most of that noise that is ever forgiven, relative to a typical term of the objective, and
   * to the larger of 1 and the common divisor of its coefficients.
   */
  public static final double FORGIVEN_NOISE = 1e-7;

  /**
   * Small next to the typical size, which scaling makes 1. It floors the size of values near zero.
   */
  public static final double SMALL = 1e-3;

  /** An end of a range this many typical sizes away is treated like an infinite one. */
  public static final double FAR = 1e4;

  /** How far the search's points may miss a row of the model, however large its allowance. */
  public static final double LOOSEST_FEASIBILITY = 1e-8;

  /** The same for a row that has none, and the accuracy that the search's solvers aim at. */
  public static final double FEASIBILITY = 1e-11;

  /**
   * The same for a quadratic row, where the limit that validation goes by is often far below the
   * terms.
   */
  public static final double QUADRATIC_SEARCH = 1e-12;

  /** The share of a quadratic row's allowance that they may use where its gradient vanishes. */
  public static final double QUADRATIC_ALLOWANCE = 1e-5;

  /**
   * What the rows' tolerance may be worth in a bound, beside the objective, before it is charged.
   */
  public static final double MAGNIFIED_TOLERANCE = 1e-4;

  /** The most that a scaled variable counts for in those terms. */
  public static final double COUNTED_SIZE = 1e3;

  /** How far such a point may lie from an exactly feasible one, in each scaled variable. */
  public static final double POINT_ERROR = 1e-9;

  /** The absolute distance from a whole number that counts as none. */
  public static final double INTEGRALITY = 1e-9;

  /** A constraint with more slack than this is certainly not tight. */
  public static final double CLEAR_SLACK = 1e-7;

  /** Objective values this close to the minimum tie with it, when all optima are listed. */
  public static final double TIE = 1e-9;

  /** How far beyond the user's cutoff the search still looks; more than any noise it forgives. */
  public static final double CUTOFF_MARGIN = 1e-6;

  /** Two points of a pool differ by more than this in some scaled variable, or in an integer. */
  public static final double DISTINCT = 1e-4;

  /** The least gain that local search takes for one. */
  public static final double IMPROVEMENT = 1e-10;

  /** The least share of a range that a tightening must remove. */
  public static final double WORTHWHILE_TIGHTENING = 0.02;

  /** A curvature below this, once pivoted, is in doubt and is recomputed from the data. */
  public static final double PIVOTED_CURVATURE = 1e-8;

  // The dense simplex, on the scaled problem.

  /** The violation of a limit that the simplex leaves alone. */
  public static final double SIMPLEX_FEASIBILITY = 1e-12;

  /** The least pivot, and the least quantity that is safe to divide by or branch on. */
  public static final double PIVOT = 1e-9;

  /** A tableau entry below this is the residue of a zero. */
  public static final double NEGLIGIBLE_ENTRY = 1e-12;

  /** What the dual simplex adds to reduced costs to break ties. */
  public static final double PERTURBATION = 1e-10;

  // The outer bound and the descent over quadratic rows. They affect only speed and strength.

  /** The violation of a row that its LP leaves alone. */
  public static final double OUTER_FEASIBILITY = 1e-11;

  /** The share of the gap that its LP may lose on each multiplier, to break ties. */
  public static final double OUTER_ACCURACY = 1e-7;

  /** The least violation for which a cut is made or a range is split. */
  public static final double OUTER_VIOLATION = 1e-10;

  /** A point that misses no row by more than this is worth a descent, whatever that costs. */
  public static final double NEARLY_FEASIBLE = 1e-6;

  /** The gain at which a descent ends. */
  public static final double STATIONARY = 1e-12;

  // The interior-point methods. They affect only speed and strength.

  /** What the barrier method and the conic one add to the diagonal, so that no pivot is zero. */
  public static final double BARRIER_REGULARISATION = 1e-9;

  public static final double CONIC_REGULARISATION = 1e-8;

  /** The least size of a pivot that stands in for one of the wrong sign. */
  public static final double REPLACED_PIVOT = 2e-7;

  /** The residual at which a Newton direction is refined no further. */
  public static final double BARRIER_STEP_ACCURACY = 1e-9;

  /** The barrier parameter at which they end, and that for a point which only guides a rounding. */
  public static final double LAST_BARRIER = 1e-9;

  public static final double ROUGH_BARRIER = 1e-6;

  /** A scaled variable of this size has run off along a ray. */
  public static final double DIVERGENCE = 1e10;

  /** The violation from which a few Newton steps should reach the rows. */
  public static final double MENDABLE = 1e-4;

  /** The distances from a row and from a whole number that count as none in a rough point. */
  public static final double ROUGH_FEASIBILITY = 1e-2;

  public static final double ROUGH_INTEGRALITY = 1e-3;

  /** The curvature that holds the last Newton steps near their start where f is flat. */
  public static final double PROXIMAL_WEIGHT = 1e-5;

  // The convex and semidefinite bounds. Those for eigenvalues affect only speed and strength.

  /** The least width that a range is taken to have, where it serves as a unit. */
  public static final double NARROW_RANGE = 1e-6;

  /** The most that rounding may move the solution set of an equation that a bound relies on. */
  public static final double EQUATION_DRIFT = 1e-10;

  /**
   * The accuracy of an eigenvalue, and half the distance from it at which inverse iteration runs.
   */
  public static final double EIGEN_SHIFT = 1e-9;

  /** Eigenvectors of eigenvalues this close are made orthogonal explicitly. */
  public static final double EIGEN_CLUSTER = 1e-5;

  /** An eigenvalue below this share of the largest gets no square. */
  public static final double NULL_EIGENVALUE = 1e-7;

  // The check of reported duals.

  /** What may remain of a variable's stationarity condition, relative to the gradients in it. */
  public static final double DUAL_RESIDUAL = 1e-6;

  /** The absolute error of each variable in that check. It shrinks with a range narrower than 1. */
  public static final double DUAL_DISTANCE = 1e-9;

  private Tolerances() {}
}
