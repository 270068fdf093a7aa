package dev.gqp.campaign;

/** How far an answer may be from the truth. None of these is read from the solver. */
final class Margins {

  /** The relative gap that OPTIMAL promises. */
  static final double GAP = 1e-6;

  /** The absolute gap that OPTIMAL promises, for an objective of size 1 or more. */
  static final double FLOOR = 1e-9;

  /** How much larger than near the optimum the solver may reckon the objective's terms. */
  static final double SIZE_ALLOWANCE = 100;

  /** The relative error of a bound, or of a value that counts as equal to the optimum. */
  static final double VALUE = 1e-9;

  /** The relative error that arithmetic in doubles explains. */
  static final double DIGITS = 1e-12;

  /** The error of a variable, per 1 + |x|, that rounding to 14 digits or decimals explains. */
  static final double DECIMALS = 1e-14;

  /** The relative spacing of doubles. */
  static final double SPACING = Math.ulp(1.0);

  /** The share of its smallest coefficient by which a point may miss a row. */
  static final double FEASIBILITY = 1e-9;

  /** The most that this share may come to. */
  static final double LARGEST_MISS = 1e-6;

  /** The slope or curvature along a ray, relative to its terms, that counts as zero. */
  static final double RAY = 1e-10;

  /** What rounding the rows to twelve digits may be worth, as a share of the objective's terms. */
  static final double ROUNDED_ROWS = 1e-9;

  /** The distance, in each variable's units, within which two optima are the same. */
  static final double SAME_POINT = 1e-5;

  /** The error of a dual, as a share of the terms that it balances. */
  static final double DUAL = 1e-4;

  private Margins() {}
}
