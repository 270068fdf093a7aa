package dev.gqp.relax.linear.lifting;

import dev.gqp.core.control.Effort;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** Gives columns to products that no row has, but that cuts need. */
final class FurtherProducts {
  /** A row with more entries than this is worth a further product. */
  private static final int LONG_ROW = 4;

  private FurtherProducts() {}

  /**
   * A product gets a column too if it alone is missing from a long row times a variable, or from
   * two equations times a variable each.
   */
  static void addLinks(Linearisation lifted, Effort effort) {
    Set<Long> wanted = new HashSet<>();
    int most = 2 * lifted.products.size();
    for (RowFactor pair : RowFactor.allOf(lifted, effort)) {
      int j = pair.soleMissing();
      boolean isEquation = pair.row().lower() == pair.row().upper();
      if (j >= 0
          && lifted.products.size() < most
          && ((pair.product().length > LONG_ROW)
              || (isEquation && !wanted.add(Linearisation.key(j, pair.factor()))))) {
        lifted.product(Math.min(j, pair.factor()), Math.max(j, pair.factor()), true, true);
      }
    }
  }

  /** Fills in the products among variables that have squares, where that takes few. */
  static List<int[]> completeBlocks(Linearisation lifted, Effort effort) {
    IntPredicate squared =
        j ->
            j < lifted.problem.variables()
                && !lifted.isBinary(j)
                && lifted.root.isBounded(j)
                && lifted.holdsSquareUp(j);
    Map<Integer, Set<Integer>> neighbours = new TreeMap<>();
    for (Product product : lifted.products) {
      if (!product.isSquare() && squared.test(product.first()) && squared.test(product.second())) {
        neighbours.computeIfAbsent(product.first(), j -> new TreeSet<>()).add(product.second());
        neighbours.computeIfAbsent(product.second(), j -> new TreeSet<>()).add(product.first());
      }
    }
    List<int[]> found =
        effort.run().uses(ChordalBlocks.class) ? ChordalBlocks.of(neighbours, effort) : List.of();
    for (int[] block : found) {
      for (int a = 0; a < block.length; a++) {
        for (int b = 0; b < a; b++) {
          lifted.product(block[b], block[a], false, false);
        }
      }
    }
    return found;
  }
}
