package dev.gqp.relax.linear.lifted;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The problem's own inequalities, where they so outnumber the variables that few will ever bind.
 */
final class WithheldRows implements CutFamily {
  private static final int LEAST_ROWS_PER_VARIABLE = 3;

  private final Problem problem;
  private final Effort effort;
  private final List<Row> withheld = new ArrayList<>();

  /** The rows that the LP has from the start. */
  final int[] kept;

  WithheldRows(Region root, Effort effort) {
    this.effort = effort;
    problem = root.problem();
    int n = problem.variables();
    // Without a row, an infinite range could leave the LP unbounded.
    boolean withholds =
        problem.rows() > LEAST_ROWS_PER_VARIABLE * n
            && IntStream.range(0, n).allMatch(root::isBounded)
            && effort.run().uses(WithheldRows.class);
    IntPredicate waits = i -> withholds && !root.isFixed(n + i) && !problem.switches().hasRow(i);
    kept = IntStream.range(0, problem.rows()).filter(waits.negate()).toArray();
    IntStream.range(0, problem.rows()).filter(waits).forEach(i -> withheld.add(Row.of(problem, i)));
  }

  @Override
  public boolean applies() {
    return !withheld.isEmpty();
  }

  @Override
  public List<Row> separate(double[] lifted) {
    effort.spend(3L * problem.matrix().entries());
    return withheld.stream()
        .filter(row -> row.violation(lifted) > Tolerances.CLEAR_SLACK)
        .sorted(Comparator.comparingDouble(row -> -row.violation(lifted)))
        .limit(problem.variables())
        .toList();
  }
}
