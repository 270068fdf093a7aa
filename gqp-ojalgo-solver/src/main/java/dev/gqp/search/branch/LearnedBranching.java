package dev.gqp.search.branch;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.OnOff;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Decisions;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reliability branching, for a node with a fractional integer. It takes the variable whose two
 * children are expected to rise most, by the product of both, and tries out those whose record is
 * still short. The continuous variable with the largest error competes too.
 */
final class LearnedBranching implements BranchingRule {
  /** Observations of each child after which a variable's record is trusted. */
  private static final int RELIABLE = 2;

  /** Trials in a row that may find no better variable. */
  private static final int LOOKAHEAD = 6;

  /** Trials may take this share of the thread's work, and this much more. */
  private static final double TRIAL_SHARE = 0.3;

  private static final long FREE_WORK = 10_000_000;

  /** A rise counts as at least this share of the gap, so that a product is not lost to a zero. */
  private static final double LEAST_RISE = 1e-5;

  /** A decision that tells what its child shows. */
  private record Step(Consumer<Region> decision, int split, double distance)
      implements Consumer<Region> {
    @Override
    public void accept(Region region) {
      decision.accept(region);
    }
  }

  /** The distances are those of the lower and of the upper child, whose splits are neighbours. */
  record Candidate(int variable, int split, double down, double up) {}

  private final SearchState state;
  private final Problem problem;
  private final ErrorBranching splitting;
  private final Probe probe;
  private final PseudoCosts costs;
  private final List<OnOff> switched;
  private final Effort effort;
  private long trialWork;

  LearnedBranching(SearchState state, ErrorBranching splitting, Probe probe, Effort effort) {
    this.effort = effort;
    this.state = state;
    this.splitting = splitting;
    this.probe = probe;
    problem = state.problem();
    costs = new PseudoCosts(2 * problem.variables());
    switched = OnOff.ofContinuous(problem);
  }

  @Override
  public void observe(Node child, double bound) {
    if (child.decision() instanceof Step step) {
      costs.record(step.split, (Math.min(bound, state.cutoff()) - child.bound()) / step.distance);
    }
  }

  @Override
  public @Nullable Expansion divide(Node node, Region region, Relaxation relaxation) {
    if (!(relaxation instanceof Relaxation.Relaxed relaxed)) {
      return null;
    }
    List<Candidate> candidates = candidates(region, relaxed);
    return candidates.isEmpty() ? null : choose(node, region, relaxed, candidates);
  }

  /** Splits the most promising of some variables. */
  Expansion choose(
      Node node, Region region, Relaxation.Relaxed relaxed, List<Candidate> candidates) {
    double gap = Math.min(state.cutoff() - node.bound(), 1 + Math.abs(node.bound()));
    double floor = LEAST_RISE * gap;
    Candidate best = candidates.get(0);
    double bestScore = 0;
    double[] bounds = {node.bound(), node.bound()};
    int futile = 0;
    candidates.sort(Comparator.comparingDouble(candidate -> -expected(candidate, floor)));
    for (Candidate candidate : candidates) {
      double score = expected(candidate, floor);
      double[] tried = {node.bound(), node.bound()};
      if (Math.min(costs.count(candidate.split), costs.count(candidate.split + 1)) < RELIABLE) {
        if (futile++ >= LOOKAHEAD || trialWork > FREE_WORK + TRIAL_SHARE * effort.spent()) {
          continue;
        }
        List<Step> steps = steps(candidate, region, relaxed);
        Arrays.setAll(
            tried,
            k ->
                tryOut(
                    new Node(
                        region, steps.get(k), node.bound(), node.depth() + 1, relaxed.warm())));
        score =
            (Math.min(tried[0] - node.bound(), gap) + floor)
                * (Math.min(tried[1] - node.bound(), gap) + floor);
      }
      if (score > bestScore || Math.max(tried[0], tried[1]) >= state.cutoff()) {
        best = candidate;
        bestScore = score;
        bounds = tried;
        futile = 0;
      }
      if (Math.max(bounds[0], bounds[1]) >= state.cutoff()) {
        break;
      }
    }
    return children(node, region, relaxed, best, bounds);
  }

  private Expansion children(
      Node node, Region region, Relaxation.Relaxed relaxed, Candidate best, double[] bounds) {
    List<Step> steps = steps(best, region, relaxed);
    List<Node> children = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      // A child that was tried has been recorded already.
      Consumer<Region> decision = bounds[k] > node.bound() ? steps.get(k).decision : steps.get(k);
      children.add(new Node(region, decision, bounds[k], node.depth() + 1, relaxed.warm()));
    }
    if (splitting.prefersUpper(region, best.variable, relaxed.point()[best.variable])) {
      Collections.reverse(children);
    }
    return new Expansion(children, Double.POSITIVE_INFINITY);
  }

  private double tryOut(Node child) {
    long before = effort.spent();
    double bound = Math.max(child.bound(), probe.bound(child.region(), child.warm()));
    trialWork += effort.spent() - before;
    observe(child, bound);
    return bound;
  }

  private double expected(Candidate candidate, double floor) {
    return (costs.mean(candidate.split) * candidate.down + floor)
        * (costs.mean(candidate.split + 1) * candidate.up + floor);
  }

  private List<Step> steps(Candidate candidate, Region region, Relaxation.Relaxed relaxed) {
    int j = candidate.variable;
    List<Consumer<Region>> halves =
        Decisions.split(region, j, splitting.splitPoint(region, j, relaxed.point()[j]), true);
    return List.of(
        new Step(halves.get(0), candidate.split, candidate.down),
        new Step(halves.get(1), candidate.split + 1, candidate.up));
  }

  /** Empty unless a bounded integer is fractional. */
  private List<Candidate> candidates(Region region, Relaxation.Relaxed relaxed) {
    double[] x = relaxed.point();
    List<Candidate> candidates = new ArrayList<>();
    for (int j = 0; j < x.length; j++) {
      if (problem.isInteger(j)
          && !Checks.isWhole(x[j])
          && region.isBounded(j)
          && x[j] > region.lower()[j]
          && x[j] < region.upper()[j]) {
        candidates.add(new Candidate(j, 2 * j, x[j] - Math.floor(x[j]), Math.ceil(x[j]) - x[j]));
      }
    }
    double[] errors = relaxed.errors().clone();
    // A variable's switch goes before it.
    switched.stream()
        .filter(pair -> !region.isFixed(pair.binary()))
        .forEach(pair -> errors[pair.variable()] = 0);
    int worst = -1;
    for (int j = 0; j < x.length; j++) {
      if (!problem.isInteger(j)
          && errors[j] > (worst < 0 ? 0 : errors[worst])
          && splitting.isWide(region, j)
          && region.isBounded(j)) {
        worst = j;
      }
    }
    if (worst >= 0 && !candidates.isEmpty()) {
      candidates.add(0, new Candidate(worst, 2 * worst, errors[worst], errors[worst]));
    }
    return candidates;
  }
}
