package dev.gqp.search.heuristic;

import dev.gqp.convex.session.MilpSolver;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.ortools.Highs;
import dev.gqp.relax.linear.outer.OuterMilp;
import dev.gqp.search.descent.Restriction;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has HiGHS choose the integers in an outer approximation, and a local solve the rest. Each kind of
 * search is an account of its own.
 */
final class MilpSearch implements Heuristic {
  /** The work of a first search. That of the whole problem grows from one to the next. */
  private static final long WORK = 150_000_000;

  private static final long WORK_PER_ENTRY = 20_000;
  private static final double GROWTH = 1.5;

  /** Loading the natives takes about this long, and should not come before the other heuristics. */
  private static final long ENTRY_WORK = 60_000_000;

  /** Once there is a point, a tree that takes less than a few such searches goes first. */
  private static final long ENTRY_WORK_WITH_POINT = 250_000_000;

  private static final int FIRST_SIZE = 60;

  /** Products for each variable, and entries in all, up to which a MILP is of any use. */
  private static final int PRODUCTS_PER_VARIABLE = 25;

  private static final int MOST_ENTRIES = 300_000;

  /** On a longer row HiGHS can run for many seconds, and heed no limit meanwhile. */
  private static final int LONGEST_ROW = 5_000;

  /** A factor without a range is kept within this many times its size. */
  private static final double OPEN_RADIUS = 10;

  /** A cover is fixed, or else kept within this share of its ranges. */
  private static final double COVER_RADIUS = 0.1;

  private static final double RELATIVE_GAP = 1e-3;

  /** What the kinds share. */
  private static final class Shared {
    @Nullable ProductCover cover;
    boolean usable;
  }

  private final Workbench bench;
  private final Shared shared;
  private final @Nullable Neighbourhood neighbourhood;
  private final boolean fixesCover;
  private double work;
  private int runs;

  private MilpSearch(Workbench bench, Shared shared, boolean local, boolean fixesCover) {
    this.bench = bench;
    this.shared = shared;
    this.fixesCover = fixesCover;
    work = WORK + (local ? 0 : WORK_PER_ENTRY * bench.size);
    neighbourhood = local ? new Neighbourhood(bench, FIRST_SIZE) : null;
  }

  /**
   * On all integers or on some, and with a {@link ProductCover} fixed or with all products relaxed.
   */
  static List<MilpSearch> all(Workbench bench) {
    Problem problem = bench.problem;
    Shared shared = new Shared();
    shared.usable =
        bench.size <= MOST_ENTRIES
            && IntStream.range(0, problem.rows())
                .allMatch(i -> problem.matrix().entries(i) <= LONGEST_ROW)
            && (problem.rows() > 0 || problem.hasQuadraticRows())
            && bench.state.subsolver().isOutermost();
    return IntStream.range(0, shared.usable ? 4 : 0)
        .mapToObj(kind -> new MilpSearch(bench, shared, kind >= 2, kind % 2 == 1))
        .toList();
  }

  @Override
  public boolean applies() {
    return shared.usable
        && (neighbourhood == null || neighbourhood.exists())
        && !(fixesCover && shared.cover != null && shared.cover.isEmpty());
  }

  @Override
  public double patience() {
    return neighbourhood == null ? 1 : 3;
  }

  @Override
  public long entryWork() {
    Problem problem = bench.problem;
    long rows =
        neighbourhood != null
            ? 0
            : problem.rows() + problem.quadraticRows().count() + problem.hessian().entries();
    return bench.best() == null
        ? ENTRY_WORK
        : Math.max(ENTRY_WORK_WITH_POINT, MilpSolver.rootWork(rows));
  }

