package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Region;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The problem's own inequalities, where they so outnumber the variables that few will ever bind.
 *
 * @param rows all linear rows, with the limits of the present region
 * @param withheld those that the LP does not have from the start
 */
public record WithheldRows(List<Row> rows, BitSet withheld, Effort effort)
    implements LinearSeparator {
  private static final int LEAST_ROWS_PER_VARIABLE = 3;

  public static WithheldRows of(Region root, List<Row> rows, Effort effort) {
    int n = root.problem().variables();
    BitSet withheld = new BitSet();
    // Without a row, an infinite range could leave the LP unbounded.
    if (rows.size() > LEAST_ROWS_PER_VARIABLE * n
        && IntStream.range(0, n).allMatch(root::isBounded)
        && effort.run().uses(WithheldRows.class)) {
      IntStream.range(0, rows.size())
          .filter(i -> !root.isFixed(n + i) && !root.problem().switches().hasRow(i))
          .forEach(withheld::set);
    }
    return new WithheldRows(rows, withheld, effort);
  }

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    effort.spend(30L * rows.size());
    withheld.stream()
        .mapToObj(rows::get)
        .filter(row -> row.violation(x) > 0)
        .sorted(Comparator.comparingDouble(row -> -row.violation(x)))
        .limit(rows.size() / LEAST_ROWS_PER_VARIABLE / 4)
        .forEach(cuts);
  }
}
