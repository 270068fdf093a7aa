package dev.gqp.search.portfolio;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.face.Face;
import dev.gqp.node.propagate.IntervalBound;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.node.propagate.RangeTightening;
import dev.gqp.relax.linear.lifted.RowProductBound;
import dev.gqp.relax.linear.outer.OuterRanges;
import dev.gqp.search.descent.PenaltyDescent;
import dev.gqp.search.explore.CutoffRanges;
import dev.gqp.search.explore.SearchCallback;
import dev.gqp.search.explore.TreeKind;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.incumbent.Optima;
import dev.gqp.search.tree.Auditor;
import dev.gqp.search.tree.SavedSearch;
import dev.gqp.search.tree.SavedTree;
import dev.gqp.search.tree.SearchState;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The search for the global minimum of one scaled problem. It may be run again with a new target.
 */
public final class Search {

  /** The work after which a problem without a box gets the steps that are meant for one. */
  private static final long WORK_WITHOUT_BOX = 20_000_000;

  /** Work for tightening ranges that are finite already, per entry of the dense tableau. */
  private static final long TIGHTENING_WORK = 500;

  private final Problem problem;
  private final SparseMatrix columns;
  private final Incumbent incumbent;
  private Region root;
  private final Run run;
  private volatile double bound;
  private volatile @Nullable Forest forest;

  /** The trees of an earlier search, until this one takes them up. */
  private List<SavedTree> earlier = List.of();

  /** Whether the trees are the last step, so that a later search can go on with them alone. */
  private volatile boolean resumable;

  private final AtomicInteger riskySplits = new AtomicInteger();
  private boolean tooLarge;

  /** Whether the facets have had their turn on a problem without a box, and not settled it. */
  private boolean facetsTried;

  private boolean wantsRestart;

  /** Points above this were dropped without a bound, so no bound may pass it. */
  private volatile double limit = Double.POSITIVE_INFINITY;

  /**
   * Keeps only the points that {@code accepts}, and calls {@code onIncumbent} after each better
   * one.
   */
  public Search(Problem problem, Predicate<double[]> accepts, Run run, Runnable onIncumbent) {
    this.problem = problem;
    this.run = run;
    columns = problem.matrix().transpose();
    incumbent = new Incumbent(problem, accepts, onIncumbent);
    root = new Region(problem);
    bound = IntervalBound.of(root);
  }

  public Incumbent incumbent() {
    return incumbent;
  }

  /** A proven lower bound on the minimum: +∞ if there is no point. Any thread may ask. */
  public double bound() {
    Forest running = forest;
    double proven = running == null ? bound : Math.max(bound, running.bound());
    double value = incumbent.value();
    proven = value < Double.POSITIVE_INFINITY ? Math.min(proven, limit) : proven;
    proven = Math.min(proven, incumbent.lowestForgiven() + incumbent.forgivenNoise());
    if (incumbent.ray() != null) {
      return Double.NEGATIVE_INFINITY;
    }
    return proven >= value - incumbent.leastImprovement() ? value : proven;
  }

  /** Whether the last search has only made a first try, and another would do more. */
  public boolean wantsRestart() {
    return wantsRestart;
  }

  /** Whether a method was ruled out by the problem's size. */
  public boolean isTooLarge() {
    return tooLarge;
  }

  /**
   * Finds the ranges of the variables, a first bound and, by descent from a start, a first point.
   */
  public void prepare(double[] start, boolean given, Method method, Effort effort) {
    if (given && run.supervisor() instanceof Auditor auditor) {
      incumbent.plant(problem.objective(start), auditor.onSearch(problem, start));
    } else if (given) {
      incumbent.offer(start);
    }
    Propagation propagation = new Propagation(problem, columns, effort);
    propagation.apply(root);
    boolean dense = LinearSolver.prefersDense(problem);
    if (!root.isEmpty()) {
      bound = Math.max(bound, IntervalBound.of(root));
    }
    boolean needsNoLp = dense || !problem.hasContinuous();
    if (!root.isEmpty() && needsNoLp && (given || method != Method.PLAIN)) {
      try (Heuristics heuristics =
          new Heuristics(state(new GapTarget(0, 0, 0, 1), null), 0, effort)) {
        heuristics.descend(start);
      }
    }
    if (!root.isEmpty() && !needsNoLp && problem.rows() > Limits.QUICK_LP_ROWS) {
      startWithoutLp(start, effort);
    }
    if (problem.rows() > 0 && incumbent.ray() == null) {
      try (LinearSolver solver = LinearSolver.of(problem.matrix(), effort)) {
        boolean curved = problem.hessian().entries() > 0;
        long budget = dense ? TIGHTENING_WORK * problem.rows() * problem.variables() : 0;
        RangeTightening.apply(
            root,
            j ->
                !root.isTwoValued(j)
                    && (problem.isQuadratic(j)
                        || problem.isInteger(j)
                        || (dense && curved && !root.isBounded(j))),
            budget,
            solver,
            effort);
      }
      propagation.apply(root);
    }
    bound = root.isEmpty() ? Double.POSITIVE_INFINITY : Math.max(bound, IntervalBound.of(root));
  }

  /** Takes over an earlier search. Its nodes count only if the point that pruned them does. */
  public void resume(SavedSearch saved) {
    double[] point = saved.point();
    bound = Math.max(bound, saved.bound());
    if ((point == null || incumbent.offer(point)) && !saved.trees().isEmpty()) {
      root = saved.root();
      limit = saved.limit();
      earlier = saved.trees();
      riskySplits.set(saved.riskySplits());
      incumbent.forgive(saved.lowestForgiven());
    }
  }

