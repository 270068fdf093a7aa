package dev.gqp.generator;

import dev.gqp.program.Program;

/** The kinds of random program. A trait and a seed always give the same one. */
public enum Trait {
  DEGENERATE(4),
  DUPLICATE_ROWS(5),
  DEPENDENT_ROWS(5),
  IMPLIED_EQUALITIES(5),
  SINGLE_POINT(4),
  EMPTY(5),
  OPEN(5),
  COPOSITIVE(5),
  FLAT_RAYS(5),
  LINES(4),
  SEMIDEFINITE(5),
  BARELY_INDEFINITE(4),
  CONVEX_ON_EQUALITIES(5),
  TIES(5),
  ZERO_OPTIMUM(4),
  MIXED_OPEN(5),
  // The rest are families.
  GENERAL(5),
  CONCAVE(5),
  BOX(7),
  SIMPLEX(6),
  TRANSPORT(8),
  BILINEAR(6),
  BLOCKS(6),
  LOW_RANK(5),
  PORTFOLIO(5),
  BINARY(8),
  CARDINALITY(8),
  INTEGER(5),
  MIXED(5);

  private final int oracleSize;

  Trait(int oracleSize) {
    this.oracleSize = oracleSize;
  }

  /** Whether programs of this trait are feasible and bounded, and can be drawn in any size. */
  public boolean isFamily() {
    return compareTo(GENERAL) >= 0;
  }

  /** A program that the oracle solves quickly. */
  public Program small(long seed) {
    Dice dice = new Dice(seed, "size");
    return draw(seed, Math.max(dice.between(1, oracleSize), dice.between(2, oracleSize)));
  }

  /** A program of 10 to 30 variables. */
  public Program medium(long seed) {
    return draw(seed, new Dice(seed, "size").between(10, 30));
  }

  /** A program of about n variables. */
  public Program draw(long seed, int n) {
    Program program = draft(new Dice(seed, name()), n).build();
    return this == ZERO_OPTIMUM ? AwkwardObjectives.withZeroOptimum(program) : program;
  }

  private Draft draft(Dice dice, int n) {
    return switch (this) {
      case DEGENERATE -> AwkwardRegions.degenerate(dice, n);
      case DUPLICATE_ROWS -> AwkwardRegions.duplicateRows(dice, n);
      case DEPENDENT_ROWS -> AwkwardRegions.dependentRows(dice, n);
      case IMPLIED_EQUALITIES -> AwkwardRegions.impliedEqualities(dice, n);
      case SINGLE_POINT -> AwkwardRegions.singlePoint(dice, n);
      case EMPTY -> AwkwardRegions.empty(dice, n);
      case OPEN -> AwkwardRegions.open(dice, n);
      case COPOSITIVE -> AwkwardRegions.copositive(dice, n);
      case FLAT_RAYS -> AwkwardRegions.flatRays(dice, n);
      case LINES -> AwkwardRegions.lines(dice, n);
      case SEMIDEFINITE -> AwkwardObjectives.semidefinite(dice, n);
      case BARELY_INDEFINITE -> AwkwardObjectives.barelyIndefinite(dice, n);
      case CONVEX_ON_EQUALITIES -> AwkwardObjectives.convexOnEqualities(dice, n);
      case TIES -> AwkwardObjectives.ties(dice, n);
      case MIXED_OPEN -> Families.mixedOpen(dice, n);
      case GENERAL, ZERO_OPTIMUM -> Families.general(dice, n);
      case CONCAVE -> Families.concave(dice, n);
      case BOX -> Families.box(dice, n);
      case SIMPLEX -> Families.simplex(dice, n);
      case TRANSPORT -> Families.transport(dice, n);
      case BILINEAR -> Families.bilinear(dice, n);
      case BLOCKS -> Families.blocks(dice, n);
      case LOW_RANK -> Families.lowRank(dice, n);
      case PORTFOLIO -> Families.portfolio(dice, n);
      case BINARY -> Families.binary(dice, n);
      case CARDINALITY -> Families.cardinality(dice, n);
      case INTEGER -> Families.integer(dice, n);
      case MIXED -> Families.mixed(dice, n);
    };
  }
}
