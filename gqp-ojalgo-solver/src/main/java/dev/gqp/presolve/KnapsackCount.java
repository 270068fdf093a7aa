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
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a lone knapsack row an integer that counts its items. Relaxations gain most of their gap
 * from a fraction of an item, which no split of one binary takes away, and a split of the count
 * does.
 */
final class KnapsackCount implements Reduction {

  private static final int FEWEST_ITEMS = 8;

  /** The count is the last variable. */
  private record Count(Polynomial items, int variables) implements Transform {
    @Override
    public AffineMap wayBack() {
      SparseMatrix.Builder images = new SparseMatrix.Builder();
      images.addAll(AffineMap.identity(variables).images());
      return new AffineMap(new double[variables], images.build(variables + 1, variables));
    }

    @Override
    public double[] reduce(double[] x) {
      double[] counted = Arrays.copyOf(x, variables + 1);
      counted[variables] = items.estimateAt(x).value();
      return counted;
    }
  }

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    List<ExactRow> linear = problem.rows().stream().filter(ExactRow::isLinear).limit(2).toList();
    Polynomial knapsack = linear.size() == 1 ? linear.get(0).form() : Polynomial.ZERO;
    if (knapsack.size() < FEWEST_ITEMS
        || knapsack.hasVariable(j -> !problem.domain(j).isBinary())
        || IntStream.range(0, knapsack.size())
            .allMatch(t -> knapsack.coefficient(t).abs().equals(knapsack.coefficient(0).abs()))) {
      return null;
    }
    int n = problem.variables();
    Polynomial.Builder signs = new Polynomial.Builder();
    knapsack.forEachTerm((j, none, a) -> signs.add(j, -1, Fraction.of(a.signum())));
    ExactRow items = ExactRow.of(signs.build(), Fraction.ZERO, Fraction.ZERO);
    List<Domain> domains = new ArrayList<>(problem.domains());
    domains.add(new Domain(items.extreme(domains, false), items.extreme(domains, true), true));
    List<ExactRow> rows = new ArrayList<>(problem.rows());
    rows.add(items.withForm(signs.add(n, -1, Fraction.ONE.negated()).build()));
    return new Reduced(
        new ExactProblem(domains, problem.objective(), rows), new Count(items.form(), n));
  }
}
