package dev.gqp.ojalgo.conflict;

import dev.gqp.core.control.Status;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.problem.Switches;
import dev.gqp.engine.Engine;
import dev.gqp.engine.Outcome;
import dev.gqp.node.Facet;
import dev.gqp.ojalgo.model.Helper;
import dev.gqp.search.portfolio.Request;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Decides whether some members of a problem have a point, with the full solver. */
final class Feasibility {
  /** The first two are proven. */
  enum Verdict {
    POINT,
    EMPTY,
    UNKNOWN
  }

  private final Problem problem;
  private final Request request;

  Feasibility(Problem given, Request request) {
    int n = given.variables();
    this.problem = given.withObjective(new SparseMatrix.Builder().build(n, n), new double[n], 0);
    this.request = request;
  }

  /** The same question with every variable continuous. */
  Feasibility relaxed() {
    return new Feasibility(
        new Problem(
            problem.hessian(),
            problem.cost(),
            0,
            problem.matrix(),
            problem.lower(),
            problem.upper(),
            new boolean[problem.variables()],
            problem.writtenLimits(),
            Switches.NONE,
            problem.quadraticRows()),
        request);
  }

  Verdict of(List<Member> members) {
    double[] lower = new double[problem.coordinates()];
    double[] upper = new double[lower.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    Map<Integer, Helper> conditions = new TreeMap<>();
    List<QuadraticRow> quadratic = new ArrayList<>();
    for (Member member : members) {
      conditions.putAll(member.conditions());
      if (member.quadraticRow() >= 0) {
        quadratic.add(problem.quadraticRows().get(member.quadraticRow()));
      }
      for (int facet : member.facets()) {
        (Facet.isUpper(facet) ? upper : lower)[Facet.coordinate(facet)] =
            Facet.limit(facet, problem.lower(), problem.upper());
      }
    }
    for (Helper condition : conditions.values()) {
      lower[condition.binary()] = Math.max(0, lower[condition.binary()]);
      upper[condition.binary()] = Math.min(1, upper[condition.binary()]);
    }
    conditions
        .entrySet()
        .removeIf(row -> isIdleWhileOff(row.getKey(), row.getValue(), lower, upper));
    for (int row : conditions.keySet()) {
      lower[row] = Double.NEGATIVE_INFINITY;
      upper[row] = Double.POSITIVE_INFINITY;
    }
    return byCases(
        problem.withQuadraticRows(QuadraticRows.of(quadratic, problem.variables())),
        lower,
        upper,
        conditions);
  }

  /** Whether the bounds that are left still justify a row's big-M. */
  private boolean isIdleWhileOff(int coordinate, Helper condition, double[] lower, double[] upper) {
    double[] from = with(lower, condition.binary(), 1 - condition.on());
    double[] to = with(upper, condition.binary(), 1 - condition.on());
    int row = coordinate - problem.variables();
    Activity least = Activity.least(problem.matrix(), row, 1, from, to);
    Activity most = Activity.least(problem.matrix(), row, -1, from, to);
    return (Double.isInfinite(lower[coordinate])
            || (least.infinite() == 0 && least.sum() >= lower[coordinate]))
        && (Double.isInfinite(upper[coordinate])
            || (most.infinite() == 0 && -most.sum() <= upper[coordinate]));
  }

  /** A row whose M rests on limits that were left out waits until a point breaks it. */
  private Verdict byCases(
      Problem rows, double[] lower, double[] upper, Map<Integer, Helper> waiting) {
    Outcome outcome = Engine.solve(rows.withLimits(lower, upper), request);
    double[] x = outcome.point();
    if (x == null) {
      return outcome.status() == Status.INFEASIBLE ? Verdict.EMPTY : Verdict.UNKNOWN;
    }
    for (var row : waiting.entrySet()) {
      int k = row.getKey();
      int z = row.getValue().binary();
      int on = row.getValue().on();
      if (x[z] == on && !Checks.holds(problem, k - x.length, x)) {
        Map<Integer, Helper> rest = new TreeMap<>(waiting);
        rest.remove(k);
        Verdict whileOff =
            lower[z] == upper[z]
                ? Verdict.EMPTY
                : byCases(rows, with(lower, z, 1 - on), with(upper, z, 1 - on), rest);
        if (whileOff == Verdict.POINT) {
          return whileOff;
        }
        Verdict whileOn =
            byCases(
                rows,
                with(with(lower, z, on), k, problem.lower()[k]),
                with(with(upper, z, on), k, problem.upper()[k]),
                rest);
        return whileOn == Verdict.EMPTY ? whileOff : whileOn;
      }
    }
    return Verdict.POINT;
  }

  private static double[] with(double[] limits, int coordinate, double value) {
    double[] changed = limits.clone();
    changed[coordinate] = value;
    return changed;
  }
}
