package dev.gqp.relax.linear.cut;

import dev.gqp.convex.simplex.RowSolver;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Rounds the rows that give a fractional integer its value (Gomory, 1960). */
record GomoryCuts(Linearisation lifted, RowSolver solver, MixedIntegerRounding rounding)
    implements LinearSeparator {
  private static final int MOST_COLUMNS = 100;
  private static final double LEAST_FRACTION = 0.02;

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    List<Integer> fractional =
        IntStream.range(0, x.length)
            .filter(j -> lifted.isInteger(j) && Math.abs(x[j] - Math.rint(x[j])) > LEAST_FRACTION)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -Math.abs(x[j] - Math.rint(x[j]))))
            .limit(MOST_COLUMNS)
            .toList();
    for (int j : fractional) {
      RowSolver.Combination sum = solver.rowsFixing(j);
      rounding.begin(x, lower, upper);
      for (int k = 0; k < sum.rows().size(); k++) {
        if (Math.abs(sum.weights()[k]) > Tolerances.OUTER_FEASIBILITY) {
          rounding.add(sum.rows().get(k), sum.weights()[k]);
        }
      }
      Optional.ofNullable(rounding.round(false)).ifPresent(cuts);
    }
  }
}
