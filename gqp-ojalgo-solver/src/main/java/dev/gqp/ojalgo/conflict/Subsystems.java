package dev.gqp.ojalgo.conflict;

import dev.gqp.core.control.Status;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.engine.Engine;
import dev.gqp.engine.Outcome;
import dev.gqp.node.Facet;
import dev.gqp.ojalgo.model.Helper;
import dev.gqp.search.portfolio.Request;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Decides whether some members of a problem have a point, with the full solver. */
final class Subsystems {

  /** The first two are proven. */
  enum Verdict {
    POINT,
    EMPTY,
    UNKNOWN
  }

  private final ExactProblem problem;
  private final Request request;

  Subsystems(ExactProblem given, Request request) {
    this.problem = given.withObjective(Polynomial.ZERO);
    this.request = request;
  }

  /** The same question with every variable continuous. */
  Subsystems relaxed() {
    List<Domain> domains =
        problem.domains().stream().map(own -> new Domain(own.lower(), own.upper(), false)).toList();
    return new Subsystems(problem.withDomains(domains), request);
  }

  Verdict of(List<Member> members) {
    BitSet facets = new BitSet();
    Map<Integer, Helper> conditions = new TreeMap<>();
    for (Member member : members) {
      conditions.putAll(member.conditions());
      member.facets().forEach(facets::set);
    }
    int n = problem.variables();
    List<Domain> domains = new ArrayList<>();
    List<ExactRow> rows = new ArrayList<>();
    for (int k = 0; k < n + problem.rows().size(); k++) {
      Fraction lower =
          facets.get(Facet.lower(k)) ? problem.limit(k, false) : Fraction.MINUS_INFINITY;
      Fraction upper = facets.get(Facet.upper(k)) ? problem.limit(k, true) : Fraction.INFINITY;
      if (k < n) {
        domains.add(problem.domain(k).within(lower, upper));
      } else {
        rows.add(problem.row(k - n).within(lower, upper));
      }
    }
    for (Helper condition : conditions.values()) {
      Domain own = domains.get(condition.binary());
      domains.set(
          condition.binary(),
          own.within(own.lower().max(Fraction.ZERO), own.upper().min(Fraction.ONE)));
    }
    conditions
        .entrySet()
        .removeIf(row -> isIdleWhileOff(rows.get(row.getKey() - n), row.getValue(), domains));
    conditions.keySet().forEach(k -> rows.set(k - n, ExactRow.FREE));
    return byCases(domains, rows, conditions);
  }

  /** Whether the bounds that are left still justify a row's big-M. */
  private static boolean isIdleWhileOff(ExactRow row, Helper condition, List<Domain> domains) {
    List<Domain> off = fixed(domains, condition.binary(), 1 - condition.on());
    return !row.extreme(off, false).isBelow(row.lower())
        && !row.upper().isBelow(row.extreme(off, true));
  }

  /** A row whose M rests on limits that were left out waits until a point breaks it. */
  private Verdict byCases(List<Domain> domains, List<ExactRow> rows, Map<Integer, Helper> waiting) {
    Outcome outcome = Engine.solve(new ExactProblem(domains, Polynomial.ZERO, rows), request);
    double[] x = outcome.point();
    if (x == null) {
      return outcome.status() == Status.INFEASIBLE ? Verdict.EMPTY : Verdict.UNKNOWN;
    }
    for (var condition : waiting.entrySet()) {
      int i = condition.getKey() - x.length;
      int z = condition.getValue().binary();
      int on = condition.getValue().on();
      if (x[z] == on && !Feasibility.holds(problem, problem.row(i), x)) {
        Map<Integer, Helper> rest = new TreeMap<>(waiting);
        rest.remove(condition.getKey());
        Verdict whileOff =
            domains.get(z).isFixed()
                ? Verdict.EMPTY
                : byCases(fixed(domains, z, 1 - on), rows, rest);
        if (whileOff == Verdict.POINT) {
          return whileOff;
        }
        List<ExactRow> more = new ArrayList<>(rows);
        more.set(i, problem.row(i));
        Verdict whileOn = byCases(fixed(domains, z, on), more, rest);
        return whileOn == Verdict.EMPTY ? whileOff : whileOn;
      }
    }
    return Verdict.POINT;
  }

  private static List<Domain> fixed(List<Domain> domains, int variable, long value) {
    List<Domain> changed = new ArrayList<>(domains);
    changed.set(variable, domains.get(variable).fixedAt(Fraction.of(value)));
    return changed;
  }
}
