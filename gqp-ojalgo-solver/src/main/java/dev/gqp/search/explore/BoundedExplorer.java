package dev.gqp.search.explore;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.core.control.Backoff;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.face.Rules;
import dev.gqp.node.propagate.RangeTightening;
import dev.gqp.node.propagate.SwitchSetting;
import dev.gqp.relax.Bound;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.convex.SimplexBound;
import dev.gqp.search.branch.Branching;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.Explorer;
import dev.gqp.search.tree.Headway;
import dev.gqp.search.tree.SearchState;
import org.jspecify.annotations.Nullable;

/** The default step on a node: shrink it, bound it, and divide what is left. */
public final class BoundedExplorer implements Explorer {
  private static final int MAX_ROUNDS = 4;

  /** A bound is solved again while its own fixing closes this share of the gap. */
  private static final double WORTHWHILE_GAIN = 0.2;

  /** A costly bound is solved again only if its fixing leaves less than this share of its error. */
  private static final double WORTHWHILE_ERROR_LEFT = 0.8;

  private final SearchState state;
  private final Effort effort;
  private final Bound bound;
  private final Heuristics heuristics;
  private final Rules rules;
  private final SwitchSetting switches;
  private final Branching branching;
  private final Backoff simplexDue = new Backoff(200);
  private @Nullable LinearSolver ranges;

  public BoundedExplorer(SearchState state, Bound bound, Heuristics heuristics, Effort effort) {
    this.state = state;
    this.effort = effort;
    this.bound = bound;
    this.heuristics = heuristics;
    rules = new Rules(state.problem(), state.columns(), state.optima() != null, effort);
    switches = new SwitchSetting(state.problem(), state.columns(), effort);
    branching =
        new Branching(state, rules, bound.canProbe() ? this::probe : null, heuristics, effort);
  }

  @Override
  public Expansion expand(Node given, Headway proved) {
    Node node = given;
    Region region = node.region();
    NodeCallback callback = new SearchCallback(state, heuristics, proved);
    Relaxation relaxation = null;
    effort.spend(300 + 4L * region.lower().length);
    for (int round = 1; ; round++) {
      shrink(region, node);
      if (region.isEmpty()) {
        return Expansion.EMPTY;
      }
      double onSimplex = round == 1 ? simplexBound(region, node) : Double.NEGATIVE_INFINITY;
      if (onSimplex >= state.cutoff()) {
        return Expansion.leaf(onSimplex);
      }
      int edits = region.edits();
      double before = node.bound();
      Region loose = bound.isCostly() ? region.copy() : null;
      relaxation =
          bound.relax(region, relaxation == null ? node.warm() : relaxation.warm(), callback);
      offer(region, relaxation);
      if (round == 1) {
        branching.observe(node, relaxation.bound());
      }
      node = node.withBound(state.forgiving(relaxation.bound(), relaxation.noise()));
      proved.accept(node.bound());
      double gap = state.cutoff() - node.bound();
      if (node.bound() >= state.cutoff() || state.incumbent().ray() != null) {
        return Expansion.leaf(node.bound());
      }
      if (relaxation instanceof Relaxation.Unfinished unfinished) {
        return Expansion.paused(node, region, unfinished.warm(), state);
      }
      boolean stale =
          region.edits() > edits
              && (loose == null || errorLeft(loose, region, relaxation) < WORTHWHILE_ERROR_LEFT);
      if (!stale
          || round == MAX_ROUNDS
          || (round > 1 && node.bound() - before < WORTHWHILE_GAIN * gap)) {
        return region.isEmpty() ? Expansion.EMPTY : branching.divide(node, region, relaxation);
      }
    }
  }

  private double probe(Region child, @Nullable WarmStart warm) {
    rules.apply(child, false);
    return child.isEmpty()
        ? Double.POSITIVE_INFINITY
        : bound.probe(child, warm, new SearchCallback(state, heuristics, value -> {}));
  }

  /** The share of a relaxation's error that remains, if it shrinks in step with the ranges. */
  private static double errorLeft(Region loose, Region tight, Relaxation relaxation) {
    double[] errors = relaxation.errors();
    double before = 0;
    double after = 0;
    for (int j = 0; errors != null && j < errors.length; j++) {
      before += errors[j];
      after += errors[j] > 0 ? errors[j] * tight.width(j) / loose.width(j) : 0;
    }
    return after / before;
  }

  /** The cutoff if the region lies in a simplex on which f stays above it, else −∞. */
  private double simplexBound(Region region, Node node) {
    if (state.problem().hasIntegers()
        || state.problem().hasQuadraticRows()
        || !simplexDue.isDue()
        || !state.run().uses(SimplexBound.class)) {
      return Double.NEGATIVE_INFINITY;
    }
    SimplexBound simplex = SimplexBound.of(region, effort);
    if (simplex != null && node.depth() == 0) {
      heuristics.suggest(simplex.bestOnEdges());
    }
    double cutoff = state.cutoff();
    boolean reached = simplex != null && simplex.reaches(cutoff);
    simplexDue.record(reached);
    return reached ? cutoff : Double.NEGATIVE_INFINITY;
  }

  private void shrink(Region region, Node node) {
    Problem problem = state.problem();
    rules.apply(region, node.bound() > Double.NEGATIVE_INFINITY);
    if (node.bound() == Double.NEGATIVE_INFINITY
        && node.depth() > 0
        && !region.isEmpty()
        && !region.hasOpenQuadraticRow()) {
      ranges = ranges != null ? ranges : LinearSolver.of(problem.matrix(), effort);
      RangeTightening.apply(
          region, j -> problem.isQuadratic(j) || problem.isInteger(j), 0, ranges, effort);
    }
  }

  private void offer(Region region, Relaxation relaxation) {
    if (relaxation.point() != null) {
      switches.complete(region, relaxation.point());
    }
    if (relaxation.ray() != null) {
      state.incumbent().offerRay(relaxation.point(), relaxation.ray());
    }
    if (relaxation.point() != null && relaxation.bound() < state.incumbent().value()) {
      heuristics.suggest(relaxation.point());
    }
  }

  @Override
  public void close() {
    bound.close();
    if (ranges != null) {
      ranges.close();
    }
  }
}
