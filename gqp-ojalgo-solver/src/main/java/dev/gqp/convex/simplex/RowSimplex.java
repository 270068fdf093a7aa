package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import dev.gqp.core.sparse.SparseVector;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The simplex method on a {@link RowBasis}, for LPs whose rows change from node to node. New rows
 * leave the basis dual feasible, so a child starts from its parent's. GLOP has to be sent the rows
 * and factorises again, and on the LPs of real trees HiGHS is slower too, even from its own last
 * basis.
 */
final class RowSimplex implements RowSolver {

  private static final int STEPS_PER_COLUMN = 8;

  private static final int STEPS_PER_RESTART = 3;

  /** Ties are broken by this many times what the ratio test may lose. */
  private static final double PERTURBATION = 100;

  /** Beyond this many columns, they share the error that so many may have. */
  private static final double SHARING_COLUMNS = 100;

  private final int size;
  private final Effort effort;
  private final RowBasis basis;
  private final RowList list;
  private final Pricing pricing;
  private final BasisProofs proofs;
  private final SparseVector levels;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] x;

  // For each member: 1 at its lower limit and −1 at its upper one, that limit, and its most slack.
  private final double[] side;
  private final double[] level;
  private final double[] span;
  private final boolean[] isEquation;

  /**
   * For each member: what its multiplier may be off by, for each unit of error in the objective. A
   * narrow span earns no more, since others inherit the error when the member leaves.
   */
  private final double[] leeway;

  /** For each member: its squared length, or zero for a range. */
  private final double[] square;

  // For the ratio test: what each member can mend over its span, and those for which that is
  // positive.
  private final double[] effect;
  private final int[] blocking;

  /** The longest dual step that the last ratio test allows. */
  private double longest;

  private boolean unfinished;

  RowSimplex(int columns, Effort effort) {
    this.effort = effort;
    size = columns;
    basis = new RowBasis(columns, effort);
    list = new RowList(basis, effort);
    x = new double[size];
    pricing = new Pricing(list, x, effort);
    proofs = new BasisProofs(basis, list, x, effort);
    levels = new SparseVector(size);
    square = new double[size];
    side = new double[size];
    level = new double[size];
    span = new double[size];
    isEquation = new boolean[size];
    leeway = new double[size];
    effect = new double[size];
    blocking = new int[size];
  }

  @Override
  public void load(List<Row> rows, double[] lower, double[] upper) {
    list.load(rows, lower, upper);
    pricing.forget();
  }

  @Override
  public void add(Row row) {
    list.add(row);
  }

  @Override
  public Row[] basis() {
    return basis.members.clone();
  }

  @Override
  public Combination rowsFixing(int column) {
    basis.refreshIfWorn();
    basis.express(basis.rangeOf(column));
    int[] rows =
        Arrays.stream(basis.used, 0, basis.usedCount)
            .filter(p -> !RowBasis.isRange(basis.members[p]))
            .toArray();
    return new Combination(
        IntStream.of(rows).mapToObj(p -> basis.members[p]).toList(),
        IntStream.of(rows).mapToDouble(basis.weight::get).toArray());
  }

  @Override
  public void restore(Row @Nullable [] earlier) {
    if (earlier == null) {
      basis.reset();
    } else {
      basis.become(earlier);
    }
  }

  @Override
  public Certificate minimise(double[] cost, double cutoff, double gap) {
    return reaching(() -> dual(cost, cutoff, gap, false, STEPS_PER_COLUMN * (size + 10)));
  }

  @Override
  public boolean isUnfinished() {
    return unfinished;
  }

  @Override
  public Certificate advance(double[] cost, double cutoff, double gap, int steps) {
    effort.run().countLinearProgram();
    return dual(cost, cutoff, gap, false, steps);
  }

  @Override
  public Certificate explore(double[] cost, double gap) {
    primal(cost, gap);
    return reaching(
        () -> dual(cost, Double.POSITIVE_INFINITY, gap, true, STEPS_PER_COLUMN * (size + 10)));
  }

  private Certificate reaching(Supplier<Certificate> solve) {
    effort.run().countLinearProgram();
    Certificate near = list.isNear() ? solve.get() : afresh(solve);
    if (near.bound() > Double.NEGATIVE_INFINITY || !list.isNear()) {
      return near;
    }
    list.reach(true);
    Certificate far = afresh(solve);
    if (far.bound() == Double.NEGATIVE_INFINITY && near.point() != null) {
      list.reach(false);
      return near;
    }
    return far;
  }

  /** Starts again without a basis if the solve fails. */
  private Certificate afresh(Supplier<Certificate> solve) {
    Certificate found = solve.get();
    if (found.point() != null || found.bound() > Double.NEGATIVE_INFINITY) {
      return found;
    }
    basis.reset();
    Arrays.fill(x, 0);
    return solve.get();
  }

  private void seat(int p, double at) {
    Row row = basis.members[p];
    side[p] = at;
    square[p] = RowBasis.isRange(row) ? 0 : list.squaredNormOf(row);

    level[p] = list.impliedLimit(row, at);
    double other = list.impliedLimit(row, -at);
    isEquation[p] = list.limit(row, 1) == list.limit(row, -1);
    span[p] =
        Math.abs(other - level[p])
            + Tolerances.NEGLIGIBLE_ENTRY * (Tolerances.SMALL + Math.abs(level[p]));
    leeway[p] = 1 / Math.max(span[p], Vectors.largestMagnitude(row.value(), row.value().length));
  }

  /** Seats each member where its multiplier wants it, and perturbs those against ties. */
  private double[] start(double[] cost, double allowance) {
    double[] y = basis.multipliers(cost);
    for (int p = 0; p < size; p++) {
      Row row = basis.members[p];
      double activity = row.activity(x);
      double nearer = activity - list.limit(row, 1) <= list.limit(row, -1) - activity ? 1 : -1;
      if (RowBasis.isRange(row)
          && Double.isInfinite((nearer > 0 ? list.lower : list.upper)[row.column()[0]])) {
        nearer = -nearer;
      }
      seat(p, nearer);
      if (side[p] * y[p] < -PERTURBATION * allowance * leeway[p]) {
        seat(p, -side[p]);
      }
      y[p] =
          isEquation[p]
              ? y[p]
              : side[p]
                  * Math.max(
                      side[p] * y[p],
                      PERTURBATION * allowance * random.nextDouble(1, 2) * leeway[p]);
    }
    effort.spend(50L * size);
    return y;
  }

  private double[] restart(double[] cost, double allowance) {
    basis.refresh();
    double[] y = start(cost, allowance);
    Arrays.fill(x, 0);
    basis.place(level, x);
    pricing.measure();
    return y;
  }

  private Certificate dual(double[] cost, double cutoff, double gap, boolean strict, int steps) {
    double allowance = Tolerances.OUTER_ACCURACY * gap * Math.min(1, SHARING_COLUMNS / size);
    pricing.forgiven.clear();
    unfinished = false;
    basis.refreshIfWorn();
    double[] y = start(cost, allowance);
    if (basis.place(level, x)) {
      pricing.measure();
    } else {
      y = restart(cost, allowance);
    }
    double value = Vectors.dot(cost, x, size);
    boolean doubtful = false;
    double target = cutoff + Tolerances.SMALL * gap;
    boolean placed = true;
    boolean cleaned = false;
    for (int step = 1; step < steps; step++) {
      if (step % (STEPS_PER_RESTART * (size + 10)) == 0) {
        // So long a run has lost its accuracy, or is caught among ties.
        allowance *= PERTURBATION;
        doubtful = true;
      }
      if (doubtful || !basis.refreshIfWorn()) {
        y = restart(cost, allowance);
        value = Vectors.dot(cost, x, size);
        doubtful = false;
      }
      int k = pricing.mostViolated();
      if (!Double.isFinite(value)) {
        Arrays.fill(x, 0);
        return Certificate.NONE;
      } else if (k < 0 && placed) {
        Certificate found = proofs.certify(cost, y, gap, strict);
        if (cleaned || !proofs.lost(found, cost, gap) || proofs.restsOnStandIn()) {
          return found;
        }
        // The perturbation has led to a basis that is no minimum without it.
        allowance *= Tolerances.SMALL;
        doubtful = true;
        cleaned = true;
        continue;
      } else if (k < 0) {
        basis.place(level, x);
        pricing.measure();
        placed = true;
        continue;
      } else if (value > target) {
        Certificate early = proofs.certify(cost, y, gap, strict);
        if (early.bound() >= cutoff) {
          return early;
        }
        target = Double.POSITIVE_INFINITY;
      }
      Row row = list.rows[k];
      double activity = row.activity(x);
      double way = activity < list.limit(row, 1) ? 1 : -1;
      double violation = way * (list.limit(row, way) - activity);
      basis.express(row);
      levels.clear();
      int p = leaving(row, way, violation, y, allowance);
      if (p >= 0) {
        SparseVector edge = basis.edge(p);
        doubtful = basis.isUpdated() && !basis.isSound(row, p, edge);
        if (!doubtful) {
          // A multiplier that has fallen to zero is raised, so that every step gains.
          double rate = side[p] * way * basis.weight.get(p);
          double least = Math.min(allowance * leeway[p] / rate, longest) * random.nextDouble();
          shift(y, p, way * Math.max(least, side[p] * y[p] / rate));
          value += enter(k, way, p, edge, cost);
          placed = false;
        }
      } else if (list.isNear() && proofs.isHeldByStandIn(row, way)) {
        return Certificate.NONE;
      } else if (proofs.provesEmpty(
          row, way, violation > Tolerances.PIVOT * row.terms(x) && list.isOpen())) {
        return Certificate.EMPTY;
      } else {
        Certificate far =
            proofs.alongRay(cost, row, way, (cutoff - value) / violation, cutoff, gap);
        if (far.bound() >= cutoff
            || violation > Tolerances.NARROW_RANGE * (row.terms(x) + list.length[k] + 1)) {
          return far;
        }
        pricing.forgiven.set(k);
      }
    }
    unfinished = true;
    return proofs.certify(cost, y, gap, strict);
  }

  /** Gives the row that was last expressed a multiplier, and the place of a member. */
  private void shift(double[] y, int p, double multiplier) {
    for (int at = 0; at < basis.usedCount; at++) {
      y[basis.used[at]] -= multiplier * basis.weight.get(basis.used[at]);
    }
    y[p] = multiplier;
  }

  /**
   * Follows the flips, and then the edge of member p to constraint k. Returns the rise of the cost.
   */
  private double enter(int k, double way, int p, SparseVector edge, double[] cost) {
    Row row = list.rows[k];
    double rise = 0;
    if (levels.next(0) >= 0) {
      basis.solve(levels);
      pricing.aim(levels);
      rise = pricing.move(1, cost);
      levels.clear();
    }
    double pivot = basis.weight.get(p);
    pricing.aim(edge);
    rise += pricing.move((list.limit(row, way) - row.activity(x)) / pivot, cost);
    double norm = 0;
    for (int at = 0; at < basis.usedCount; at++) {
      int q = basis.used[at];
      if (square[q] > 0) {
        levels.set(q, square[q] * basis.weight.get(q));
        norm += levels.get(q) * basis.weight.get(q);
      }
    }
    basis.solve(levels);
    basis.exchange(p, row);
    seat(p, way);
    pricing.enter(k, norm, square[p], levels, pivot);
    return rise;
  }

  /**
   * The ratio test with long steps: a member that cannot mend the violation within its span goes to
   * its other limit, and the test goes on. Each multiplier may lose the allowance over its span.
   */
  private int leaving(Row row, double way, double violation, double[] y, double allowance) {
    int count = 0;
    double largest = 0;
    for (int at = 0; at < basis.usedCount; at++) {
      int p = basis.used[at];
      effect[p] = side[p] * way * basis.weight.get(p) * span[p];
      largest = isEquation[p] ? largest : Math.max(largest, Math.abs(effect[p]));
      if (effect[p] > 0 && !isEquation[p]) {
        blocking[count++] = p;
      }
    }
    effort.spend(20L * basis.usedCount);
    int passed = 0;
    double left = violation;
    while (passed < count) {
      longest = Double.POSITIVE_INFINITY;
      for (int at = passed; at < count; at++) {
        int p = blocking[at];
        longest =
            Math.min(
                longest,
                (Math.max(0, side[p] * y[p]) + allowance * leeway[p]) * span[p] / effect[p]);
      }
      int first = passed;
      int best = -1;
      for (int at = passed; at < count; at++) {
        int p = blocking[at];
        if (side[p] * y[p] * span[p] <= longest * effect[p]) {
          blocking[at] = blocking[passed];
          blocking[passed++] = p;
          left -= effect[p];
          best = best < 0 || effect[p] > effect[best] ? p : best;
        }
      }
      effort.spend(6L * (count - first));
      if (best < 0) {
        return -1;
      }
      if (left <= Tolerances.PIVOT * violation
          && effect[best] > Tolerances.PIVOT * largest
          && (effect[best] > Tolerances.SMALL * largest
              || basis.isSound(row, best, basis.edge(best)))) {
        for (int at = 0; at < first; at++) {
          flip(blocking[at]);
        }
        return best;
      }
    }
    return -1;
  }

  private void flip(int p) {
    double before = level[p];
    seat(p, -side[p]);
    levels.set(p, level[p] - before);
  }

  /** Descends from the last vertex. It proves nothing: the dual method finishes. */
  private void primal(double[] cost, double gap) {
    if (!basis.refreshIfWorn()) {
      return;
    }
    double[] y = basis.multipliers(cost);
    pricing.measure();
    for (int step = 0; step < 2 * size + 20 && basis.refreshIfWorn(); step++) {
      effort.spend(2L * size);
      int p = -1;
      double steepest = Tolerances.OUTER_ACCURACY * gap;
      for (int q = 0; q < size; q++) {
        if (-side[q] * y[q] * span[q] > steepest && !isEquation[q]) {
          steepest = -side[q] * y[q] * span[q];
          p = q;
        }
      }
      if (p < 0) {
        return;
      }
      SparseVector edge = basis.edge(p);
      pricing.aim(edge);
      int k = pricing.firstBlocking(side[p]);
      if (k < 0) {
        return;
      }
      Row row = list.rows[k];
      double rate = side[p] * pricing.rate(k);
      double way = -Math.signum(rate);
      pricing.move(side[p] * Math.max(0, (list.limit(row, way) - row.activity(x)) / rate), cost);
      basis.express(row);
      if (!basis.isSound(row, p, edge)) {
        return;
      }
      shift(y, p, y[p] / basis.weight.get(p));
      basis.exchange(p, row);
      seat(p, way);
    }
  }
}
