package dev.gqp.relax.linear.cut;

import dev.gqp.convex.simplex.Certificate;
import dev.gqp.convex.simplex.RowSolver;
import dev.gqp.core.control.Backoff;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import dev.gqp.node.propagate.Implications;
import dev.gqp.relax.cut.CutPool;
import dev.gqp.relax.cut.CutPool.Aged;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;

/**
 * The cuts of one LP, and the one list of the families that find them. A family pauses while its
 * cuts do not raise the bound.
 */
public final class Separation {
  /** Below the root, a family's round must close this share of the gap. */
  private static final double WORTHWHILE_GAIN = 0.05;

  /** The solves in a row for which a cut may be slack. */
  private static final int MOST_IDLE = 6;

  /** The violation, beside its largest entry, at which a cut of the root comes back. */
  private static final double RECALLED_DEPTH = 1e-4;

  private static final int LONGEST_PAUSE = 30;

  /** How a family is used. */
  public enum Role {
    /**
     * Without them the LP does not even meet the convex terms and the rows, so they never pause.
     */
    TANGENT,
    /** The deepest are taken. */
    PRODUCT,
    /** They are many and dense, and pay only at the root. */
    ROUNDING
  }

  private static final class Family {
    final LinearSeparator separator;
    final Role role;
    final Backoff due = new Backoff(LONGEST_PAUSE);
    boolean active;
    boolean asked;

    /** Its last cuts times their violations and multipliers, which is the most they have gained. */
    double credit;

    Family(LinearSeparator separator, Role role) {
      this.separator = separator;
      this.role = role;
    }
  }

  private record Origin(Family family, double violation) {}

  public final Edges edges;

  /** Whoever replaces or drops these must load the solver anew. */
  public final CutPool<LinearCut> cuts = new CutPool<>(LinearCut::key, cut -> MOST_IDLE);

  private final List<Family> families = new ArrayList<>();
  private final IdentityHashMap<Row, Origin> latest = new IdentityHashMap<>();
  private final RowSolver solver;
  private final Effort effort;

  /** Takes the rows that the LP has at the time, without cuts. */
  public Separation(
      Linearisation lifted,
      Implications implications,
      Supplier<List<Row>> rows,
      WithheldRows linear,
      RowSolver solver,
      Effort effort) {
    this.solver = solver;
    this.effort = effort;
    families.add(new Family(new Tangents(lifted), Role.TANGENT));
    enlist(!linear.withheld().isEmpty(), linear, Role.TANGENT);
    enlist(!lifted.switchedSquares.isEmpty(), new Perspectives(lifted), Role.TANGENT);
    Minors minors = new Minors(lifted);
    enlist(minors.applies(), minors, Role.PRODUCT);
    RowProducts products = new RowProducts(lifted, effort);
    enlist(products.applies(), products, Role.PRODUCT);
    edges = new Edges(lifted);
    enlist(edges.hasCycles(), new OddCycles(lifted, edges, effort), Role.PRODUCT);
    enlist(!lifted.blocks.isEmpty(), new SemidefiniteCuts(lifted, effort), Role.PRODUCT);
    boolean probed = implications.literals() > 0;
    enlist(probed, new ImpliedBoundCuts(lifted, implications, effort), Role.ROUNDING);
    enlist(probed, new CliqueCuts(implications, effort), Role.ROUNDING);
    boolean rounds = lifted.problem.hasIntegers() && lifted.problem.rows() + lifted.rows.size() > 0;
    MixedIntegerRounding rounding = new MixedIntegerRounding(lifted, effort);
    enlist(rounds, new CoverCuts(lifted, linear.rows(), effort), Role.ROUNDING);
    enlist(rounds, new AggregationCuts(lifted, rows, rounding, effort), Role.ROUNDING);
    enlist(rounds, new GomoryCuts(lifted, solver, rounding), Role.ROUNDING);
  }

  private void enlist(boolean applies, LinearSeparator separator, Role role) {
    if (applies && effort.run().uses(separator.getClass())) {
      families.add(new Family(separator, role));
    }
  }