  /** Follows {@link #resume}, for a search that had no trees yet. */
  public void prepareUnlessResumed(Method method, Effort effort) {
    double[] point = incumbent.point();
    if (earlier.isEmpty() && bound < incumbent.value()) {
      prepare(point == null ? new double[problem.variables()] : point, false, method, effort);
    }
  }

  /** Any thread of the search may ask. */
  public SavedSearch saved() {
    Forest running = forest;
    List<SavedTree> trees = running != null && resumable ? running.saved() : earlier;
    // The point is read after the trees, so it is as good as any that has pruned them.
    double proven = bound();
    return new SavedSearch(
        trees.isEmpty() ? new Region(problem) : root,
        proven,
        limit,
        incumbent.lowestForgiven(),
        incumbent.point(),
        riskySplits.get(),
        trees);
  }

  /** Narrows the root to the points that beat the best one, by LPs over the quadratic rows. */
  private void narrowRoot(SearchState state, Effort effort) {
    Region narrowed = root.copy();
    try (Heuristics heuristics = new Heuristics(state, 0, effort)) {
      OuterRanges.apply(
          narrowed,
          new Propagation(problem, columns, effort)::apply,
          new SearchCallback(
              state,
              heuristics,
              proved -> bound = Math.max(bound, Math.min(proved, state.ceiling()))),
          effort);
    } catch (Stopped stopped) {
      return;
    }
    bound = narrowed.isEmpty() ? Math.max(bound, state.ceiling()) : bound;
    root = narrowed.isEmpty() ? root : narrowed;
  }

  private void startWithoutLp(double[] start, Effort effort) {
    Problem ranged = problem.withLimits(root.lower(), root.upper());
    Solution found = new PenaltyDescent(ranged, columns, start, effort).run();
    double[] point = Objects.requireNonNull(found.point());
    bound = Math.max(bound, IntervalBound.of(root, point, found.multipliers(), effort));
    incumbent.offer(point);
  }

  /** Searches until the target is met, no node is left, or the run stops. */
  public void solve(
      Method method, GapTarget target, Processors processors, Runnable onProgress, Effort caller) {
    limit = Math.min(limit, target.limit());
    resumable = false;
    wantsRestart = false;
    SearchState state = state(target, null);
    if (earlier.isEmpty() && bound() < state.cutoff()) {
      riskySplits.set(0);
      boolean withoutBox = method == Method.AUTOMATIC && !root.boundsQuadraticVariables();
      if (problem.hasQuadraticRows()) {
        narrowRoot(state, caller);
      } else if (withoutBox && facetsTried) {
        strengthenWithoutBox(state, caller);
      } else if (withoutBox) {
        tryFacets(state, new Processors(processors.threads(), null), onProgress, caller);
        return;
      }
      state = state(target, null);
    }
    if (bound() < state.cutoff() || (method == Method.PLAIN && !root.isEmpty())) {
      forest = null;
      resumable = true;
      bound = Math.max(bound, runTrees(state, method, processors, onProgress, caller));
      resumable = bound() < state.cutoff();
    }
  }

  /** The facets settle most problems without a box sooner than the steps that are meant for one. */
  private void tryFacets(
      SearchState state, Processors threads, Runnable onProgress, Effort caller) {
    Effort first = caller.limitedTo(WORK_WITHOUT_BOX);
    bound = Math.max(bound, runTrees(state, Method.AUTOMATIC, threads, onProgress, first));
    caller.account(first);
    facetsTried = first.spent() > WORK_WITHOUT_BOX;
    wantsRestart = facetsTried;
  }

  private void strengthenWithoutBox(SearchState state, Effort effort) {
    effort.poll();
    if (run.uses(RowProductBound.class)) {
      bound = Math.max(bound, RowProductBound.of(root, effort));
    }
    if (bound < state.cutoff() && incumbent.ray() == null && run.uses(CutoffRanges.class)) {
      double level = incumbent.value() + state.target().tolerance(incumbent.value());
      Region narrowed = root.copy();
      CutoffRanges.apply(narrowed, level, state.subsolver(), effort);
      new Propagation(problem, columns, effort).apply(narrowed);
      root = narrowed.isEmpty() ? root : narrowed;
    }
  }

  /** Searches again, for every point that ties with the incumbent. */
  public Optima listOptima(
      Method method, GapTarget target, int cap, Runnable onProgress, Effort caller) {
    Optima optima = new Optima(problem, incumbent, target, cap);
    riskySplits.set(0);
    resumable = false;
    SearchState state = state(target, optima);
    optima.finish(runTrees(state, method, Processors.ONE, onProgress, caller) >= state.cutoff());
    return optima;
  }

  private SearchState state(GapTarget target, @Nullable Optima optima) {
    return new SearchState(
        root,
        columns,
        incumbent,
        target,
        optima,
        riskySplits,
        new NestedSearch(),
        this::bound,
        run);
  }

  private double runTrees(
      SearchState state, Method method, Processors processors, Runnable onProgress, Effort caller) {
    if (incumbent.ray() != null) {
      return Double.NEGATIVE_INFINITY;
    }
    boolean listing = state.optima() != null;
    Map<TreeKind, Long> trees;
    try {
      trees = method.trees(state, caller);
    } catch (Stopped stopped) {
      return Double.NEGATIVE_INFINITY;
    }
    tooLarge = trees.isEmpty() || !Face.fits(problem);
    if (trees.isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    Forest current = new Forest(state, trees, listing ? IntervalBound.of(root) : bound, earlier);
    forest = listing ? null : current;
    earlier = List.of();
    new SearchTeam(state, current, processors, onProgress).run(caller);
    return current.bound();
  }
}
