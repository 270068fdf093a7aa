package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.Certificate;
import dev.gqp.core.control.Backoff;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.ReducedCostFixing;
import dev.gqp.relax.Relaxation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds f by the LP of a {@link Linearisation}, in rounds of cuts. A child inherits its parent's
 * basis and latest cuts, and finds others again if it needs them.
 */
public final class OuterBound implements Bound {
  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          return root.problem().hasQuadraticRows() && Linearisation.fits(root.problem());
        }

        @Override
        public boolean seesQuadraticRows() {
          return true;
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          // Among dense products the semidefinite bound goes first, unless they are convex.
          Problem problem = root.problem();
          if (!problem.hasDenseProducts() || !problem.hasContinuous()) {
            return 0;
          }
          long products = new Linearisation(root, effort).products.size();
          return products > SQUARES_PER_VARIABLE * problem.variables()
              ? ROOT_WORK * products * products
              : 0;
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new OuterBound(root, effort);
        }
      };

  /** For each pair of dense products. */
  private static final long ROOT_WORK = 3000;

  private static final long SQUARES_PER_VARIABLE = 4;

  private static final int MAX_ROUNDS = 200;

  /** Rounds that may pass without a finite bound. */
  private static final int OPEN_ROUNDS = 10;

  // The share of the gap that a round must close while there is a range to split, or only integers.
  private static final double LEAST_PROGRESS = 0.3;
  private static final double LEAST_PROGRESS_AMONG_INTEGERS = 0.05;

  /** Errors below this share of the gap are nothing to split. */
  private static final double LEAST_ERROR = 0.01;

  /** Cuts from products of rows pause unless their round closes this share of the gap. */
  private static final double WORTHWHILE_PRODUCTS = 0.05;

  // The variables with the largest errors are tightened by LP, with a share of the work beyond that
  // of an easy problem.
  private static final int TIGHTENED = 8;
  private static final double TIGHTENING_SHARE = 0.15;
  private static final long EASY_WORK = 100_000_000;

  private record Inheritance(Linearisation lifted, Row[] basis, List<Row> cuts)
      implements WarmStart {
    @Override
    public long bytes() {
      return 40L * (basis.length + cuts.size());
    }
  }

  private final Region root;
  private final Effort effort;
  private final Backoff productsDue = new Backoff(30);
  private @Nullable OuterProgram program;

  /** The last gap that was seen, which sets the accuracy of the next solve. */
  private double gap = 1;

  private long tighteningWork;

  private OuterBound(Region root, Effort effort) {
    this.root = root;
    this.effort = effort;
  }

  @Override
  public boolean canProbe() {
    return true;
  }

  @Override
  public double probe(Region child, @Nullable WarmStart warm, NodeCallback callback) {
    OuterProgram lp = start(child, warm, callback);
    return lp.boundOf(lp.minimise(callback.cutoff(), gap));
  }

  private OuterProgram start(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    Inheritance parent = warm instanceof Inheritance given ? given : null;
    if (program == null || (parent != null && parent.lifted != program.lifted)) {
      close();
      program =
          new OuterProgram(
              parent != null ? parent.lifted : new Linearisation(root, effort), effort);
    }
    program.solver.restore(parent == null ? null : parent.basis);
    program.fit(region, callback.best(), parent == null ? List.of() : parent.cuts);
    return program;
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    OuterProgram lp = start(region, warm, callback);
    boolean withProducts = productsDue.isDue() && effort.run().uses(RowProducts.class);
    double bound = Double.NEGATIVE_INFINITY;
    for (int round = 1; ; round++) {
      double accuracy = gap;
      Certificate minimum = lp.minimise(callback.cutoff(), gap);
      double[] x = minimum.point();
      double gain = lp.boundOf(minimum) - bound;
      bound = Math.max(bound, lp.boundOf(minimum));
      if (round == 2 && withProducts) {
        productsDue.record(gain > WORTHWHILE_PRODUCTS * gap);
      }
      if (x == null || bound >= callback.cutoff()) {
        return new Relaxation.Proven(bound);
      }
      gap =
          Double.isFinite(bound)
              ? Vectors.clamp(callback.cutoff() - bound, Tolerances.GAP_FLOOR, 1 + Math.abs(bound))
              : 1;
      double[] point = Arrays.copyOf(x, root.problem().variables());
      Vectors.clampAll(point, region.lower(), region.upper());
      double[] errors = Blame.of(lp.lifted, minimum, x, region, root, gap);
      effort.spend(60L * x.length);
      boolean stalled =
          round > (Double.isFinite(bound) ? 1 : OPEN_ROUNDS)
              && !(gain > leastProgress(point, errors) * gap);
      boolean rough = gap < Tolerances.SMALL * accuracy;
      if (round == MAX_ROUNDS || ((stalled || !lp.separate(x, withProducts)) && !rough)) {
        Inheritance left = new Inheritance(lp.lifted, lp.solver.basis(), lp.latestCuts());
        narrow(lp, region, minimum, x, errors, callback.ceiling());
        return new Relaxation.Relaxed(bound, lp.noiseOf(minimum), point, errors, left);
      }
    }
  }

  /** With nothing to split, only cuts can close the node, however slowly. */
  private double leastProgress(double[] point, double[] errors) {
    if (Arrays.stream(errors).sum() > LEAST_ERROR * gap) {
      return LEAST_PROGRESS;
    }
    boolean fractional =
        IntStream.range(0, point.length)
            .anyMatch(j -> root.problem().isInteger(j) && !Checks.isWhole(point[j]));
    return fractional ? LEAST_PROGRESS_AMONG_INTEGERS : -1;
  }

  /**
   * Cuts off what cannot stay below the ceiling: by reduced costs, and by LPs if there is work to
   * spare.
   */
  private void narrow(
      OuterProgram lp,
      Region region,
      Certificate minimum,
      double[] x,
      double[] errors,
      double ceiling) {
    double room = ceiling - lp.boundOf(minimum) + lp.noiseOf(minimum);
    for (int j = 0; j < errors.length && Double.isFinite(room); j++) {
      ReducedCostFixing.apply(region, j, minimum.reduced()[j], 0, room);
    }
    if (tighteningWork < TIGHTENING_SHARE * (effort.spent() - EASY_WORK)) {
      long before = effort.spent();
      int[] worst =
          IntStream.range(0, errors.length)
              .filter(j -> errors[j] > 0 && !root.problem().isBinary(j))
              .boxed()
              .sorted(Comparator.comparingDouble(j -> -errors[j]))
              .limit(TIGHTENED)
              .mapToInt(j -> j)
              .toArray();
      if (worst.length > 0 && !region.isEmpty()) {
        OuterRanges.pass(lp, region, worst, x, ceiling, 0, before + EASY_WORK / 5, effort);
      }
      tighteningWork += effort.spent() - before;
    }
  }

  @Override
  public void close() {
    if (program != null) {
      program.close();
    }
  }
}