  @Override
  public void run(long budget) {
    Problem problem = bench.problem;
    if (shared.cover == null) {
      shared.usable =
          problem.distinctProducts() <= (long) PRODUCTS_PER_VARIABLE * problem.variables()
              && MilpSolver.isAvailable(bench.effort);
      shared.cover = shared.usable ? new ProductCover(bench.root, bench.effort) : null;
    }
    ProductCover cover = shared.cover;
    if (cover == null || !applies()) {
      return;
    }
    runs++;
    double[] best = bench.best();
    double[] centre = best != null ? best : centreWithoutPoint();
    double[] lower = bench.root.lower().clone();
    double[] upper = bench.root.upper().clone();
    if (neighbourhood != null && best != null) {
      neighbourhood.fixAround(best, lower, upper);
    } else if (neighbourhood != null) {
      roundRanges(centre, lower, upper);
    }
    narrowFactors(cover, centre, lower, upper);
    Restriction restriction =
        Restriction.of(problem.switches().inMatrix(problem.withLimits(lower, upper)), bench.effort);
    boolean easy = restriction == null || search(restriction, centre, best != null, budget);
    if (neighbourhood != null && best != null) {
      neighbourhood.adapt(easy);
    } else if (!easy) {
      work *= GROWTH;
    }
  }

  /** A point of the relaxation, and every other time that of the last search. */
  private double[] centreWithoutPoint() {
    return runs % 2 == 0 && !bench.visited.isEmpty()
        ? bench.visited.getFirst()
        : bench.relaxation(runs % 4 == 3);
  }

  /**
   * Most integers may only be rounded (RENS; Berthold, 2014). Later searches leave more of them
   * free.
   */
  private void roundRanges(double[] centre, double[] lower, double[] upper) {
    for (int j = 0; j < centre.length; j++) {
      if (bench.problem.isInteger(j) && bench.random.nextInt(runs + 3) < 4) {
        lower[j] = Vectors.clamp(Math.floor(centre[j] + Tolerances.SMALL), lower[j], upper[j]);
        upper[j] = Vectors.clamp(Math.ceil(centre[j] - Tolerances.SMALL), lower[j], upper[j]);
      }
    }
  }

  private void narrowFactors(ProductCover cover, double[] centre, double[] lower, double[] upper) {
    BitSet held = fixesCover ? cover.inTurn(runs - 1) : new BitSet();
    double share = (runs - 1) % 4 < 2 ? 0 : COVER_RADIUS;
    for (int j = 0; j < centre.length; j++) {
      double width = upper[j] - lower[j];
      if (held.get(j) || (cover.isFactor(j) && Double.isInfinite(width))) {
        double value =
            Vectors.clamp(
                bench.problem.isInteger(j) ? Math.rint(centre[j]) : centre[j], lower[j], upper[j]);
        double radius =
            held.get(j)
                ? share * Math.min(width, 1 + Math.abs(value))
                : OPEN_RADIUS * (1 + Math.abs(value));
        radius = bench.problem.isInteger(j) ? Math.ceil(radius) : radius;
        lower[j] = Math.max(lower[j], value - radius);
        upper[j] = Math.min(upper[j], value + radius);
      }
    }
  }

  /** Returns whether the search ran to its end. */
  private boolean search(Restriction restriction, double[] centre, boolean feasible, long budget) {
    Problem rest = restriction.problem();
    Region ranges = Propagation.rangesOf(rest, bench.effort);
    if (ranges.isEmpty() || !rest.hasIntegers()) {
      return true;
    }
    List<double[]> points =
        Stream.concat(Stream.of(centre), bench.visited.stream()).map(restriction::reduce).toList();
    Problem milp = OuterMilp.of(ranges, points, bench.effort);
    double gap =
        feasible
            ? RELATIVE_GAP * Math.abs(bench.state.incumbent().value() + bench.state.target().rest())
            : 0;
    Highs.Answer answer =
        MilpSolver.solve(
            milp,
            feasible ? points.get(0) : null,
            gap,
            feasible ? Integer.MAX_VALUE : 2,
            bench.random.nextInt(Integer.MAX_VALUE),
            (long) work,
            bench.effort);
    double[] found = answer.point();
    if (found != null) {
      bench.effort.extend(budget);
      bench.complete(restriction.restore(found));
    }
    return answer.complete();
  }
}
