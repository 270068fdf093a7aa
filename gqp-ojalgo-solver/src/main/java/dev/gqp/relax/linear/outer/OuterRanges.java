package dev.gqp.relax.linear.outer;

import dev.gqp.convex.simplex.Certificate;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Implications;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.linear.cut.Separation;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tightens ranges by minimising and maximising variables over the LP, below the best value. */
public final class OuterRanges {
  static final int MAX_PASSES = 8;
  private static final int MOST_OPEN = 500;
  private static final int CUT_ROUNDS = 8;
  static final int TANGENT_ROUNDS = 24;

  /** Passes go on while each leaves less than this share of the ranges. */
  static final double WORTHWHILE_SHARE = 0.9;

  static final long ROOT_WORK = 300_000_000;

  /** Each pass solves its LPs as if this share of the gap were left. */
  private static final double NARROWING_GAP = 0.1;

  private OuterRanges() {}

  /**
   * Narrows a root that has infinite ranges to the points whose value is at most the ceiling. A
   * finite one waits for {@link RootRestarts}, since cuts or another tree often close it sooner.
   *
   * @param shrink draws the consequences of a pass
   */
  public static void apply(
      Region root, Consumer<Region> shrink, NodeCallback callback, Effort effort) {
    if (!Linearisation.fits(root.problem())
        || IntStream.range(0, root.problem().variables()).allMatch(root::isBounded)
        || !effort.run().uses(OuterRanges.class)) {
      return;
    }
    long until = effort.spent() + ROOT_WORK;
    try (OuterProgram program =
        new OuterProgram(new Linearisation(root, effort), Implications.NONE, effort)) {
      int[] factors = withOpenVariables(factorsOf(program.lifted), root);
      double left = 0;
      for (int pass = 0;
          factors.length > 0
              && pass < MAX_PASSES
              && left < WORTHWHILE_SHARE
              && !root.isEmpty()
              && effort.spent() < until;
          pass++) {
        program.fit(root, callback.best(), program.separation.cuts.lively());
        program.separation.begin(true);
        program.assumeGap(Math.pow(NARROWING_GAP, pass + 1));
        Certificate minimum = program.minimise(callback.cutoff());
        double[] x = minimum.point();
        for (int round = 0;
            round < CUT_ROUNDS
                && program.boundOf(minimum) < callback.cutoff()
                && x != null
                && effort.spent() < until
                && program.separate(x, Separation.Role.PRODUCT);
            round++) {
          minimum = program.minimise(callback.cutoff());
          x = minimum.point();
        }
        callback.proved(program.boundOf(minimum));
        if (x != null && program.boundOf(minimum) < callback.cutoff()) {
          callback.suggest(Arrays.copyOf(x, root.problem().variables()));
        }
        if (x == null || program.boundOf(minimum) >= callback.cutoff()) {
          return;
        }
        left = pass(program, root, factors, x, callback.ceiling(), TANGENT_ROUNDS, until, effort);
        shrink.accept(root);
      }
    }
  }

  /** The variables on whose ranges the envelopes depend, but for binaries. */
  static int[] factorsOf(Linearisation lifted) {
    return lifted.products.stream()
        .filter(product -> product.over() || !product.isSquare())
        .flatMapToInt(product -> IntStream.of(product.first(), product.second()))
        .filter(j -> j < lifted.problem.variables() && !lifted.problem.isBinary(j))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Adds those without a range, if they are few. */
  private static int[] withOpenVariables(int[] factors, Region root) {
    int[] open =
        IntStream.range(0, root.problem().variables()).filter(j -> !root.isBounded(j)).toArray();
    return open.length > MOST_OPEN
        ? factors
        : IntStream.concat(IntStream.of(factors), IntStream.of(open)).distinct().sorted().toArray();
  }

  /**
   * Starts from the LP's minimum x. Each LP gets some rounds of tangents. Returns the mean share of
   * the ranges that is left.
   */
  static double pass(
      OuterProgram program,
      Region region,
      int[] variables,
      double[] x,
      double ceiling,
      int rounds,
      long until,
      Effort effort) {
    Row objective = program.lifted.objective;
    double limit = ceiling + objective.upper();
    program.solver.add(
        new Row(
            objective.column(),
            objective.value(),
            Double.NEGATIVE_INFINITY,
            limit + Tolerances.ROUNDING * (Math.abs(ceiling) + Math.abs(limit))));
    BitSet reached = new BitSet();
    markReached(region, variables, x, reached);
    double[] widths = IntStream.of(variables).mapToDouble(region::width).toArray();
    for (int k = 0; k < 2 * variables.length && !region.isEmpty(); k++) {
      int j = variables[k % variables.length];
      int facet = k < variables.length ? Facet.lower(j) : Facet.upper(j);
      if (!reached.get(facet) && !region.isFixed(j) && effort.spent() < until) {
        double[] end = tighten(program, region, facet, rounds);
        if (end != null) {
          markReached(region, variables, end, reached);
        }
      }
    }
    double left = 0;
    for (int k = 0; k < variables.length; k++) {
      double share = region.width(variables[k]) / widths[k];
      left += Double.isNaN(share) ? 1 : share;
    }
    return region.isEmpty() ? 0 : variables.length == 0 ? 1 : left / variables.length;
  }

  private static double @Nullable [] tighten(
      OuterProgram program, Region region, int facet, int rounds) {
    int j = Facet.coordinate(facet);
    double[] cost = new double[program.lifted.columns()];
    cost[j] = Facet.inward(facet);
    double scale = Math.min(1, region.width(j));
    Certificate extreme = program.solver.explore(cost, scale);
    double last = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      double[] x = extreme.point();
      if (x == null
          || extreme.bound() - last < (1 - WORTHWHILE_SHARE) * Math.abs(last)
          || !program.separate(x, Separation.Role.TANGENT)) {
        break;
      }
      last = extreme.bound();
      extreme = program.solver.explore(cost, scale);
    }
    if (extreme.bound() == Double.POSITIVE_INFINITY) {
      region.markEmpty();
    } else if (Facet.isUpper(facet)) {
      region.atMost(j, -extreme.bound(), extreme.noise(), extreme.allowance());
    } else {
      region.atLeast(j, extreme.bound(), extreme.noise(), extreme.allowance());
    }
    return extreme.point();
  }

  /** An end that some point of the LP is at cannot move. */
  private static void markReached(Region region, int[] variables, double[] x, BitSet reached) {
    for (int j : variables) {
      double near = region.isBounded(j) ? Tolerances.WORTHWHILE_TIGHTENING * region.width(j) : 0;
      if (x[j] <= region.lower()[j] + near) {
        reached.set(Facet.lower(j));
      }
      if (x[j] >= region.upper()[j] - near) {
        reached.set(Facet.upper(j));
      }
    }
  }
}