  /** Begins the rounds of a node, with all families or with those that are due. */
  public void begin(boolean withAll) {
    latest.clear();
    for (Family family : families) {
      family.active =
          withAll
              || family.role == Role.TANGENT
              || (family.role == Role.PRODUCT && family.due.isDue());
      family.asked = false;
    }
  }

  public void seed(double[] lower, double[] upper) {
    for (Family family : families) {
      family.separator.seed(lower, upper, row -> add(row, family.role));
    }
  }

  public List<Row> tangentsAt(double[] x, double[] lower, double[] upper) {
    List<Row> rows = new ArrayList<>();
    families.forEach(family -> family.separator.touch(x, lower, upper, rows::add));
    return rows;
  }

  /** Takes note of the cuts that are slack at a minimum. */
  public void age(double[] x) {
    cuts.age(
        k -> {
          Row row = cuts.get(k).row();
          effort.spend(15 + 3L * row.column().length);
          return row.violation(x) < -Tolerances.PIVOT * (1 + row.terms(x));
        });
  }

  /** Shares the gain of the last round, as a part of the gap, and pauses those with too little. */
  public void judge(Certificate minimum, double gain) {
    double total = Double.MIN_NORMAL;
    for (int k = 0; k < minimum.rows().size() && !latest.isEmpty(); k++) {
      Origin origin = latest.get(minimum.rows().get(k));
      if (origin != null) {
        double credit = Math.abs(minimum.multipliers()[k]) * origin.violation;
        origin.family.credit += credit;
        total += credit;
      }
    }
    for (Family family : families) {
      if (family.active && family.role != Role.TANGENT) {
        family.active = minimum.point() == null || gain * family.credit / total > WORTHWHILE_GAIN;
        conclude(family, family.active);
      }
    }
  }

  /** Only a family's first round at a node sets its pause. */
  private static void conclude(Family family, boolean paid) {
    if (!family.asked) {
      family.due.record(paid);
    }
    family.asked = true;
  }

  /**
   * Adds the cuts that x breaks by far more than a feasible point may, from the active families
   * with roles up to one. Returns whether there were any. It needs the basis that gave x.
   */
  public boolean separate(double[] x, double[] lower, double[] upper, Role last) {
    latest.clear();
    int before = cuts.size();
    List<Row> rounded = new ArrayList<>();
    for (Family family : families) {
      family.credit = 0;
      if (family.active && family.role.compareTo(last) <= 0) {
        List<Row> found = new ArrayList<>();
        family.separator.separate(x, lower, upper, row -> offer(row, family, x, found));
        if (family.role == Role.ROUNDING) {
          rounded.addAll(found);
        } else {
          (family.role == Role.PRODUCT ? CutSelection.deepest(found, x, effort) : found)
              .forEach(row -> add(row, family.role));
        }
        if (found.isEmpty() && family.role != Role.TANGENT) {
          conclude(family, false);
        }
      }
    }
    CutSelection.varied(rounded, x, effort).forEach(row -> add(row, Role.ROUNDING));
    effort.spend(30L * x.length);
    return cuts.size() > before;
  }

  private void offer(Row row, Family family, double[] x, List<Row> found) {
    double violation = row.violation(x);
    double largest = Vectors.largestMagnitude(row.value(), row.value().length);
    if (violation
        > Tolerances.OUTER_VIOLATION * (row.terms(x) + Tolerances.SMALL * largest)
            + row.allowance() / Tolerances.SMALL) {
      latest.put(row, new Origin(family, violation));
      found.add(row);
    }
  }

  /** Adds those of some earlier cuts that x breaks, and tells whether there were any. */
  public boolean recall(List<Aged<LinearCut>> earlier, double[] x) {
    int before = cuts.size();
    for (Aged<LinearCut> aged : earlier) {
      Row row = aged.cut().row();
      double violation = row.violation(x);
      if (violation > 0
          && violation
              > RECALLED_DEPTH * Vectors.largestMagnitude(row.value(), row.value().length)) {
        add(row, aged.cut().role());
      }
      effort.spend(10 + 2L * row.column().length);
    }
    return cuts.size() > before;
  }

  private void add(Row row, Role role) {
    if (cuts.add(LinearCut.of(row, role))) {
      solver.add(row);
    }
    effort.spend(200);
  }
}
