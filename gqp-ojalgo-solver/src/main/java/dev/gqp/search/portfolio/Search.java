package dev.gqp.search.portfolio;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.face.Face;
import dev.gqp.node.propagate.IntervalBound;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.node.propagate.RangeTightening;
import dev.gqp.relax.linear.outer.OuterRanges;
import dev.gqp.relax.linear.outer.RowProductBound;
import dev.gqp.search.descent.Descent;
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
import dev.gqp.search.tree.Subsolver;
import java.util.Arrays;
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

  private final Problem problem;
  private final SparseMatrix columns;
  private final Incumbent incumbent;
  private final Subsolver subsolver;
  private Region root;
  private boolean convexTried;
  private boolean tightened;

  /** The point of the conic step, with multipliers if it has them. */
  private Solution convex = Solution.FAILED;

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
    this(problem, accepts, run, onIncumbent, new NestedSearch());
  }

  Search(
      Problem problem,
      Predicate<double[]> accepts,
      Run run,
      Runnable onIncumbent,
      Subsolver subsolver) {
    this.subsolver = subsolver;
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

  /** The multipliers of the rows at the best point, if the search has met them. */
  public double @Nullable [] multipliers() {
    return convex.multipliers().length > 0 && Arrays.equals(convex.point(), incumbent.point())
        ? convex.multipliers()
        : null;
  }

  /** Finds a first bound and a first point, as far as that is quick. */
  public void prepare(double[] start, boolean given, Method method, Effort effort) {
    if (given && run.supervisor() instanceof Auditor auditor) {
      incumbent.plant(problem.objective(start), auditor.onSearch(problem, start));
    } else if (given) {
      incumbent.offer(start);
    }
    boolean descends = given || method != Method.PLAIN;
    boolean cheap =
        (Descent.isCheap(problem) || !problem.hasContinuous())
            && !(method == Method.AUTOMATIC && ConicStep.mayApply(problem));
    if (!cheap && descends) {
      offerCorners(start);
    }
    new Propagation(problem, columns, effort).apply(root);
    bound = root.isEmpty() ? Double.POSITIVE_INFINITY : Math.max(bound, IntervalBound.of(root));
    if (!root.isEmpty() && descends && (cheap || (given && problem.hasIntegers()))) {
      Effort own = effort.nested(() -> false);
      try (Heuristics heuristics = new Heuristics(state(new GapTarget(0, 0, 0, 1), null), 0, own)) {
        heuristics.descend(start);
      }
      effort.account(own);
      if (cheap && incumbent.point() == null) {
        offerCorners(start);
      }
    }
  }

  /** The start, and the corners of the bounds below and above it. */
  private void offerCorners(double[] start) {
    for (double[] ends : List.of(start, problem.lower(), problem.upper())) {
      double[] corner = new double[start.length];
      Arrays.setAll(corner, j -> Double.isFinite(ends[j]) ? ends[j] : start[j]);
      incumbent.offer(corner);
    }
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

  /** Searches until the target is met, no node is left, or the run stops. */
  public void solve(
      Method method, GapTarget target, Processors processors, Runnable onProgress, Effort caller) {
    limit = Math.min(limit, target.limit());
    resumable = false;
    wantsRestart = false;
    SearchTeam team =
        new SearchTeam(
            state(target, null),
            method,
            processors,
            earlier.stream().mapToLong(SavedTree::work).sum(),
            onProgress,
            caller);
    // The JVM may throw one OutOfMemoryError twice, which try-with-resources cannot suppress.
    try {
      if (earlier.isEmpty() && !root.isEmpty()) {
        riskySplits.set(0);
        if (!takeRootSteps(method, target, team)) {
          return;
        }
      }
      SearchState state = state(target, null);
      if (bound() < state.cutoff() || (method == Method.PLAIN && !root.isEmpty())) {
        forest = null;
        resumable = true;
        runTrees(state, method, team);
        resumable = bound() < state.cutoff();
      }
    } catch (Stopped stopped) {
      // The search keeps its point and its bound, and the run knows why it stopped.
    } finally {
      team.close();
    }
  }

  /** Returns whether the trees are next. Each step is left out once the target is met. */
  private boolean takeRootSteps(Method method, GapTarget target, SearchTeam team) {
    Effort effort = team.effort();
    convexTried |=
        method != Method.AUTOMATIC || !ConicStep.mayApply(problem) || !run.uses(ConicStep.class);
    Runnable conic = () -> solveAsConvex(state(target, null), effort);
    // A factorisation that fills too much waits for the first point, which needs none.
    team.performAlone(() -> effort.attempt(ConicStep.usualWork(problem), conic));
    team.performAlone(() -> startWithoutLp(effort));
    team.perform(conic);
    team.perform(() -> tighten(effort));
    team.narrowTo(root);
    boolean withoutBox = method == Method.AUTOMATIC && !root.boundsQuadraticVariables();
    if (problem.hasQuadraticRows()) {
      team.perform(() -> narrowRoot(state(target, null), team.heuristics(), effort));
    } else if (withoutBox && facetsTried) {
      team.perform(() -> strengthenWithoutBox(state(target, null), effort));
    } else if (withoutBox && !team.isSettled()) {
      tryFacets(state(target, null), team);
      return false;
    }
    return true;
  }

  private void solveAsConvex(SearchState state, Effort effort) {
    if (!convexTried) {
      ConicStep step = ConicStep.run(state, effort);
      bound = Math.max(bound, step.bound());
      convex = step.solution();
      convexTried = true;
    }
  }

  private void startWithoutLp(Effort effort) {
    boolean large = problem.rows() > Limits.QUICK_LP_ROWS;
    if (!tightened
        && (large || (incumbent.point() == null && !problem.hasIntegers()))
        && problem.hasContinuous()
        && !problem.hasQuadraticRows()
        && !LinearSolver.prefersDense(problem)) {
      double[] start = new double[problem.variables()];
      Vectors.clampAll(start, root.lower(), root.upper());
      PenaltyDescent descent =
          new PenaltyDescent(
              problem.withLimits(root.lower(), root.upper()), columns, start, effort);
      Solution found = large ? descent.run() : descent.runBriefly();
      double[] point = Objects.requireNonNull(found.point());
      bound = Math.max(bound, IntervalBound.of(root, point, found.multipliers(), effort));
      incumbent.offer(point);
    }
  }

  /** Other threads read the root, so each step narrows a copy. */
  private void tighten(Effort effort) {
    if (!tightened && problem.rows() > 0) {
      Region narrowed = root.copy();
      RangeTightening.ofRoot(narrowed, effort);
      new Propagation(problem, columns, effort).apply(narrowed);
      root = narrowed;
      bound = root.isEmpty() ? Double.POSITIVE_INFINITY : Math.max(bound, IntervalBound.of(root));
    }
    tightened = true;
  }

  /** Narrows the root to the points that beat the best one, by LPs over the quadratic rows. */
  private void narrowRoot(SearchState state, Heuristics heuristics, Effort effort) {
    Region narrowed = root.copy();
    OuterRanges.apply(
        narrowed,
        new Propagation(problem, columns, effort)::apply,
        new SearchCallback(
            state,
            heuristics,
            proved -> bound = Math.max(bound, Math.min(proved, state.ceiling()))),
        effort);
    bound = narrowed.isEmpty() ? Math.max(bound, state.ceiling()) : bound;
    root = narrowed.isEmpty() ? root : narrowed;
  }

  /** The facets settle most problems without a box sooner than the steps that are meant for one. */
  private void tryFacets(SearchState state, SearchTeam team) {
    team.stayHere();
    long before = team.effort().total();
    team.effort().attempt(WORK_WITHOUT_BOX, () -> runTrees(state, Method.AUTOMATIC, team));
    facetsTried = team.effort().total() - before > WORK_WITHOUT_BOX;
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
    SearchTeam team =
        new SearchTeam(state(target, optima), method, Processors.ONE, 0, onProgress, caller);
    try {
      tighten(team.effort());
      SearchState state = state(target, optima);
      optima.finish(runTrees(state, method, team) >= state.cutoff());
    } catch (Stopped stopped) {
      optima.finish(false);
    } finally {
      team.close();
    }
    return optima;
  }

  private SearchState state(GapTarget target, @Nullable Optima optima) {
    return new SearchState(
        root, columns, incumbent, target, optima, riskySplits, subsolver, this::bound, run);
  }

  /** Returns what the trees have proven. */
  private double runTrees(SearchState state, Method method, SearchTeam team) {
    if (incumbent.ray() != null) {
      return Double.NEGATIVE_INFINITY;
    }
    boolean listing = state.optima() != null;
    Map<TreeKind, Long> trees = method.trees(state, team.effort());
    tooLarge = trees.isEmpty() || !Face.fits(problem);
    if (trees.isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    Forest current = new Forest(state, trees, listing ? IntervalBound.of(root) : bound, earlier);
    forest = listing ? null : current;
    earlier = List.of();
    team.search(current);
    bound = listing ? bound : Math.max(bound, current.bound());
    return current.bound();
  }
}
