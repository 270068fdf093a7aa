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

  /** Beyond this many columns, they share the error that so many may have. */
  private static final double SHARING_COLUMNS = 100;

  private final int size;
  private final Effort effort;
  private final RowBasis basis;
  private final RowList list;
  private final Pricing pricing;
  private final BasisProofs proofs;
  private final Seats seats;
  private final RatioTest ratios;
  private final SparseVector levels;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] x;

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
    seats = new Seats(basis, list, effort);
    ratios = new RatioTest(basis, seats, effort);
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

  private double[] restart(double[] cost, double allowance) {
    basis.refresh();
    double[] y = seats.start(cost, x, allowance, random);
    Arrays.fill(x, 0);
    basis.place(seats.level, x);
    pricing.measure();
    return y;
  }

  private Certificate dual(double[] cost, double cutoff, double gap, boolean strict, int steps) {
    double allowance = Tolerances.OUTER_ACCURACY * gap * Math.min(1, SHARING_COLUMNS / size);
    pricing.forgiven.clear();
    unfinished = false;
    basis.refreshIfWorn();
    double[] y = seats.start(cost, x, allowance, random);
    if (basis.place(seats.level, x)) {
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
        allowance *= Seats.PERTURBATION;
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
        basis.place(seats.level, x);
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
      int p = ratios.leaving(row, way, violation, y, allowance, levels);
      if (p >= 0) {
        SparseVector edge = basis.edge(p);
        doubtful = basis.isUpdated() && !basis.isSound(row, p, edge);
        if (!doubtful) {
          // A multiplier that has fallen to zero is raised, so that every step gains.
          double rate = seats.side[p] * way * basis.weight.get(p);
          double least =
              Math.min(allowance * seats.leeway[p] / rate, ratios.longest()) * random.nextDouble();
          shift(y, p, way * Math.max(least, seats.side[p] * y[p] / rate));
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
      if (seats.square[q] > 0) {
        levels.set(q, seats.square[q] * basis.weight.get(q));
        norm += levels.get(q) * basis.weight.get(q);
      }
    }
    basis.solve(levels);
    basis.exchange(p, row);
    seats.seat(p, way);
    pricing.enter(k, norm, seats.square[p], levels, pivot);
    return rise;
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
        if (-seats.side[q] * y[q] * seats.span[q] > steepest && !seats.isEquation[q]) {
          steepest = -seats.side[q] * y[q] * seats.span[q];
          p = q;
        }
      }
      if (p < 0) {
        return;
      }
      SparseVector edge = basis.edge(p);
      pricing.aim(edge);
      int k = pricing.firstBlocking(seats.side[p]);
      if (k < 0) {
        return;
      }
      Row row = list.rows[k];
      double rate = seats.side[p] * pricing.rate(k);
      double way = -Math.signum(rate);
      pricing.move(
          seats.side[p] * Math.max(0, (list.limit(row, way) - row.activity(x)) / rate), cost);
      basis.express(row);
      if (!basis.isSound(row, p, edge)) {
        return;
      }
      shift(y, p, y[p] / basis.weight.get(p));
      basis.exchange(p, row);
      seats.seat(p, way);
    }
  }
}
