package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.AffineMap;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A free continuous variable that is in one linear row and nowhere else can always mend it. */
final class FreeSlacks implements Reduction {

  /**
   * The variable is at zero in the reduced problem.
   *
   * @param rest the row's value less one of its limits
   */
  private record Slack(int variable, double entry, Polynomial rest) {}

  private record Slacks(List<Slack> slacks, int variables) implements Transform {
    @Override
    public AffineMap wayBack() {
      double[] offset = new double[variables];
      SparseMatrix.Builder images = new SparseMatrix.Builder();
      images.addAll(AffineMap.identity(variables).images());
      for (Slack slack : slacks) {
        offset[slack.variable] = -slack.rest.constant().toDouble() / slack.entry;
        slack.rest.forEachTerm(
            (j, none, value) -> images.add(j, slack.variable, -value.toDouble() / slack.entry));
      }
      return new AffineMap(offset, images.build(variables, variables));
    }

    /** The map would lose the digits of a small slack among large terms. */
    @Override
    public double[] restore(double[] y) {
      double[] x = reduce(y);
      slacks.forEach(
          slack -> x[slack.variable] = -slack.rest.exactlyAt(x).toDouble() / slack.entry);
      return x;
    }

    @Override
    public double[] reduce(double[] x) {
      double[] y = x.clone();
      slacks.forEach(slack -> y[slack.variable] = 0);
      return y;
    }
  }

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    int[] occurrences = problem.occurrences();
    BitSet priced = new BitSet();
    problem.objective().forEachVariable(priced::set);
    List<Domain> domains = new ArrayList<>(problem.domains());
    List<ExactRow> rows = new ArrayList<>(problem.rows());
    List<Slack> slacks = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Polynomial form = rows.get(i).form();
      for (int t = 0; t < form.size() && rows.get(i).isLinear(); t++) {
        int j = form.first(t);
        Domain own = domains.get(j);
        if (occurrences[j] == 1
            && !priced.get(j)
            && !own.integer()
            && !own.lower().isFinite()
            && !own.upper().isFinite()) {
          Fraction limit = rows.get(i).limit(!rows.get(i).lower().isFinite());
          slacks.add(new Slack(j, form.rounded(t), form.withConstant(limit.negated())));
          domains.set(j, own.fixedAt(Fraction.ZERO));
          rows.set(i, ExactRow.FREE);
        }
      }
    }
    return slacks.isEmpty()
        ? null
        : new Reduced(
            new ExactProblem(domains, problem.objective(), rows),
            new Slacks(slacks, domains.size()));
  }
}
