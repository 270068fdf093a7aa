package dev.gqp.engine;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Minimiser;
import dev.gqp.core.problem.Problem;
import dev.gqp.engine.checkpoint.SavedBlocks;
import dev.gqp.presolve.Block;
import dev.gqp.presolve.Presolve;
import dev.gqp.presolve.Scaling;
import dev.gqp.search.descent.LocalSearch;
import dev.gqp.search.heuristic.Alternatives;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.incumbent.Optima;
import dev.gqp.search.incumbent.Pool;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.PartialStart;
import dev.gqp.search.portfolio.Request;
import dev.gqp.search.portfolio.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Searches the independent blocks of a scaled problem and adds up their results. Points leave it in
 * the original units, objective values in the scaled ones.
 */
final class BlockSearch {
  /**
   * The search aims a little below the gap, to leave room for polishing and rounding the answer.
   */
  private static final double AIM = 0.9;

  /** Blocks whose values cancel make the total's gap tighter than each was told: they go again. */
  private static final int MAX_PASSES = 3;

  /** A block, and the search of what presolve leaves of it. */
  private record Part(Block block, Presolve presolve, Search search, Pool pool) {
    double[] point() {
      return presolve.restore(Objects.requireNonNull(search.incumbent().point()));
    }
  }

  private final int variables;
  private final double constant;
  private final Checkpoints checkpoints;
  private final Scaling scaling;
  private final Request request;
  private final Run run;
  private final Effort effort;
  private final List<Part> parts = new ArrayList<>();
  private final Reporter reporter;

  /** What a checkpoint proves. */
  private final double earlierBound;

  private BlockSearch(int variables, double constant, Scaling scaling, PassInputs inputs) {
    this.variables = variables;
    this.constant = constant;
    this.scaling = scaling;
    request = inputs.request();
    run = inputs.run();
    reporter = inputs.reporter();
    checkpoints = inputs.checkpoints();
    earlierBound = checkpoints.earlierBound() / scaling.objectiveUnit();
    effort = new Effort(run, reporter::hasRefused);
  }

  BlockSearch(Problem problem, Scaling scaling, PassInputs inputs) {
    this(problem.variables(), problem.constant(), scaling, inputs);
    boolean whole = request.method() == Method.PLAIN || request.maxOptima() > 0;
    for (Block block : whole ? List.of(Block.whole(problem)) : Block.split(problem)) {
      add(block, presolved(block.problem(), whole), request.steering().pool());
    }
  }

  /** Goes on with a saved search. It yields a point and a bound, but cannot be polished. */
  static void resume(SavedBlocks saved, int variables, PassInputs inputs) {
    BlockSearch blocks = new BlockSearch(variables, saved.constant(), saved.scaling(), inputs);
    for (SavedBlocks.Part part : saved.parts()) {
      Problem searched = part.search().root().problem();
      blocks.add(
          part.block(),
          Presolve.saved(part.block().problem(), searched, part.wayBack(), blocks.effort),
          0);
    }
    for (int k = 0; k < blocks.parts.size(); k++) {
      blocks.parts.get(k).search.resume(saved.parts().get(k).search());
    }
    blocks.checkpoints.follow(blocks);
    blocks.search(part -> part.search.prepareUnlessResumed(blocks.request.method(), blocks.effort));
  }

  private void add(Block block, Presolve presolve, int poolSize) {
    Search search = new Search(presolve.reduced(), presolve::accepts, run, this::reportIncumbent);
    search
        .incumbent()
        .measureTermsBy(point -> block.problem().objectiveTerms(presolve.restore(point)));
    Pool pool = new Pool(block.problem(), poolSize);
    if (poolSize > 0) {
      search.incumbent().alsoTell(point -> pool.offer(presolve.restore(point)));
    }
    parts.add(new Part(block, presolve, search, pool));
  }

  SavedBlocks saved() {
    return new SavedBlocks(
        scaling,
        constant,
        parts.stream()
            .map(
                part ->
                    new SavedBlocks.Part(part.block, part.presolve.wayBack(), part.search.saved()))
            .toList());
  }

  /** The gap that always suffices, in the original units. */
  double leastFloor() {
    return Tolerances.GAP_FLOOR * Math.min(1, scaling.objectiveUnit());
  }

