package dev.gqp.generator;

import dev.gqp.program.Program.Column;
import java.math.BigDecimal;

/**
 * Programs with a known answer, moved by up to 1e7 in exact decimals. The objective keeps its
 * constant, so the optimum stays small among terms of up to 1e14.
 */
final class FarOrigins {

  private FarOrigins() {}

  static Puzzle linearRows(Dice dice, int n) {
    Draft draft =
        switch (dice.between(0, 5)) {
          case 0 -> Families.mixed(dice, n);
          case 1 -> Families.integer(dice, n);
          case 2 -> AwkwardRegions.open(dice, n);
          case 3 -> AwkwardObjectives.semidefinite(dice, n);
          default -> Families.general(dice, n);
        };
    return moved(dice, Puzzle.of(draft.build()));
  }

  static Puzzle quadraticRows(Dice dice, int n) {
    Puzzle puzzle =
        switch (dice.between(0, 6)) {
          case 0 -> Planted.convexLagrangian(dice, n);
          case 1 -> Planted.vanishingTerms(dice, n);
          case 2 -> Ellipsoids.draw(dice, n);
          case 3 -> Puzzle.of(CurvedFamilies.integers(dice, n).build());
          case 4 -> Maps.enclosingCircle(dice, n);
          case 5 -> Maps.keepOut(dice, n);
          default -> Maps.trilateration(dice);
        };
    return moved(dice, puzzle);
  }

  private static Puzzle moved(Dice dice, Puzzle puzzle) {
    int reach = (int) dice.oneOf(1e4, 1e5, 1e6, 1e7, 1e7);
    int decimals = dice.between(0, 2);
    Rewriting rewriting =
        Rewriting.shifted(puzzle.program(), column -> offset(dice, column, reach, decimals));
    return Puzzle.known(rewriting.program(), rewriting.carry(puzzle.truth()));
  }

  private static BigDecimal offset(Dice dice, Column column, int reach, int decimals) {
    if (dice.chance(0.15)) {
      return BigDecimal.ZERO;
    }
    BigDecimal whole = BigDecimal.valueOf(dice.between(-reach, reach));
    return column.integer() ? whole : whole.add(BigDecimal.valueOf(dice.between(0, 99), decimals));
  }
}
