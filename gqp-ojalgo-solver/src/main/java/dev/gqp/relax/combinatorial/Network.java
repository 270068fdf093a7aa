package dev.gqp.relax.combinatorial;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.node.structure.Choice;
import dev.gqp.node.structure.Literals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binaries as groups that each take one label, with a cost for each label and for each pair of
 * labels in linked groups. The groups are choices that share no variable; any other binary is a
 * group with two labels.
 */
final class Network {
  /** The label of a group in which no literal holds. */
  static final int NONE = -1;

  /**
   * One direction of a link.
   *
   * @param cost by the own label, then the other's
   * @param own where the multipliers of the own group's labels on this link start
   */
  record Link(int group, double[][] cost, int own, int other) {}

  final Literals literals;

  /** For each group, the variable of each label, or {@link #NONE}. */
  final int[][] variable;

  final double[][] cost;
  final Link[][] links;
  final int multipliers;

  /** The choices that cross the groups, such as the places of an assignment. */
  final List<Side> sides = new ArrayList<>();

  /** For each group and label, its place in a side choice, if it has one. */
  final @Nullable Seat[][] seat;

  /** Its labels have the multipliers from {@code first} up to {@code end}. */
  record Side(boolean isExact, int first, int end) {}

  record Seat(Side side, int multiplier) {}

  /** Of two ways to form the groups, the one with fewer links. */
  static Network of(Region root, List<Choice> choices, Effort effort) {
    List<Choice> groups = groupsOf(root, choices);
    Set<Choice> taken = new HashSet<>(groups);
    List<Choice> others = choices.stream().filter(choice -> !taken.contains(choice)).toList();
    Network one = new Network(root, groups, others, effort);
    if (others.isEmpty()) {
      return one;
    }
    Network another = new Network(root, groupsOf(root, others), groups, effort);
    return one.multipliers <= another.multipliers ? one : another;
  }

  private Network(Region root, List<Choice> groups, List<Choice> others, Effort effort) {
    literals = new Literals(root, groups);
    variable = new int[groups.size()][];
    cost = new double[variable.length][];
    int[] groupOf = new int[literals.of.length];
    int[] labelOf = new int[literals.of.length];
    Arrays.fill(groupOf, -1);
    for (int g = 0; g < variable.length; g++) {
      int[] own = groups.get(g).literals();
      variable[g] = new int[own.length + (groups.get(g).isExact() ? 0 : 1)];
      Arrays.setAll(variable[g], a -> a < own.length ? Facet.coordinate(own[a]) : NONE);
      cost[g] =
          IntStream.of(variable[g]).mapToDouble(j -> j == NONE ? 0 : literals.cost(j)).toArray();
      for (int a = 0; a < own.length; a++) {
        groupOf[variable[g][a]] = g;
        labelOf[variable[g][a]] = a;
      }
    }
    List<Map<Integer, Link>> byGroup =
        Stream.<Map<Integer, Link>>generate(TreeMap::new).limit(variable.length).toList();
    SparseMatrix q = root.problem().hessian();
    int count = 0;
    for (int j = 0; j < groupOf.length; j++) {
      for (int at = q.start()[j]; at < q.start()[j + 1] && groupOf[j] >= 0; at++) {
        int g = groupOf[j];
        int h = groupOf[q.column()[at]];
        if (h < 0 || h == g) {
          continue;
        }
        Link link = byGroup.get(g).get(h);
        if (link == null) {
          link =
              new Link(
                  h, new double[cost[g].length][cost[h].length], count, count + cost[g].length);
          byGroup.get(g).put(h, link);
          byGroup
              .get(h)
              .put(
                  g,
                  new Link(
                      g,
                      new double[cost[h].length][cost[g].length],
                      /* own= */ link.other,
                      /* other= */ link.own));
          count += cost[g].length + cost[h].length;
        }
        link.cost[labelOf[j]][labelOf[q.column()[at]]] = literals.pairCost(j, at);
      }
      effort.spend(30L * q.entries(j));
    }
    links = byGroup.stream().map(map -> map.values().toArray(Link[]::new)).toArray(Link[][]::new);
    seat = new Seat[variable.length][];
    Arrays.setAll(seat, g -> new Seat[variable[g].length]);
    for (Choice choice : others) {
      int[] members = IntStream.of(choice.literals()).map(Facet::coordinate).toArray();
      if (members.length > 1
          && literals.agreeWith(List.of(choice))
          && IntStream.of(members).allMatch(j -> seat[groupOf[j]][labelOf[j]] == null)) {
        Side side = new Side(choice.isExact(), count, count + members.length);
        sides.add(side);
        for (int j : members) {
          seat[groupOf[j]][labelOf[j]] = new Seat(side, count++);
        }
      }
    }
    multipliers = count;
    for (int g = 0; g < links.length && !sides.isEmpty(); g++) {
      for (Link link : links[g]) {
        penaliseSharedSides(link, seat[g], seat[link.group]);
      }
    }
  }

  /** Two labels of one side choice never meet, so their pair may cost anything. */
  private static void penaliseSharedSides(Link link, @Nullable Seat[] own, @Nullable Seat[] other) {
    double dear =
        2 * Arrays.stream(link.cost).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    for (int a = 0; a < own.length; a++) {
      for (int b = 0; b < other.length; b++) {
        Seat one = own[a];
        Seat another = other[b];
        if (one != null && another != null && one.side.equals(another.side)) {
          link.cost[a][b] = dear;
        }
      }
    }
  }

  /** The longest choices first, as far as they are disjoint; then the binaries that are left. */
  private static List<Choice> groupsOf(Region root, List<Choice> choices) {
    List<Choice> groups = new ArrayList<>();
    BitSet taken = new BitSet();
    for (Choice choice :
        choices.stream().sorted(Comparator.comparingInt(c -> -c.literals().length)).toList()) {
      if (choice.literals().length > 0
          && IntStream.of(choice.literals()).map(Facet::coordinate).noneMatch(taken::get)) {
        IntStream.of(choice.literals()).map(Facet::coordinate).forEach(taken::set);
        groups.add(choice);
      }
    }
    IntStream.range(0, root.problem().variables())
        .filter(j -> !taken.get(j) && !root.isFixed(j))
        .forEach(j -> groups.add(new Choice(new int[] {Facet.upper(j)}, false)));
    return groups;
  }

  /** The labels of a group that a region allows. */
  int[] labels(int group, Region region) {
    int[] variables = variable[group];
    IntPredicate decided = a -> variables[a] != NONE && region.isFixed(variables[a]);
    IntPredicate holds =
        a -> decided.test(a) && literals.holds(variables[a], region.lower()[variables[a]]);
    int[] forced = IntStream.range(0, variables.length).filter(holds).limit(1).toArray();
    return forced.length > 0
        ? forced
        : IntStream.range(0, variables.length).filter(decided.negate()).toArray();
  }
}
