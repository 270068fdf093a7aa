package dev.gqp.relax.linear.lifting;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Row;
import dev.gqp.core.sparse.Lines;
import dev.gqp.node.Facet;
import dev.gqp.node.propagate.Implications;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the products of binaries linear by what probing has shown. If z at one end keeps x beyond
 * v, then (z − its other end)(x − v) has one sign at every point. That is tighter than McCormick's
 * row, and where z fixes x, as in a clique or a switch, the product equals a linear function.
 */
public final class BinaryProducts {
  private BinaryProducts() {}

  /** They hold on the whole root. */
  public static List<Row> rowsOf(Linearisation lifted, Implications implications, Effort effort) {
    List<Row> rows = new ArrayList<>();
    Lines moves = implications.moves();
    for (int literal = 0; literal < implications.literals(); literal++) {
      int z = Facet.coordinate(literal);
      for (int at = 0; at < moves.length[literal] && lifted.isBinary(z); at++) {
        int facet = moves.index[literal][at];
        int column = lifted.columnOf(z, Facet.coordinate(facet));
        Product product = column < 0 ? null : lifted.productAt[column];
        double sign = -Facet.inward(literal) * Facet.inward(facet);
        if (product != null && (sign > 0 ? product.under() : product.over())) {
          double without = Facet.limit(literal ^ 1, lifted.root.lower(), lifted.root.upper());
          rows.add(product.signed(z, without, moves.value[literal][at], sign));
        }
      }
      effort.spend(30L * moves.length[literal]);
    }
    return rows.isEmpty() || effort.run().uses(BinaryProducts.class) ? rows : List.of();
  }
}