  /** The same with the user's absolute gap, in the scaled units. */
  double searchFloor() {
    return Math.max(leastFloor(), request.absoluteGap()) / scaling.objectiveUnit();
  }

  private Presolve presolved(Problem block, boolean whole) {
    try {
      return whole || run.wasStopped()
          ? Presolve.none(block, effort)
          : Presolve.ofIntegers(block, effort);
    } catch (Stopped stopped) {
      return Presolve.none(block, effort);
    }
  }

  /** Gives every block a first point, then proves one after the other. */
  void search() {
    double[] start = start();
    search(
        part -> {
          double[] own =
              PartialStart.completed(part.block.problem(), part.block.restrict(start), effort);
          part.search.prepare(
              part.presolve.reduce(own), request.start() != null, request.method(), effort);
        });
  }

  private void search(Consumer<Part> prepare) {
    try {
      for (Part part : parts) {
        effort.poll();
        prepare.accept(part);
        if (isEmpty(part)) {
          return;
        }
      }
      prove(searchFloor());
    } catch (Stopped stopped) {
      // Every block keeps the point and the bound that it has reached.
    }
  }

  /** Searches until the gap or the floor is met. It may be called again with a lower floor. */
  void prove(double floor) {
    try {
      for (int pass = 0; pass < MAX_PASSES && !isSettledAlready(floor); pass++) {
        double before = objective();
        if (!provePass(floor)
            || parts.size() <= 1
            || objective() == before
            || isWithinGap(bound(), floor)) {
          return;
        }
      }
    } catch (Stopped stopped) {
      // As above.
    }
  }

  /** Whether an earlier search has left nothing to prove. */
  private boolean isSettledAlready(double floor) {
    return objective() < Double.POSITIVE_INFINITY
        && (isWithinGap(earlierBound, floor)
            || earlierBound * scaling.objectiveUnit() > request.steering().cutoff());
  }

  private boolean isWithinGap(double bound, double floor) {
    return objective() - bound <= new GapTarget(request.gap(), floor, 0, 1).tolerance(objective());
  }

  /** Returns whether every block has a finite minimum. */
  private boolean provePass(double floor) {
    double total = constant + parts.stream().mapToDouble(BlockSearch::estimate).sum();
    boolean unbounded = parts.stream().anyMatch(part -> part.search.incumbent().ray() != null);
    for (Part part : parts) {
      double rest = parts.size() == 1 ? constant : total - estimate(part);
      GapTarget target =
          unbounded
              ? GapTarget.ANY_POINT
              : new GapTarget(request.gap(), floor, rest, AIM / parts.size(), limitOf(part));
      if (!unbounded || part.search.incumbent().point() == null) {
        effort.poll();
        part.search.solve(
            request.method(), target, request.processors(), this::reportProgress, effort);
      }
      if (isEmpty(part)) {
        return false;
      }
      total = rest + estimate(part);
      unbounded |= part.search.incumbent().ray() != null;
    }
    return !unbounded;
  }

  /** What the cutoff leaves for a block, with a margin that keeps points at the cutoff itself. */
  private double limitOf(Part part) {
    double cutoff = request.steering().cutoff() / scaling.objectiveUnit();
    if (cutoff == Double.POSITIVE_INFINITY) {
      return cutoff;
    }
    double others = constant;
    double terms = 1 + Math.abs(cutoff) + Math.abs(others);
    for (Part other : parts) {
      double bound = other.equals(part) ? 0 : other.search.bound();
      others += bound;
      terms += Math.abs(bound);
    }
    return Double.isFinite(others)
        ? cutoff - others + Tolerances.CUTOFF_MARGIN * terms
        : Double.POSITIVE_INFINITY;
  }

  private static double estimate(Part part) {
    return part.search.incumbent().point() == null ? 0 : part.search.incumbent().value();
  }

  private static boolean isEmpty(Part part) {
    return part.search.bound() == Double.POSITIVE_INFINITY;
  }

  private double[] start() {
    double[] given = request.start();
    return given == null ? new double[variables] : scaling.toScaled(given);
  }

