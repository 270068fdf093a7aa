package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.core.sparse.Lines;
import dev.gqp.node.Facet;
import dev.gqp.node.propagate.Implications;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.Optional;
import java.util.function.Consumer;

/** If a binary at one end moves an end of x from u to v, then x keeps to the line between both. */
final class ImpliedBoundCuts implements LinearSeparator {
  private final Implications implications;
  private final CutSum sum;
  private final Effort effort;

  ImpliedBoundCuts(Linearisation lifted, Implications implications, Effort effort) {
    this.implications = implications;
    this.effort = effort;
    sum = new CutSum(lifted.columns());
  }

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    Lines moves = implications.moves();
    for (int literal = 0; literal < implications.literals(); literal++) {
      int z = Facet.coordinate(literal);
      double without = Facet.limit(literal ^ 1, lower, upper);
      double truth = Math.abs(x[z] - without);
      for (int at = 0;
          at < moves.length[literal] && truth > Tolerances.SMALL && lower[z] < upper[z];
          at++) {
        int facet = moves.index[literal][at];
        int j = Facet.coordinate(facet);
        double inward = Facet.inward(facet);
        double end = inward * Facet.limit(facet, lower, upper);
        double step = inward * moves.value[literal][at] - end;
        if (step > 0 && inward * x[j] - end < (truth - Tolerances.SMALL) * step) {
          sum.add(j, inward);
          sum.addConstant(-end);
          sum.add(z, step * Facet.inward(literal));
          sum.addConstant(-step * Facet.inward(literal) * without);
          Optional.ofNullable(sum.take(lower, upper)).ifPresent(cuts);
        }
        effort.spend(8);
      }
    }
  }
}
