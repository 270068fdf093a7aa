package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives each integer the range that the rows imply. Its limits are no facets, so none is lost. */
final class ImpliedIntegerRanges implements Reduction.Exact {
  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    Problem narrowed = narrowedTo(Propagation.rangesOf(problem, effort));
    return narrowed == null ? null : new Reduced(narrowed);
  }

  /**
   * A region's problem with the region's ranges for its integers, or null if that changes nothing.
   */
  static @Nullable Problem narrowedTo(Region ranges) {
    Problem problem = ranges.problem();
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    for (int j = 0; j < problem.variables(); j++) {
      if (problem.isInteger(j) && !problem.switches().hasVariable(j)) {
        lower[j] = ranges.lower()[j];
        upper[j] = ranges.upper()[j];
      }
    }
    boolean same = Arrays.equals(lower, problem.lower()) && Arrays.equals(upper, problem.upper());
    return ranges.isEmpty() || same ? null : problem.withLimits(lower, upper);
  }
}
