package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.node.structure.Choice;
import dev.gqp.node.structure.Literals;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where every group chooses one of the same labels, and f only asks which groups agree, the labels
 * can be renamed at will. So one group gets the first label, the next one of the first two, and so
 * on.
 */
final class LabelSymmetry implements Reduction {
  /** The variable of each group and label. The groups that are restricted come first. */
  private record Labels(Literals literals, int[][] variable) implements Transform {
    /** Names the labels in the order in which the groups use them. */
    @Override
    public double[] reduce(double[] x) {
      List<Integer> used = new ArrayList<>();
      double[] renamed = x.clone();
      for (int[] group : variable) {
        int label =
            IntStream.range(0, group.length)
                .filter(a -> literals.holds(group[a], x[group[a]]))
                .findFirst()
                .orElse(0);
        if (!used.contains(label)) {
          used.add(label);
        }
        for (int a = 0; a < group.length; a++) {
          renamed[group[a]] = literals.value(group[a], a == used.indexOf(label));
        }
      }
      return renamed;
    }
  }

  @Override
  public @Nullable Reduced apply(ExactProblem exact, Effort effort) {
    if (!exact.domains().stream().allMatch(Domain::isBinary) || !exact.factorsOfRows().isEmpty()) {
      return null;
    }
    // The doubles suggest the labels, and the exact numbers confirm them.
    Problem problem = Rounding.of(exact).problem();
    Region region = new Region(problem);
    List<Choice> all = Choice.allOf(region);
    List<Choice> choices =
        all == null
            ? List.of()
            : all.stream().filter(choice -> choice.literals().length > 0).toList();
    int count = choices.isEmpty() ? 0 : choices.get(0).literals().length;
    if (count < 2
        || !choices.stream()
            .allMatch(choice -> choice.isExact() && choice.literals().length == count)) {
      return null;
    }
    Literals literals = new Literals(region, choices);
    int[][] variable = matched(problem, choices);
    if (variable == null || !isSymmetric(exact, literals, variable)) {
      return null;
    }
    SparseMatrix q = problem.hessian();
    Arrays.sort(variable, Comparator.comparingDouble(group -> -weight(q, group[0])));
    // The heaviest group's partners follow it.
    int first = variable[0][0];
    Arrays.sort(
        variable,
        1,
        variable.length,
        Comparator.comparingDouble(group -> -Math.abs(q.get(first, group[0]))));
    List<Domain> domains = new ArrayList<>(exact.domains());
    for (int g = 0; g < Math.min(count, variable.length); g++) {
      for (int a = g + 1; a < count; a++) {
        int j = variable[g][a];
        domains.set(j, domains.get(j).fixedAt(Fraction.of(literals.value(j, false))));
      }
    }
    return new Reduced(exact.withDomains(domains), new Labels(literals, variable));
  }

  private static double weight(SparseMatrix q, int j) {
    return Arrays.stream(q.value(), q.start()[j], q.start()[j + 1]).map(Math::abs).sum();
  }

  /**
   * A label is a connected part of the products. Null unless each has one variable of every group.
   */
  private static int @Nullable [][] matched(Problem problem, List<Choice> choices) {
    int[] groupOf = new int[problem.variables()];
    Arrays.fill(groupOf, -1);
    for (int g = 0; g < choices.size(); g++) {
      for (int literal : choices.get(g).literals()) {
        if (groupOf[Facet.coordinate(literal)] >= 0) {
          return null;
        }
        groupOf[Facet.coordinate(literal)] = g;
      }
    }
    int[] seeds = IntStream.of(choices.get(0).literals()).map(Facet::coordinate).toArray();
    int[][] variable = new int[choices.size()][seeds.length];
    BitSet seen = new BitSet();
    for (int a = 0; a < seeds.length; a++) {
      BitSet groups = new BitSet();
      for (Deque<Integer> stack = new ArrayDeque<>(List.of(seeds[a])); !stack.isEmpty(); ) {
        int j = stack.pop();
        if (!seen.get(j)) {
          if (groupOf[j] < 0 || groups.get(groupOf[j])) {
            return null;
          }
          seen.set(j);
          groups.set(groupOf[j]);
          variable[groupOf[j]][a] = j;
          problem.hessian().forEachColumn(j, stack::push);
        }
      }
      if (groups.cardinality() < variable.length) {
        return null;
      }
    }
    return variable;
  }

  /** Whether every label has exactly the costs of the first, and its row admits it. */
  private static boolean isSymmetric(ExactProblem problem, Literals literals, int[][] variable) {
    Substitution.Builder toLiterals = new Substitution.Builder(problem.variables());
    for (int j = 0; j < problem.variables(); j++) {
      toLiterals.set(
          j,
          Fraction.of(literals.value(j, false)),
          Fraction.of(literals.value(j, true) < literals.value(j, false) ? -1 : 1),
          j);
    }
    Polynomial costs = Objects.requireNonNull(toLiterals.build()).apply(problem.objective());
    int[] labelOf = new int[problem.variables()];
    int[] inFirst = IntStream.range(0, labelOf.length).toArray();
    Polynomial.Builder[] byLabel = new Polynomial.Builder[variable[0].length];
    Arrays.setAll(byLabel, a -> new Polynomial.Builder());
    Arrays.fill(labelOf, -1);
    for (int[] group : variable) {
      for (int a = 0; a < group.length; a++) {
        labelOf[group[a]] = a;
        inFirst[group[a]] = group[0];
      }
    }
    // The square of a literal is the literal. No product joins two labels, which are its
    // components.
    costs.forEachTerm(
        (i, j, value) -> {
          if (labelOf[i] >= 0) {
            byLabel[labelOf[i]].add(inFirst[i], j < 0 || j == i ? -1 : inFirst[j], value);
          }
        });
    Polynomial first = byLabel[0].build();
    return IntStream.range(0, byLabel.length)
        .allMatch(
            a -> {
              Polynomial.Builder difference = byLabel[a];
              first.forEachTerm((i, j, value) -> difference.add(i, j, value.negated()));
              double[] x = literals.pointWith(Arrays.stream(variable).mapToInt(group -> group[a]));
              return difference.build().size() == 0 && Feasibility.holds(problem, x);
            });
  }
}
