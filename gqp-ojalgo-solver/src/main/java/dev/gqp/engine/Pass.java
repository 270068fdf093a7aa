package dev.gqp.engine;

import dev.gqp.core.control.Counts;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Status;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.AffineMap;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.engine.checkpoint.SavedBlocks;
import dev.gqp.presolve.Block;
import dev.gqp.presolve.Postsolve;
import dev.gqp.presolve.Presolve;
import dev.gqp.presolve.Transform;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The search of one presolved problem, from its blocks to an outcome in the model's variables. */
final class Pass {

  /** Blocks whose values cancel make the total's gap tighter than each was told: they go again. */
  private static final int MAX_ROUNDS = 3;

  /** A search without a point that meets this many near misses has only those left to divide. */
  private static final int MAX_NEAR_MISSES = 200;

  private final SharedState state;
  private final Postsolve postsolve;
  private final Effort effort;
  private final BlockSearch blocks;

  /** Empty if the search comes from a checkpoint, which has only the presolved blocks. */
  private final List<GivenBlock> given = new ArrayList<>();

  /** Null if the rows are widened. Then earlier bounds do not hold, and none is passed on. */
  private final @Nullable Checkpoints checkpoints;

  private boolean resumed;
  private boolean contradictory;
  private boolean prepared;
  private int rounds;

  /** The absolute gap that the search aims at, beside the relative one. */
  private double floor;

  private double valueBefore;
  private volatile @Nullable Class<?> rejected;

  private Pass(
      Postsolve postsolve,
      int variables,
      double constant,
      SharedState state,
      @Nullable Checkpoints checkpoints) {
    this.postsolve = postsolve;
    this.state = state;
    this.checkpoints = checkpoints;
    Run run = state.run();
    long enough = run.nearMisses() + MAX_NEAR_MISSES;
    effort =
        new Effort(
            run, () -> rejected != null || (run.nearMisses() > enough && state.point() == null));
    blocks = new BlockSearch(variables, constant, state.request(), effort);
  }

  static Pass of(Presolve presolve, SharedState state, @Nullable Checkpoints checkpoints) {
    ExactProblem reduced = presolve.reduced();
    Pass pass =
        new Pass(
            presolve.postsolve(),
            reduced.variables(),
            reduced.objective().constant().toDouble(),
            state,
            checkpoints);
    pass.contradictory =
        presolve.isContradictory() || pass.earlierBound() == Double.POSITIVE_INFINITY;
    Request request = state.request();
    boolean whole = request.method() == Method.PLAIN || request.maxOptima() > 0;
    double resolution = reduced.objective().resolution();
    for (Block block :
        pass.contradictory
            ? List.<Block>of()
            : whole ? Block.whole(reduced) : Block.split(reduced)) {
      GivenBlock own =
          new GivenBlock(
              block,
              resolution,
              presolve.omitted(),
              !whole,
              request.steering().pool(),
              pass.effort,
              pass::reportIncumbent);
      pass.given.add(own);
      pass.blocks.add(own.searched());
    }
    pass.floor = Math.max(pass.blocks.leastFloor(), request.absoluteGap());
    return pass;
  }

  /** Takes the steps of presolve that the saved way back leaves out. */
  static Pass resumed(
      SavedBlocks saved, Postsolve unsaved, SharedState state, Checkpoints checkpoints) {
    AffineMap wayBack = saved.wayBack();
    Pass pass =
        new Pass(
            unsaved.then(wayBack), wayBack.images().rows(), saved.constant(), state, checkpoints);
    pass.resumed = true;
    int first = 0;
    for (SavedBlocks.Part part : saved.parts()) {
      pass.blocks.add(SearchedBlock.saved(part, first, pass.effort, pass::reportIncumbent));
      first += part.search().root().problem().variables();
    }
    pass.floor = Math.max(pass.blocks.leastFloor(), state.request().absoluteGap());
    pass.blocks.resume(saved.parts());
    return pass;
  }

  /** Gives every block a first point, then proves one after the other. */
  void search() {
    try {
      if (!prepared && !contradictory) {
        prepared = true;
        prepare();
      }
      valueBefore = blocks.value();
      rounds++;
      if (!contradictory && !blocks.isEmpty() && !isSettledAlready()) {
        blocks.prove(floor, this::reportProgress);
      }
    } catch (Stopped stopped) {
      // Every block keeps the point and the bound that it has reached.
    }
  }

  private void prepare() {
    if (resumed) {
      blocks.prepareResumed();
      return;
    }
    double[] start = state.start();
    double[] reduced = start == null ? null : postsolve.reduce(start);
    for (GivenBlock block : given) {
      effort.poll();
      block.prepare(reduced, state.request().method());
      if (block.searched().isEmpty()) {
        return;
      }
    }
  }

  private double earlierBound() {
    return checkpoints == null ? Double.NEGATIVE_INFINITY : state.bound();
  }

  /** Whether an earlier search has left nothing to prove. */
  private boolean isSettledAlready() {
    return blocks.value() < Double.POSITIVE_INFINITY
        && (isWithinGap(earlierBound(), floor)
            || earlierBound() > state.request().steering().cutoff());
  }

