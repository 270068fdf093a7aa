package dev.gqp.search.branch;

import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Decisions;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.SearchState;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Halves a continuous variable that multiplies many fractional integers, as a price does its
 * customers. Where such factors are few, their small space is searched sooner than the integers'
 * large one, although no single child shows it.
 */
final class FactorBranching implements BranchingRule {
  /** Fractional integers for each continuous quadratic variable, from which on this pays. */
  private static final double LEAST_RATIO = 1.5;

  /**
   * A factor whose products can move by less than this share of the gap is not what keeps it open.
   */
  private static final double LEAST_SHARE = 0.1;

  private final SearchState state;
  private final Problem problem;
  private final ErrorBranching splitting;

  FactorBranching(SearchState state, ErrorBranching splitting) {
    this.state = state;
    problem = state.problem();
    this.splitting = splitting;
  }

  @Override
  public @Nullable Expansion divide(Node node, Region region, Relaxation relaxation) {
    double[] x = relaxation.point();
    if (x == null) {
      return null;
    }
    int[] factors =
        IntStream.range(0, x.length)
            .filter(j -> !problem.isInteger(j) && problem.isQuadratic(j) && !region.isFixed(j))
            .toArray();
    IntPredicate isFractional = k -> problem.isInteger(k) && !Checks.isWhole(x[k]);
    SparseMatrix q = problem.hessian();
    int best = -1;
    double heaviest =
        LEAST_SHARE * Math.min(state.cutoff() - node.bound(), 1 + Math.abs(node.bound()));
    for (int j : factors) {
      int partners = 0;
      double weight = 0;
      for (int at = q.start()[j];
          at < q.start()[j + 1] && q.entries(j) >= LEAST_RATIO * factors.length;
          at++) {
        if (isFractional.test(q.column()[at])) {
          partners++;
          weight += Math.abs(q.value()[at]) * region.width(j);
        }
      }
      if (partners >= LEAST_RATIO * factors.length
          && weight > heaviest
          && splitting.isWide(region, j)) {
        best = j;
        heaviest = weight;
      }
    }
    if (best < 0) {
      return null;
    }
    double middle = region.lower()[best] + region.width(best) / 2;
    return Expansion.branch(
        node, region, Decisions.split(region, best, middle, x[best] < middle), relaxation.warm());
  }
}
