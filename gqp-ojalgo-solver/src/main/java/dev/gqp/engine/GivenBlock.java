package dev.gqp.engine;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Refinement;
import dev.gqp.presolve.Block;
import dev.gqp.presolve.Postsolve;
import dev.gqp.presolve.Presolve;
import dev.gqp.presolve.SearchProblem;
import dev.gqp.search.descent.LocalSearch;
import dev.gqp.search.heuristic.Alternatives;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.incumbent.Optima;
import dev.gqp.search.incumbent.Pool;
import dev.gqp.search.portfolio.Method;
import dev.gqp.search.portfolio.PartialStart;
import dev.gqp.search.portfolio.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A block before the reductions for integers, which keep only its minimum. Its rows judge the
 * search's points, and its own problem gives the start, the duals and the pool.
 */
final class GivenBlock {

  /** The reach of a second polish, relative to 1 + a scaled variable's size. */
  private static final double TRUST_RADIUS = 0.01;

  private final Block block;
  private final Presolve unreduced;
  private final Effort effort;
  private final SearchedBlock searched;
  private final @Nullable Pool pool;
  private @Nullable SearchProblem rounded;

  /** Presolves the block, with the reductions for integers if {@code reduces}. */
  GivenBlock(
      Block block,
      double resolution,
      Set<Class<?>> omitted,
      boolean reduces,
      int poolSize,
      Effort effort,
      Runnable onIncumbent) {
    this.block = block;
    this.effort = effort;
    ExactProblem exact = block.problem();
    unreduced = Presolve.none(exact, omitted);
    boolean reduced = reduces && Presolve.reducesBlock(exact) && !effort.run().wasStopped();
    SearchProblem problem =
        SearchProblem.of(reduced ? unreduced.ofBlock(effort) : unreduced, effort);
    rounded = reduced ? null : problem;
    Postsolve postsolve = problem.postsolve();
    double unit = postsolve.objectiveUnit();
    searched =
        new SearchedBlock(
            problem,
            unit,
            resolution,
            block.variables(),
            x -> Refinement.feasibleNear(exact, x),
            effort,
            onIncumbent);
    Incumbent incumbent = searched.search().incumbent();
    if (reduced) {
      incumbent.measureTermsBy(
          y -> exact.objective().estimateAt(postsolve.restore(y)).terms() / unit);
    }
    pool = poolSize == 0 ? null : new Pool(rounded().problem(), poolSize);
    if (pool != null) {
      Pool points = pool;
      incumbent.alsoTell(y -> points.offer(rounded().postsolve().reduce(postsolve.restore(y))));
    }
  }

  /** Whether the objective has only integers, with whole coefficients. */
  boolean hasWholeValues() {
    Polynomial objective = block.problem().objective();
    return !objective.hasVariable(j -> !block.problem().isInteger(j))
        && IntStream.range(0, objective.size()).allMatch(t -> objective.coefficient(t).isWhole());
  }

  private SearchProblem rounded() {
    if (rounded == null) {
      rounded = SearchProblem.of(unreduced, effort);
    }
    return rounded;
  }

  SearchedBlock searched() {
    return searched;
  }

  /** Takes a start of the problem that was split, with NaN where it has no value. */
  void prepare(double @Nullable [] start, Method method) {
    double[] own = start == null ? new double[block.variables().length] : block.restrict(start);
    if (!Arrays.stream(own).allMatch(Double::isFinite)) {
      Postsolve scaling = rounded().postsolve();
      own =
          scaling.restore(PartialStart.completed(rounded().problem(), scaling.reduce(own), effort));
    }
    double[] inside = new double[own.length];
    for (int j = 0; j < own.length; j++) {
      Domain domain = block.problem().domain(j);
      inside[j] = Vectors.clamp(own[j], domain.lower().toDouble(), domain.upper().toDouble());
    }
    searched.search().prepare(searched.postsolve().reduce(inside), start != null, method, effort);
  }

  /** The size of the objective's terms at the best point. */
  double terms() {
    return searched.hasPoint()
        ? block.problem().objective().estimateAt(searched.point()).terms()
        : 0;
  }

  /** Makes the point stationary and writes the duals of its rows there. False if that fails. */
  boolean polish(double[] duals) {
    if (block.problem().domains().stream().allMatch(Domain::integer)) {
      return true;
    }
    Problem problem = rounded().problem();
    double[] y = rounded().postsolve().reduce(searched.point());
    double[] known = searched.search().multipliers();
    if (known != null && !Presolve.reducesBlock(block.problem())) {
      writeDuals(y, known, duals);
      return true;
    }
    // A descent over quadratic rows may leave them, and come back at another local minimum.
    return polish(problem, y, duals)
        || (problem.hasQuadraticRows() && polish(around(problem, y), y, duals));
  }

  private static Problem around(Problem problem, double[] y) {
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    for (int j = 0; j < y.length; j++) {
      double radius = problem.isInteger(j) ? 0 : TRUST_RADIUS * (1 + Math.abs(y[j]));
      lower[j] = Math.max(lower[j], y[j] - radius);
      upper[j] = Math.min(upper[j], y[j] + radius);
    }
    return problem.withLimits(lower, upper);
  }

  private boolean polish(Problem problem, double[] start, double[] duals) {
    try (LocalSearch local = new LocalSearch(problem, problem.matrix().transpose(), 0, effort)) {
      Solution polished = local.polish(start);
      double[] y = polished.point();
      if (y == null) {
        return false;
      }
      Postsolve postsolve = rounded().postsolve();
      boolean replaced =
          searched.search().incumbent().replace(searched.postsolve().reduce(postsolve.restore(y)));
      if ((!replaced && !Pool.isNear(problem, y, start))
          || polished.multipliers().length < problem.rows() + problem.quadraticRows().count()) {
        return false;
      }
      writeDuals(y, polished.multipliers(), duals);
      return true;
    }
  }

  private void writeDuals(double[] y, double[] multipliers, double[] duals) {
    double[] own = rounded().postsolve().dualsAt(y, multipliers);
    for (int i = 0; i < own.length; i++) {
      duals[block.rows()[i]] = own[i];
    }
  }

  /** A point of the block, and how much worse it is than the best. */
  record Alternative(SearchedBlock block, double[] point, double loss) {}

  /** The pool's other points, after a search for more unless the solve has stopped. */
  List<Alternative> alternatives() {
    if (pool == null) {
      return List.of();
    }
    Problem problem = rounded().problem();
    Postsolve postsolve = rounded().postsolve();
    if (!effort.run().wasStopped()) {
      new Alternatives(pool, problem, effort).fill();
    }
    double[] best = postsolve.reduce(searched.point());
    double least = problem.objective(best);
    return pool.otherThan(best).stream()
        .map(
            one ->
                new Alternative(
                    searched,
                    postsolve.restore(one.point()),
                    postsolve.objectiveUnit() * (one.value() - least)))
        .toList();
  }

  /** Searches again, for every point that ties with the best. */
  Optima listOptima(Request request, double floor, double constant, Runnable onProgress) {
    GapTarget target =
        new GapTarget(request.gap(), floor / searched.unit(), constant / searched.unit(), 1);
    return searched
        .search()
        .listOptima(request.method(), target, request.maxOptima(), onProgress, effort);
  }
}