  /** Makes each block's point stationary, and returns the row multipliers if that succeeds. */
  double @Nullable [] polish() {
    if (run.wasStopped() || point() == null || ray() != null) {
      return null;
    }
    double[] multipliers = new double[scaling.unit().length - variables];
    for (Part part : parts) {
      Problem own = part.block.problem();
      try (LocalSearch local = new LocalSearch(own, own.matrix().transpose(), 0, effort)) {
        Solution polished = local.polish(part.point());
        if (polished.point() == null
            || !part.search.incumbent().replace(part.presolve.reduce(polished.point()))
            || polished.multipliers().length < part.block.rows().length) {
          return null;
        }
        part.block.embedRows(polished.multipliers(), multipliers);
      } catch (Stopped stopped) {
        return null;
      }
    }
    return scaling.rowMultipliersToOriginal(multipliers);
  }

  /** All global minimisers, if they were asked for and the minimum is proven. */
  Outcome.Listing listOptima(double floor) {
    GapTarget target = new GapTarget(request.gap(), floor, constant, 1);
    if (request.maxOptima() == 0
        || point() == null
        || !(objective() - bound() <= 2 * target.tolerance(objective() - constant))) {
      return Outcome.Listing.NONE;
    }
    Optima optima =
        parts
            .get(0)
            .search
            .listOptima(
                request.method(), target, request.maxOptima(), this::reportProgress, effort);
    return new Outcome.Listing(
        optima.minimisers().stream()
            .map(one -> new Minimiser(scaling.toOriginal(one.point()), one.isolated()))
            .toList(),
        optima.isComplete());
  }

  /** Good points that each differ from the best one in a single block. */
  List<double[]> pool() {
    double[] best = point();
    if (best == null || request.steering().pool() == 0 || ray() != null) {
      return List.of();
    }
    record Change(Block block, double[] point, double loss) {}
    List<Change> changes = new ArrayList<>();
    for (Part part : parts) {
      if (!run.wasStopped()) {
        new Alternatives(part.pool, part.block.problem(), effort).fill();
      }
      double least = part.block.problem().objective(part.point());
      part.pool
          .otherThan(part.point())
          .forEach(one -> changes.add(new Change(part.block, one.point(), one.value() - least)));
    }
    changes.sort(Comparator.comparingDouble(Change::loss));
    List<double[]> points = new ArrayList<>();
    for (Change change : changes.subList(0, Math.min(changes.size(), request.steering().pool()))) {
      double[] point = scaling.toScaled(best);
      change.block.embed(change.point, point);
      points.add(scaling.toOriginal(point));
    }
    return points;
  }

  boolean isTooLarge() {
    return parts.stream().anyMatch(part -> part.search.isTooLarge());
  }

  double objective() {
    double sum = constant;
    for (Part part : parts) {
      sum += part.search.incumbent().value();
    }
    return sum;
  }

  double bound() {
    double sum = constant;
    for (Part part : parts) {
      double bound = part.search.bound();
      if (bound == Double.POSITIVE_INFINITY) {
        return bound;
      }
      sum += bound;
    }
    return Math.max(sum, Math.min(earlierBound, objective()));
  }

  /** The best point, once every block has one. */
  double @Nullable [] point() {
    // The last blocks are the last to get a point, so a missing one shows at once.
    for (int k = parts.size() - 1; k >= 0; k--) {
      if (parts.get(k).search.incumbent().point() == null) {
        return null;
      }
    }
    double[] point = new double[variables];
    for (Part part : parts) {
      part.block.embed(part.point(), point);
    }
    return scaling.toOriginal(point);
  }

  double @Nullable [] ray() {
    for (Part part : parts) {
      double[] own = part.search.incumbent().ray();
      if (own != null) {
        double[] ray = new double[variables];
        part.block.embed(part.presolve.restoreDirection(own), ray);
        return scaling.toOriginal(ray);
      }
    }
    return null;
  }

  private synchronized void reportIncumbent() {
    double[] point = point();
    if (point != null) {
      reporter.incumbent(point, scaling.objectiveUnit() * objective(), this::originalBound);
    }
  }

  private void reportProgress() {
    reporter.progress(this::originalBound);
    checkpoints.saveIfDue();
  }

  /** The best point of the solve, in the model's variables. */
  double @Nullable [] reported() {
    return reporter.best();
  }

  double originalBound() {
    return scaling.objectiveUnit() * bound();
  }
}