  private boolean isWithinGap(double bound, double absolute) {
    return new GapTarget(state.request().gap(), absolute, 0, 1).isMet(blocks.value(), bound);
  }

  /** Whether the same blocks are to be searched again, for a target that they have yet to meet. */
  boolean hasNewTarget() {
    if (contradictory || effort.shouldStop() || blocks.isEmpty()) {
      return false;
    } else if (blocks.wantsRestart() && !isSettledAlready()) {
      return true;
    } else if (!isWithinGap(bound(), floor)) {
      return blocks.count() > 1 && rounds < MAX_ROUNDS && blocks.value() < valueBefore;
    }
    // A big-M can make the typical term, and with it the floor, far larger than any at the optimum.
    double deserved = Math.max(Tolerances.GAP_FLOOR * terms(), state.request().absoluteGap());
    boolean narrows =
        deserved < floor
            && Tolerances.SMALL * Math.abs(blocks.value()) > floor
            && !isWithinGap(bound(), deserved);
    floor = narrows ? deserved : floor;
    return narrows && !resumed;
  }

  /** The size of the objective's terms at the best point, once the origin is moved. */
  private double terms() {
    return Math.abs(blocks.constant()) + given.stream().mapToDouble(GivenBlock::terms).sum();
  }

  /** Whether doubles add up the objective's terms without any rounding. */
  private boolean isValueExact() {
    return !resumed
        && terms() < Tolerances.EXACT_INTEGERS
        && given.stream().allMatch(GivenBlock::hasWholeValues);
  }

  /** On the points that meet the rows exactly. */
  double bound() {
    return contradictory
        ? Double.POSITIVE_INFINITY
        : Math.max(blocks.bound(), Math.min(earlierBound(), blocks.value()));
  }

  void publish(double proven) {
    if (checkpoints != null) {
      state.raise(proven);
    }
  }

  /** Here INFEASIBLE means only that no point meets the rows exactly. */
  Outcome outcome() {
    Counts counts = state.run().counts();
    if (contradictory || blocks.isEmpty()) {
      return new Outcome.Infeasible(counts);
    }
    Transform.Ray ray = blocks.ray();
    if (ray != null) {
      Transform.Ray restored = postsolve.restoreRay(ray);
      SharedState.Best from = state.offer(restored.point(), this::bound);
      return from == null
          ? new Outcome.Open(Status.UNDECIDED, null, Double.NEGATIVE_INFINITY, counts)
          : new Outcome.Unbounded(from.point(), restored.direction(), counts);
    }
    Finishing finishing = new Finishing(given, blocks, postsolve, state);
    boolean complete = !resumed && !effort.shouldStop();
    double[] duals = complete ? finishing.polish() : null;
    double[] reduced = blocks.point();
    SharedState.Best best =
        reduced == null ? null : state.offer(postsolve.restore(reduced), this::bound);
    Verdict verdict =
        Verdict.of(best, bound(), best == null ? 0 : terms(), isValueExact(), blocks, state);
    if (best == null || verdict.status() != Status.OPTIMAL) {
      List<double[]> pool = best == null || resumed ? List.of() : finishing.pool();
      return new Outcome.Open(
          verdict.status(),
          best == null ? null : best.point(),
          verdict.bound(),
          verdict.floor(),
          pool,
          state.run().counts());
    }
    Outcome.Listing listing =
        finishing.listOptima(best.point(), verdict.floor(), this::reportProgress);
    return new Outcome.Optimal(
        best.point(),
        verdict.bound(),
        verdict.floor(),
        duals == null ? null : finishing.multipliers(best.point(), duals),
        listing,
        resumed ? List.of() : finishing.pool(),
        state.run().counts());
  }

  /** The kind of tentative step that this pass has shown to matter, if any. */
  @Nullable Class<?> failedStep(Outcome outcome) {
    if (resumed || outcome.status() == Status.OPTIMAL) {
      return null;
    }
    Transform.Ray ray = blocks.ray();
    Class<?> failed = rejected != null || ray == null ? rejected : postsolve.rejecting(ray);
    failed = failed != null ? failed : postsolve.doubting(outcome.status(), outcome.bound());
    return failed != null ? failed : blocks.doubting(outcome.status());
  }

  SavedBlocks saved() {
    return blocks.saved(postsolve);
  }

  private synchronized void reportIncumbent() {
    double[] reduced = blocks.point();
    if (reduced == null) {
      return;
    }
    SharedState.Best found = state.offer(postsolve.restore(reduced), this::bound);
    if (!resumed) {
      rejected = rejected != null ? rejected : postsolve.rejecting(reduced);
    } else if (found == null
        || found.value() - blocks.value()
            > Tolerances.RIVAL_ACCURACY * (1 + Math.abs(found.value()))) {
      // The saved problem is a relaxation, and its tentative steps are no longer known.
      rejected = SavedBlocks.class;
    }
  }

  private void reportProgress() {
    if (state.isReportDue()) {
      state.reportProgress(bound());
    }
    if (checkpoints != null) {
      checkpoints.saveIfDue(state);
    }
  }
}
