package dev.gqp.ojalgo.conflict;

import dev.gqp.core.problem.ExactProblem;
import dev.gqp.node.Facet;
import dev.gqp.ojalgo.model.Helper;
import dev.gqp.ojalgo.model.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A constraint or a bound, as the user knows it.
 *
 * @param facets the limits of the problem that state it
 * @param conditions those of its rows that bind only while a binary has some value
 */
public record Member(
    String name, Kind kind, List<Integer> facets, Map<Integer, Helper> conditions) {

  /** What the name refers to. */
  public enum Kind {
    CONSTRAINT,
    LOWER_BOUND,
    UPPER_BOUND
  }

  /** The constraints and then the bounds. The helpers of a switch are one constraint. */
  static List<Member> allOf(Source source) {
    ExactProblem problem = source.exact();
    int coordinates = problem.variables() + problem.rows().size();
    List<Member> members = new ArrayList<>();
    Map<String, Member> switches = new HashMap<>();
    // The quadratic constraints go first, so that they are the first to be left out.
    int linear = source.problem().coordinates();
    for (int at = 0; at < coordinates; at++) {
      int k =
          at < coordinates - linear
              ? linear + at
              : (at - coordinates + linear + problem.variables()) % linear;
      String name = source.name(k);
      Helper helper = Helper.of(name);
      List<Integer> facets =
          Stream.of(Facet.lower(k), Facet.upper(k))
              .filter(facet -> problem.limit(k, Facet.isUpper(facet)).isFinite())
              .toList();
      if (helper != null) {
        Member whole =
            switches.computeIfAbsent(
                helper.owner(),
                owner -> {
                  members.add(
                      new Member(owner, Kind.CONSTRAINT, new ArrayList<>(), new TreeMap<>()));
                  return members.get(members.size() - 1);
                });
        whole.facets.addAll(facets);
        if (k >= problem.variables()
            && helper.binary() >= 0
            && helper.binary() < problem.variables()) {
          whole.conditions.put(k, helper);
        }
      } else if (k >= problem.variables()) {
        members.add(new Member(name, Kind.CONSTRAINT, facets, Map.of()));
      } else {
        for (int facet : facets) {
          members.add(
              new Member(
                  name,
                  Facet.isUpper(facet) ? Kind.UPPER_BOUND : Kind.LOWER_BOUND,
                  List.of(facet),
                  Map.of()));
        }
      }
    }

    return members;
  }
}
