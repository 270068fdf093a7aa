package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;
import dev.gqp.node.Region;
import dev.gqp.node.face.MultiplierRule;
import dev.gqp.node.propagate.IntervalBound;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Removes the values of an integer from which a step that no row stops always gains. */
final class DominatedIntegers implements Reduction {

  private static final int MAX_ROUNDS = 5;

  private record Clamping(ExactProblem narrowed) implements Transform {
    @Override
    public double[] reduce(double[] x) {
      double[] y = new double[x.length];
      Arrays.setAll(y, j -> narrowed.domain(j).clamp(x[j]));
      return y;
    }
  }

  /** The rule charges the rounding of the data, and asks for a strict gain. */
  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    Problem rounded = Rounding.of(problem).problem();
    Region ranges = new Region(rounded);
    // The argument needs a minimiser to exist.
    if (IntervalBound.of(ranges) == Double.NEGATIVE_INFINITY) {
      return null;
    }
    MultiplierRule rule = new MultiplierRule(rounded, rounded.matrix().transpose(), effort);
    for (int round = 0, edits = -1; round < MAX_ROUNDS && ranges.edits() > edits; round++) {
      edits = ranges.edits();
      rule.apply(ranges);
    }
    ExactProblem narrowed = ImpliedIntegerRanges.narrowedTo(problem, ranges);
    return narrowed == null ? null : new Reduced(narrowed, new Clamping(narrowed));
  }
}
