package dev.gqp.ojalgo.conflict;

import dev.gqp.core.problem.Problem;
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
 * @param quadraticRow its number among those, or −1
 */
public record Member(
    String name,
    Kind kind,
    List<Integer> facets,
    Map<Integer, Helper> conditions,
    int quadraticRow) {
  private Member(String name, Kind kind, List<Integer> facets, Map<Integer, Helper> conditions) {
    this(name, kind, facets, conditions, -1);
  }

  /** What the name refers to. */
  public enum Kind {
    CONSTRAINT,
    LOWER_BOUND,
    UPPER_BOUND
  }

  /** The constraints and then the bounds. The helpers of a switch are one constraint. */
  static List<Member> allOf(Source source) {
    Problem problem = source.problem();
    List<Member> members = new ArrayList<>();
    Map<String, Member> switches = new HashMap<>();
    for (int at = 0; at < problem.coordinates(); at++) {
      int k = (at + problem.variables()) % problem.coordinates();
      String name = source.name(k);
      Helper helper = Helper.of(name);
      List<Integer> facets =
          Stream.of(Facet.lower(k), Facet.upper(k))
              .filter(
                  facet -> Double.isFinite(Facet.limit(facet, problem.lower(), problem.upper())))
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
    for (int i = 0; i < problem.quadraticRows().count(); i++) {
      members.add(
          i,
          new Member(
              source.name(problem.coordinates() + i), Kind.CONSTRAINT, List.of(), Map.of(), i));
    }
    return members;
  }
}
