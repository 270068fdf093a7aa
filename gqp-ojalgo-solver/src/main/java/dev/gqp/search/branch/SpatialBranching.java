package dev.gqp.search.branch;

import dev.gqp.core.control.Backoff;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Decisions;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides a node while a variable of a quadratic row is open. No argument about faces holds for
 * such a variable, so its range is split until the bound meets the gap.
 */
final class SpatialBranching implements BranchingRule {
  /** A variable competes if it has this share of the largest error. */
  private static final double LEAST_SHARE = 0.3;

  private final SearchState state;
  private final Problem problem;
  private final ErrorBranching splitting;
  private final @Nullable LearnedBranching learned;
  private final Heuristics heuristics;
  private final Backoff descentDue = new Backoff(100);

  SpatialBranching(
      SearchState state,
      ErrorBranching splitting,
      @Nullable LearnedBranching learned,
      Heuristics heuristics) {
    this.state = state;
    this.splitting = splitting;
    this.learned = learned;
    this.heuristics = heuristics;
    problem = state.problem();
  }

  @Override
  public @Nullable Expansion divide(Node node, Region region, Relaxation relaxation) {
    if (!region.hasOpenQuadraticRow()) {
      return null;
    }
    if (!(relaxation instanceof Relaxation.Relaxed relaxed)) {
      return blindly(node, region, relaxation);
    }
    double[] x = relaxed.point();
    double[] errors = relaxed.errors();
    int worst = -1;
    for (int j = 0; j < x.length; j++) {
      worst = errors[j] > (worst < 0 ? 0 : errors[worst]) && canSplit(region, j) ? j : worst;
    }
    if (worst < 0) {
      if (descentDue.isDue()) {
        double before = state.incumbent().value();
        heuristics.descend(x);
        descentDue.record(state.incumbent().value() < before);
      }
      return node.bound() >= state.cutoff()
          ? Expansion.leaf(node.bound())
          : blindly(node, region, relaxed);
    } else if (learned == null || Double.isInfinite(node.bound()) || !region.isBounded(worst)) {

      return split(
          node,
          region,
          relaxed,
          worst,
          !region.isBounded(worst) || Double.isInfinite(node.bound()));
    }
    List<LearnedBranching.Candidate> candidates = new ArrayList<>();
    for (int j = 0; j < x.length; j++) {
      if (errors[j] >= LEAST_SHARE * errors[worst] && canSplit(region, j) && region.isBounded(j)) {
        candidates.add(new LearnedBranching.Candidate(j, 2 * j, errors[j], errors[j]));
      }
    }
    return learned.choose(node, region, relaxed, candidates);
  }

  /** Without an error to go by, an integer or else the widest range is split. */
  private Expansion blindly(Node node, Region region, Relaxation relaxation) {
    double[] x = relaxation.point();
    int best = -1;
    double widest = 0;
    for (int j = 0; j < problem.variables(); j++) {
      boolean matters =
          problem.isInteger(j) || problem.isQuadratic(j) || problem.quadraticRows().hasVariable(j);
      boolean fractional = x != null && problem.isInteger(j) && !Checks.isWhole(x[j]);
      double width =
          fractional
              ? Double.POSITIVE_INFINITY
              : problem.isInteger(j) && region.isBounded(j)
                  ? Double.MAX_VALUE
                  : Math.min(region.width(j), Tolerances.ABSENT_LIMIT);
      if (matters && width > widest && canSplit(region, j)) {
        widest = width;
        best = j;
      }
    }
    return best < 0
        ? Expansion.leaf(node.bound())
        : split(
            node, region, relaxation, best, !problem.isInteger(best) || !region.isBounded(best));
  }

  private Expansion split(
      Node node, Region region, Relaxation relaxation, int j, boolean mayNotEnd) {
    if (mayNotEnd && !state.mayRiskSplit()) {
      return Expansion.leaf(node.bound());
    }
    double[] x = relaxation.point();
    double value = x == null ? Vectors.clamp(0, region.lower()[j], region.upper()[j]) : x[j];
    boolean bounded = region.isBounded(j);
    double at = bounded ? splitting.splitPoint(region, j, value) : outwards(region, j, value);
    boolean lowerFirst =
        bounded ? !splitting.prefersUpper(region, j, value) : Double.isFinite(region.lower()[j]);
    return Expansion.branch(
        node, region, Decisions.split(region, j, at, lowerFirst), relaxation.warm());
  }

  /** Cuts a finite piece off an infinite range, each some times as long as the last. */
  private static double outwards(Region region, int j, double value) {
    if (Double.isFinite(region.lower()[j])) {
      double step = 1 + Math.abs(region.lower()[j]);
      return Vectors.clamp(value, region.lower()[j] + step, region.lower()[j] + 10 * step);
    } else if (Double.isFinite(region.upper()[j])) {
      double step = 1 + Math.abs(region.upper()[j]);
      return Vectors.clamp(value, region.upper()[j] - 10 * step, region.upper()[j] - step);
    }
    return 0;
  }

  /** A range ends where doubles resolve too little of it, or of the products so far out. */
  private boolean canSplit(Region region, int j) {
    double nearest = Math.abs(Vectors.clamp(0, region.lower()[j], region.upper()[j]));
    return region.isBounded(j)
        ? region.width(j)
            > (problem.isInteger(j) ? 0 : Tolerances.OUTER_VIOLATION * (Tolerances.SMALL + nearest))
        : nearest < Tolerances.FAR * Tolerances.FAR;
  }
}
