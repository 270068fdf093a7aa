package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private record Labels(Literals literals, int[][] variable) implements Undo {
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
  public @Nullable Reduced apply(Problem problem, Effort effort) {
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
    if (variable == null || !isSymmetric(region, literals, variable)) {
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
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    for (int g = 0; g < Math.min(count, variable.length); g++) {
      for (int a = g + 1; a < count; a++) {
        lower[variable[g][a]] = literals.value(variable[g][a], false);
        upper[variable[g][a]] = lower[variable[g][a]];
      }
    }
    return new Reduced(problem.withLimits(lower, upper), new Labels(literals, variable));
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
  private static boolean isSymmetric(Region region, Literals literals, int[][] variable) {
    Problem problem = region.problem();
    SparseMatrix q = problem.hessian();
    Map<Integer, int[]> groupOfFirst = new HashMap<>();
    Arrays.stream(variable).forEach(group -> groupOfFirst.put(group[0], group));
    for (int a = 0; a < variable[0].length; a++) {
      int label = a;
      if (Checks.feasiblePoint(
              problem, literals.pointWith(Arrays.stream(variable).mapToInt(group -> group[label])))
          == null) {
        return false;
      }
      for (int[] group : variable) {
        if (literals.cost(group[a]) != literals.cost(group[0])
            || q.entries(group[a]) != q.entries(group[0])) {
          return false;
        }
        for (int at = q.start()[group[0]]; at < q.start()[group[0] + 1]; at++) {
          int own = q.find(group[a], Objects.requireNonNull(groupOfFirst.get(q.column()[at]))[a]);
          if (own < 0 || literals.pairCost(group[a], own) != literals.pairCost(group[0], at)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
