package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * If reflecting all variables in the middle of their ranges changes neither f nor the rows, as when
 * the two sides of a cut are exchanged, one binary may be fixed. That halves the tree.
 */
final class FlipSymmetry implements Reduction {

  private record Reflection(int fixed, double[] middle) implements Transform {
    @Override
    public double[] reduce(double[] x) {
      double[] y = new double[x.length];
      Arrays.setAll(y, j -> x[fixed] > middle[fixed] ? 2 * middle[j] - x[j] : x[j]);
      return y;
    }
  }

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    int n = problem.variables();
    if (!problem.domains().stream().allMatch(domain -> domain.reach() < Tolerances.FAR)) {
      return null;
    }
    Fraction[] middle =
        problem.domains().stream()
            .map(domain -> domain.lower().plus(domain.upper()).times(Fraction.HALF))
            .toArray(Fraction[]::new);
    double[] weight = new double[n];
    problem
        .objective()
        .forEachTerm(
            (i, j, value) -> {
              if (j >= 0) {
                weight[i] += Math.abs(value.toDouble());
                weight[j] += Math.abs(value.toDouble());
              }
            });
    int heaviest = -1;
    for (int j = 0; j < n; j++) {
      heaviest =
          weight[j] > (heaviest < 0 ? 0 : weight[heaviest]) && problem.domain(j).isBinary()
              ? j
              : heaviest;
    }
    if (heaviest < 0
        || !problem.rows().stream()
            .allMatch(
                row -> row.isLinear() ? isOdd(row, middle) : isEven(row.form(), problem, middle))
        || !isEven(problem.objective(), problem, middle)) {
      return null;
    }
    List<Domain> domains = new ArrayList<>(problem.domains());
    domains.set(heaviest, domains.get(heaviest).fixedAt(domains.get(heaviest).lower()));
    return new Reduced(
        problem.withDomains(domains),
        new Reflection(heaviest, Arrays.stream(middle).mapToDouble(Fraction::toDouble).toArray()));
  }

  /** Whether a linear row is in the middle of its own range there. */
  private static boolean isOdd(ExactRow row, Fraction[] middle) {
    Fraction[] value = {Fraction.ZERO};
    row.form().forEachTerm((j, none, a) -> value[0] = value[0].plus(a.times(middle[j])));
    return row.upper().minus(value[0]).equals(value[0].minus(row.lower()));
  }

  /** Whether a form is stationary there in each variable that can move. */
  private static boolean isEven(Polynomial form, ExactProblem problem, Fraction[] middle) {
    Map<Integer, Fraction> slopes = new HashMap<>();
    // The first variable alone tells most forms apart, at a small part of the cost.
    for (int only : new int[] {form.size() == 0 ? -1 : form.first(0), -1}) {
      slopes.clear();
      form.forEachTerm(
          (i, j, a) -> {
            if (only < 0 || i == only) {
              slopes.merge(i, j < 0 ? a : a.times(middle[j]), Fraction::plus);
            }
            if (j >= 0 && (only < 0 || j == only)) {
              slopes.merge(j, a.times(middle[i]), Fraction::plus);
            }
          });
      if (slopes.entrySet().stream()
          .anyMatch(
              slope ->
                  slope.getValue().signum() != 0 && !problem.domain(slope.getKey()).isFixed())) {
        return false;
      }
    }
    return true;
  }
}
