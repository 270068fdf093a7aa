package dev.gqp.search.explore;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.convex.Master;
import dev.gqp.relax.convex.Projection;
import dev.gqp.search.descent.LocalSearch;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.Explorer;
import dev.gqp.search.tree.Headway;
import dev.gqp.search.tree.SearchState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Raises the bound of the root without dividing it: each step solves one LP for a plane of the
 * {@link Projection}, then finds the next trial point in the small master problem. A step returns
 * the root as its only child, so that other trees get their turns.
 */
public final class ProjectionExplorer implements Explorer {
  /** The work that a projection has to itself, per row and variable. */
  private static final long HEAD_START = 10_000;

  public static final TreeKind KIND =
      new TreeKind() {
        @Override
        public boolean suits(SearchState state) {
          return state.optima() == null && Projection.suits(state.root());
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          return Projection.pays(root.problem()) ? 0 : BoundKind.NEVER;
        }

        @Override
        public long headStart(Region root) {
          return HEAD_START * root.problem().rows() * root.problem().variables();
        }

        @Override
        public boolean mayStall() {
          return true;
        }

        @Override
        public Explorer open(SearchState state, Heuristics heuristics, Effort effort) {
          return new ProjectionExplorer(state, effort);
        }
      };

  private static final int MAX_STEPS = 500;

  /** Searches of the master in a row that may leave the gap as it was. */
  private static final int PATIENCE = 10;

  /** The share of the open gap to which a master problem is solved. */
  private static final double MASTER_ACCURACY = 0.1;

  /** After a search of the master, descent alone gives the trials for this many times its work. */
  private static final int PAUSE = 10;

  /** The work for a search of the master. It doubles on need, and other trees go in between. */
  private static final long FIRST_BUDGET = 100_000_000;

  private static final int DESCENTS = 10;

  private final SearchState state;
  private final Effort effort;
  private final Projection projection;
  private final Master master;
  private double[] trial;
  private double @Nullable [] lastMinimum;
  private int steps;
  private int fruitless;
  private long nextSearch;
  private long budget = FIRST_BUDGET;

  public ProjectionExplorer(SearchState state, Effort effort) {
    this.state = state;
    this.effort = effort;
    projection = new Projection(state.root(), effort);
    master = projection.master();
    double[] best = state.incumbent().point();
    trial = projection.project(best != null ? best : state.root().lower());
  }

  @Override
  public Expansion expand(Node node, Headway proved) {
    double gapBefore = state.cutoff() - node.bound();
    double[] point = projection.tryAt(trial);
    if (point != null) {
      state.incumbent().offer(point);
    }
    if (point == null || master.planes() == 0 || node.bound() >= state.cutoff()) {
      return Expansion.leaf(node.bound());
    }
    Problem small = master.problem();
    double[] promising = ++steps < MAX_STEPS && effort.spent() < nextSearch ? descend(small) : null;
    if (promising != null) {
      moveTo(promising);
      return again(node);
    }
    long before = effort.spent();
    Relaxation solved = state.subsolver().bound(small, masterTarget(node), budget, effort);
    budget = Math.max(budget, 2 * (effort.spent() - before));
    nextSearch = effort.spent() + PAUSE * (effort.spent() - before);
    // The master always has points, so a claim that it has none is a numerical failure.
    if (solved.point() == null) {
      return Expansion.leaf(node.bound());
    }
    moveTo(solved.point());
    Node raised = node.withBound(solved.bound());
    proved.accept(raised.bound());

    double gap = state.cutoff() - raised.bound();
    fruitless = gap < gapBefore ? 0 : fruitless + 1;
    return gap <= 0 || fruitless > PATIENCE || steps >= MAX_STEPS
        ? Expansion.leaf(raised.bound())
        : again(raised);
  }

  private void moveTo(double[] minimum) {
    lastMinimum = minimum;
    trial = master.toTrial(minimum);
  }

  private static Expansion again(Node node) {
    return new Expansion(List.of(node), Double.POSITIVE_INFINITY);
  }

  /** The best of a few local minima of the master, if that keeps the gap open. */
  private double @Nullable [] descend(Problem small) {
    Incumbent best = new Incumbent(small, point -> true, () -> {});
    Region ranges = new Region(small);
    try (LocalSearch search = new LocalSearch(small, small.matrix().transpose(), steps, effort)) {
      for (int start = 0; start < DESCENTS; start++) {
        double[] from =
            start == 0 && lastMinimum != null
                ? lastMinimum
                : search.randomStart(ranges, lastMinimum);
        double[] found = search.from(from).point();
        if (found != null) {
          best.offer(found);
        }
      }
    }
    return best.value() < state.cutoff() ? best.point() : null;
  }

  private GapTarget masterTarget(Node node) {
    GapTarget target = state.target();
    double gap = state.cutoff() - node.bound();
    double slack = Double.isFinite(gap) ? MASTER_ACCURACY * gap / (1 + fruitless * PATIENCE) : 0;
    return new GapTarget(
        target.gap(), Math.max(target.floor(), slack), target.rest(), target.share());
  }

  @Override
  public void close() {
    projection.close();
  }
}
