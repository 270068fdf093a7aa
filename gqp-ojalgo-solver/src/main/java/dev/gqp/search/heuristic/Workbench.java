package dev.gqp.search.heuristic;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.search.descent.LocalSearch;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What one thread's heuristics share: local search, and the points that guide them. */
final class Workbench implements AutoCloseable {
  private static final int KEPT_POINTS = 6;

  final SearchState state;
  final Problem problem;
  final Effort effort;
  final SplittableRandom random;

  /** See {@link Problem#size}. */
  final long size;

  /** The latest local solutions, at which an outer approximation needs tangents. */
  final Deque<double[]> visited = new ArrayDeque<>();

  Region root;

  /** Whether the last run was cut short, by its own budget or by that of the task around it. */
  boolean interrupted;

  /** The latest point of a tree's relaxation. */
  double @Nullable [] suggested;

  private LocalSearch search;
  private double @Nullable [] relaxed;

  Workbench(SearchState state, long seed, Effort effort) {
    this.state = state;
    this.effort = effort;
    problem = state.problem();
    root = state.root();
    random = new SplittableRandom(~seed);
    search = new LocalSearch(problem, state.columns(), seed, effort);
    size = problem.size();
  }

  LocalSearch search() {
    return search;
  }

  /** After a stop in the midst of a solver, which may have left it in any state. */
  void renewSearch() {
    search.close();
    search = new LocalSearch(problem, state.columns(), random.nextLong(), effort);
  }

  double @Nullable [] best() {
    return state.incumbent().point();
  }

  /** A local minimum without integrality, or a stand-in. Unless it is fresh, the last one. */
  double[] relaxation(boolean fresh) {
    if (relaxed == null || fresh) {
      double[] start =
          suggested != null && random.nextBoolean() ? suggested : search.randomStart(root, best());
      double[] found = search.relax(root, start);
      relaxed =
          found != null ? found : relaxed != null ? relaxed : suggested != null ? suggested : start;
    }
    return relaxed;
  }

  void offer(Solution found) {
    if (found.ray() != null) {
      state.incumbent().offerRay(found.point(), found.ray());
    } else if (found.point() != null) {
      state.incumbent().offer(found.point());
    }
  }

  /** Offers the best that the continuous variables can do beside a point's integers. */
  void complete(double[] point) {
    Solution found = search.complete(point);
    visit(found.point() != null ? found.point() : point);
    offer(found);
  }

  private void visit(double[] point) {
    visited.addFirst(point);
    if (visited.size() > KEPT_POINTS) {
      visited.removeLast();
    }
  }

  @Override
  public void close() {
    search.close();
  }
}
