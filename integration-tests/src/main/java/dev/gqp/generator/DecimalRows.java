package dev.gqp.generator;

import dev.gqp.program.Program.Product;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows of tenths or cents that are exactly tight at the anchor, towards which the costs lean. No
 * double holds such data, so a step that rewrites a row in doubles may cut the anchor off.
 */
final class DecimalRows {

  private final Dice dice;
  private final Switchboard board;

  private final boolean money;

  /** Most large amounts are near this one, so that their differences are small. */
  private final BigDecimal base;

  private DecimalRows(Dice dice, int n) {
    this.dice = dice;
    board = new Switchboard(dice, n, dice.chance(0.65) ? 0 : dice.between(1, 2));
    money = dice.chance(0.8);
    base =
        money ? cents((int) dice.oneOf(5, 6, 7, 8, 8)) : BigDecimal.valueOf(dice.between(1, 99), 1);
  }

  static Draft linear(Dice dice, int n) {
    DecimalRows rows = new DecimalRows(dice, n + 2);
    rows.linearRows(dice.chance(0.75) ? 1 : 2);
    return rows.finish();
  }

  /** One row is quadratic, and gives each product as a·xy + b·yx. */
  static Draft mirrored(Dice dice, int n) {
    DecimalRows rows = new DecimalRows(dice, n + 1);
    rows.mirroredRow();
    rows.linearRows(dice.between(0, 1));
    return rows.finish();
  }

  private void linearRows(int count) {
    for (int i = 0; i < count; i++) {
      Polynomial excess = form(0.95).vanishingAt(board.anchor());
      board.draft().row(side(), excess);
      if (dice.chance(0.2)) {
        double multiple = dice.sign() * dice.oneOf(0.1, 0.3, 1.1, 1.19, 3, 7);
        board.draft().row(side(), excess.times(multiple));
      }
    }
  }

  private void mirroredRow() {
    List<Product> products = new ArrayList<>();
    for (int k = dice.between(1, 2); k > 0; k--) {
      // The oracle needs an integer factor.
      int z = board.anyBinary();
      int x = board.otherThan(z);
      BigDecimal shared = large();
      products.add(new Product(z, x, shared.add(dice.chance(0.5) ? small() : large())));
      products.add(new Product(x, z, shared.negate()));
    }
    Row terms = new Row(form(0.4).within(Range.FREE).entries(), products, Range.FREE);
    board
        .draft()
        .row(new Row(terms.entries(), products, side().plus(terms.activity(board.anchor()))));
  }

  private Draft finish() {
    board.pairs((int) dice.oneOf(0, 1, 1, 1, 2));
    if (dice.chance(0.2)) {
      board.onOff(cents(dice.between(2, 8)).add(BigDecimal.TEN));
    }
    Draft draft = board.draft();
    double[] costs = new double[draft.size()];
    for (int j = 0; j < costs.length; j++) {
      costs[j] = board.anchor()[j] > 0 ? -dice.between(1, 30) : dice.between(-3, 9);
    }
    for (int k = dice.between(1, 3); k > 0; k--) {
      int z = board.anyBinary();
      draft.product(z, board.otherThan(z), dice.between(-4, 4));
    }
    return draft.costs(costs);
  }

  private Polynomial form(double density) {
    return Polynomial.sum(
        board.draft().size(),
        j ->
            Polynomial.variable(j)
                .times(Polynomial.constant(amount(j)))
                .times(dice.chance(density) ? (dice.chance(0.9) ? 1 : -1) : 0));
  }

  /**
   * The first two variables, which may be a pair, get the large amounts. A middling one keeps those
   * from looking like a big M.
   */
  private BigDecimal amount(int j) {
    if (j < 2 && dice.chance(0.9)) {
      return large();
    }
    return j <= 2 && money && dice.chance(0.8) ? cents(4) : small();
  }

  private BigDecimal large() {
    return base.add(money && dice.chance(0.25) ? cents(dice.between(2, 7)) : small());
  }

  /**
   * What stays in a row once the large amounts have cancelled is too small to excuse their error.
   */
  private BigDecimal small() {
    return money && dice.chance(0.7) ? cents(1) : BigDecimal.valueOf(dice.between(1, 5));
  }

  private BigDecimal cents(int wholeDigits) {
    int whole = dice.between(0, (int) Math.pow(10, wholeDigits) - 1);
    return BigDecimal.valueOf(100L * whole + dice.between(1, 99), 2);
  }

  private Range side() {
    return switch (dice.between(0, 5)) {
      case 0 -> Range.exactly(0);
      case 1 -> Range.atLeast(0);
      default -> Range.atMost(0);
    };
  }
}
