package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A free continuous variable that is in one row and nowhere else can always mend it. Both go. */
final class FreeSlacks implements Reduction {
  private record Slack(int variable, double entry, Row row) {}

  private record Slacks(List<Slack> slacks) implements Undo {
    @Override
    public double[] restore(double[] x) {
      for (Slack slack : slacks) {
        double rest = slack.row.activity(x);
        double limit = Double.isFinite(slack.row.lower()) ? slack.row.lower() : slack.row.upper();
        x[slack.variable] = (limit - rest) / slack.entry;
      }
      return x;
    }

    @Override
    public double[] reduce(double[] x) {
      slacks.forEach(slack -> x[slack.variable] = 0);
      return x;
    }
  }

  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    SparseMatrix columns = problem.matrix().transpose();
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    Map<Integer, Slack> byRow = new TreeMap<>();
    for (int j = 0; j < problem.variables() && problem.switches().isEmpty(); j++) {
      if (columns.entries(j) == 1
          && !problem.isInteger(j)
          && !problem.isQuadratic(j)
          && problem.cost()[j] == 0
          && Double.isInfinite(lower[j])
          && Double.isInfinite(upper[j])) {
        int row = columns.column()[columns.start()[j]];
        if (byRow.putIfAbsent(row, new Slack(j, columns.get(j, row), Row.of(problem, row)))
            == null) {
          lower[j] = 0;
          upper[j] = 0;
        }
      }
    }
    RowEdits edits = new RowEdits(problem.withLimits(lower, upper));
    byRow.keySet().forEach(edits::drop);
    return byRow.isEmpty()
        ? null
        : new Reduced(edits.result(), new Slacks(List.copyOf(byRow.values())));
  }
}
