package dev.gqp.engine;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Status;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.AffineMap;
import dev.gqp.engine.checkpoint.SavedBlocks;
import dev.gqp.presolve.Postsolve;
import dev.gqp.presolve.Transform;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.portfolio.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shares the gap among the independent blocks of a problem, and adds up their results. */
final class BlockSearch {

  /**
   * The search aims a little below the gap, to leave room for polishing and rounding the answer.
   */
  private static final double AIM = 0.9;

  private final List<SearchedBlock> blocks = new ArrayList<>();
  private final int variables;
  private final double constant;
  private final Request request;
  private final Effort effort;

  BlockSearch(int variables, double constant, Request request, Effort effort) {
    this.variables = variables;
    this.constant = constant;
    this.request = request;
    this.effort = effort;
  }

  void add(SearchedBlock block) {
    blocks.add(block);
  }

  int count() {
    return blocks.size();
  }

  double constant() {
    return constant;
  }

  void resume(List<SavedBlocks.Part> parts) {
    for (int k = 0; k < blocks.size(); k++) {
      blocks.get(k).search().resume(parts.get(k).search());
    }
  }

  void prepareResumed() {
    for (SearchedBlock block : blocks) {
      effort.poll();
      block.search().prepareUnlessResumed(request.method(), effort);
    }
  }

  /** The absolute gap that always suffices. It shrinks with the objective's typical term. */
  double leastFloor() {
    double sum = 0;
    int count = 0;
    for (SearchedBlock block : blocks) {
      sum += block.pricedVariables() * Math.log(block.unit());
      count += block.pricedVariables();
    }
    return Tolerances.GAP_FLOOR * (count == 0 ? 1 : Math.min(1, Math.exp(sum / count)));
  }

  double forgivable() {
    return blocks.stream().mapToDouble(SearchedBlock::forgivable).max().orElse(0);
  }

  /** Searches each block until its share of the gap or of the floor is met. */
  void prove(double floor, Runnable onProgress) {
    // A hard proof must not keep a later block, and so the whole problem, from its first point.
    for (SearchedBlock block : blocks.subList(Math.min(1, blocks.size()), blocks.size())) {
      if (!block.hasPoint()) {
        effort.poll();
        block
            .search()
            .solve(request.method(), GapTarget.ANY_POINT, request.processors(), onProgress, effort);
      }
      if (block.isEmpty()) {
        return;
      }
    }
    double total = constant + blocks.stream().mapToDouble(BlockSearch::estimate).sum();
    boolean unbounded = blocks.stream().anyMatch(SearchedBlock::isUnbounded);
    for (SearchedBlock block : blocks) {
      double rest = blocks.size() == 1 ? constant : total - estimate(block);
      double unit = block.unit();
      GapTarget target =
          unbounded
              ? GapTarget.ANY_POINT
              : new GapTarget(
                  request.gap(),
                  floor / unit,
                  rest / unit,
                  AIM / blocks.size(),
                  limitOf(block) / unit);
      if (!unbounded || !block.hasPoint()) {
        effort.poll();
        block.search().solve(request.method(), target, request.processors(), onProgress, effort);
      }
      if (block.isEmpty()) {
        return;
      }
      total = rest + estimate(block);
      unbounded |= block.isUnbounded();
    }
  }

  /** What the cutoff leaves for a block, with a margin that keeps points at the cutoff itself. */
  private double limitOf(SearchedBlock block) {
    double cutoff = request.steering().cutoff();
    if (cutoff == Double.POSITIVE_INFINITY) {
      return cutoff;
    }
    double others = constant;
    double terms = block.unit() + Math.abs(cutoff) + Math.abs(others);
    for (SearchedBlock other : blocks) {
      double bound = other.equals(block) ? 0 : other.bound();
      others += bound;
      terms += Math.abs(bound);
    }
    return Double.isFinite(others)
        ? cutoff - others + Tolerances.CUTOFF_MARGIN * terms
        : Double.POSITIVE_INFINITY;
  }

  private static double estimate(SearchedBlock block) {
    return block.hasPoint() ? block.value() : 0;
  }

  /** Whether some block is proven to have no point. */
  boolean isEmpty() {
    return blocks.stream().anyMatch(SearchedBlock::isEmpty);
  }

  boolean isTooLarge() {
    return blocks.stream().anyMatch(block -> block.search().isTooLarge());
  }

  /** Once one block is unbounded, the others need only a point. */
  boolean wantsRestart() {
    boolean unbounded = blocks.stream().anyMatch(SearchedBlock::isUnbounded);
    return blocks.stream()
        .anyMatch(block -> block.search().wantsRestart() && !(unbounded && block.hasPoint()));
  }

  /** The kind of step in some block's presolve that doubts such an end, if any does. */
  @Nullable Class<?> doubting(Status status) {
    for (SearchedBlock block : blocks) {
      Class<?> kind = block.postsolve().doubting(status, block.bound());
      if (kind != null) {
        return kind;
      }
    }
    return null;
  }

  /** The value that the searches prune by, or +∞. */
  double value() {
    double sum = constant;
    for (SearchedBlock block : blocks) {
      sum += block.value();
    }
    return sum;
  }

  double bound() {
    double sum = constant;
    for (SearchedBlock block : blocks) {
      double bound = block.bound();
      if (bound == Double.POSITIVE_INFINITY) {
        return bound;
      }
      sum += bound;
    }
    return sum;
  }

  /** The best point, once every block has one. */
  double @Nullable [] point() {
    // The last blocks are the last to get a point, so a missing one shows at once.
    for (int k = blocks.size() - 1; k >= 0; k--) {
      if (!blocks.get(k).hasPoint()) {
        return null;
      }
    }
    double[] point = new double[variables];
    blocks.forEach(block -> block.embed(block.point(), point));
    return point;
  }

  Transform.@Nullable Ray ray() {
    double[] point = point();
    for (SearchedBlock block : blocks) {
      double[] own = block.direction();
      if (point != null && own != null) {
        double[] direction = new double[variables];
        block.embed(own, direction);
        return new Transform.Ray(point, direction);
      }
    }
    return null;
  }

  /** Takes the way from the problem that was split to the model. */
  SavedBlocks saved(Postsolve postsolve) {
    AffineMap joined =
        AffineMap.joined(
            blocks.stream().map(SearchedBlock::wayBack).toList(),
            blocks.stream().map(SearchedBlock::variables).toList(),
            variables);
    AffineMap rest = postsolve.wayBack();
    return new SavedBlocks(
        constant,
        rest == null ? joined : joined.then(rest),
        blocks.stream()
            .map(block -> new SavedBlocks.Part(block.unit(), block.search().saved()))
            .toList());
  }
}
