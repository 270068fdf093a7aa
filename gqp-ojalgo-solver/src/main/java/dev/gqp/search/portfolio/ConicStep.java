package dev.gqp.search.portfolio;

import dev.gqp.convex.cone.ConicModel;
import dev.gqp.convex.cone.ConicSolution;
import dev.gqp.convex.interior.ActiveSetNewton;
import dev.gqp.convex.interior.SmoothProgram;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.convex.ConicBound;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.tree.SearchState;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The first step on a continuous problem that may be convex: one interior-point solve gives its
 * point, its multipliers, and a bound from those.
 */
record ConicStep(double bound, Solution solution) {
  private static final ConicStep NOTHING = new ConicStep(Double.NEGATIVE_INFINITY, Solution.FAILED);

  /** Up to this many coordinates, one convex face is quicker where the rows are linear. */
  private static final int SMALL_FACE = 100;

  // Its work is mostly below the first of these, plus the second for each entry and line.
  private static final long LEAST_WORK = 1_000_000_000;
  private static final long WORK_PER_ENTRY = 20_000;

  static long usualWork(Problem problem) {
    return LEAST_WORK + WORK_PER_ENTRY * problem.size();
  }

  /** A quick test, which most nonconvex objectives fail. */
  static boolean mayApply(Problem problem) {
    return (problem.hasQuadraticRows() || problem.coordinates() > SMALL_FACE)
        && !problem.hasIntegers()
        && IntStream.range(0, problem.variables())
            .allMatch(j -> !problem.isQuadratic(j) || problem.hessian().get(j, j) > 0);
  }

  static ConicStep run(SearchState state, Effort effort) {
    Problem problem = state.problem();
    Region root = state.root();
    ConicModel model = ConicModel.of(problem, root.lower(), root.upper(), effort);
    // The multipliers are to be those of the problem's own limits, not of the ones that they imply.
    ConicSolution found =
        model == null
            ? null
            : model.solve(problem.lower(), problem.upper(), Tolerances.LAST_BARRIER, effort);
    if (model == null || found == null) {
      return NOTHING;
    }
    Incumbent incumbent = state.incumbent();
    if (found.seemsInfeasible()) {
      // Without a point, propagation may drive the ranges so far out that they swamp any proof.
      boolean empty =
          Stream.of(root, new Region(problem))
              .anyMatch(region -> new ConicBound(model, region, effort).provesEmpty(found));
      return empty && incumbent.point() == null
          ? new ConicStep(Double.POSITIVE_INFINITY, Solution.FAILED)
          : NOTHING;
    } else if (!found.seemsOptimal()) {
      return NOTHING;
    }
    SmoothProgram program = new SmoothProgram(problem, problem.lower(), problem.upper(), effort);
    Solution rough = found.solution();
    Solution finished =
        program.nearlyHolds(rough, Tolerances.MENDABLE)
            ? ActiveSetNewton.polish(program, rough, x -> Checks.feasiblePoint(problem, x) != null)
            : Solution.FAILED;
    double[] point =
        finished.point() == null ? null : Checks.feasiblePoint(problem, finished.point());
    if (point != null) {
      incumbent.replace(point);
    }
    Relaxation relaxation =
        new ConicBound(model, root, effort)
            .of(found, Double.isFinite(state.cutoff()) ? state.cutoff() : Double.POSITIVE_INFINITY);
    return new ConicStep(
        state.forgiving(relaxation.bound(), relaxation.noise()),
        point == null
            ? Solution.FAILED
            : new Solution(
                false,
                point,
                (finished.multipliers().length > 0 ? finished : rough).multipliers(),
                null));
  }
}
