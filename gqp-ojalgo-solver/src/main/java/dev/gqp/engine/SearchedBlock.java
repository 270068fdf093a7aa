package dev.gqp.engine;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.AffineMap;
import dev.gqp.core.problem.Problem;
import dev.gqp.engine.checkpoint.SavedBlocks;
import dev.gqp.presolve.Postsolve;
import dev.gqp.presolve.SearchProblem;
import dev.gqp.search.portfolio.Search;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The search of one block, seen in the block's own variables and in the model's unit of value. */
final class SearchedBlock {

  /** A point of the search, and the block's point that it stands for. */
  private record Accepted(double[] searched, double[] restored) {}

  private final Search search;
  private final Postsolve postsolve;
  private final int[] variables;
  private final double unit;
  private final int pricedVariables;
  private final double forgivable;
  private final Function<double[], double @Nullable []> check;
  private volatile @Nullable Accepted last;

  /**
   * Calls {@code onIncumbent} after each better point.
   *
   * @param resolution the objective's, which no rounding may come near
   * @param variables the block's, in the problem that was split
   * @param check gives a feasible point of the block near a restored one, or null
   */
  SearchedBlock(
      SearchProblem searched,
      double unit,
      double resolution,
      int[] variables,
      Function<double[], double @Nullable []> check,
      Effort effort,
      Runnable onIncumbent) {
    this.unit = unit;
    this.variables = variables;
    this.check = check;
    postsolve = searched.postsolve();
    Problem problem = searched.problem();
    pricedVariables =
        (int)
            IntStream.range(0, problem.variables())
                .filter(j -> problem.cost()[j] != 0 || problem.isQuadratic(j))
                .count();
    search = new Search(problem, y -> restored(y) != null, effort.run(), onIncumbent);
    forgivable = Tolerances.FORGIVEN_NOISE * Math.min(unit, resolution);
    search.incumbent().forgiveAtMost(forgivable / unit);
  }

  /** Its variables are those that were searched, and follow those of the blocks before it. */
  static SearchedBlock saved(
      SavedBlocks.Part part, int first, Effort effort, Runnable onIncumbent) {
    Problem problem = part.search().root().problem();
    int[] variables = IntStream.range(first, first + problem.variables()).toArray();
    return new SearchedBlock(
        new SearchProblem(problem, Postsolve.EMPTY),
        part.unit(),
        1,
        variables,
        x -> x,
        effort,
        onIncumbent);
  }

  /** The check is dear, and each point is asked for again once it is the best. */
  double @Nullable [] restored(double[] y) {
    Accepted known = last;
    if (known != null && Arrays.equals(known.searched, y)) {
      return known.restored;
    }
    double[] x = check.apply(postsolve.restore(y));
    last = x == null ? known : new Accepted(y, x);
    return x;
  }

  Search search() {
    return search;
  }

  Postsolve postsolve() {
    return postsolve;
  }

  int[] variables() {
    return variables;
  }

  /** The value of 1 in the search's objective. */
  double unit() {
    return unit;
  }

  /** The most that rounding may be blamed for. */
  double forgivable() {
    return forgivable;
  }

  /** The number of variables in the objective. */
  int pricedVariables() {
    return pricedVariables;
  }

  boolean hasPoint() {
    return search.incumbent().point() != null;
  }

  /** To be asked once it has one. */
  double[] point() {
    return Objects.requireNonNull(restored(Objects.requireNonNull(search.incumbent().point())));
  }

  double value() {
    return unit * search.incumbent().value();
  }

  double bound() {
    return unit * search.bound();
  }

  boolean isEmpty() {
    return search.bound() == Double.POSITIVE_INFINITY;
  }

  boolean isUnbounded() {
    return search.incumbent().ray() != null;
  }

  /** That in which the objective falls without end from the point. */
  double @Nullable [] direction() {
    double[] ray = search.incumbent().ray();
    return ray == null ? null : wayBack().applyToDirection(ray);
  }

  AffineMap wayBack() {
    return Objects.requireNonNullElseGet(
        postsolve.wayBack(), () -> AffineMap.identity(variables.length));
  }

  /** Writes the block's point or direction into one of the problem that was split. */
  void embed(double[] part, double[] whole) {
    for (int k = 0; k < variables.length; k++) {
      whole[variables[k]] = part[k];
    }
  }
}
