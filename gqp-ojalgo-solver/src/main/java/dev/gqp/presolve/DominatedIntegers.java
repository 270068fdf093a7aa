package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.node.face.MultiplierRule;
import dev.gqp.node.propagate.IntervalBound;
import org.jspecify.annotations.Nullable;

/** Removes the values of an integer from which a step that no row stops always gains. */
final class DominatedIntegers implements Reduction {
  private static final int MAX_ROUNDS = 5;

  private record Clamping(double[] lower, double[] upper) implements Undo {
    @Override
    public double[] reduce(double[] x) {
      Vectors.clampAll(x, lower, upper);
      return x;
    }
  }

  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    Region ranges = new Region(problem);
    // The argument needs a minimiser to exist.
    if (IntervalBound.of(ranges) == Double.NEGATIVE_INFINITY || !problem.switches().isEmpty()) {
      return null;
    }
    MultiplierRule rule = new MultiplierRule(problem, problem.matrix().transpose(), effort);
    for (int round = 0, edits = -1; round < MAX_ROUNDS && ranges.edits() > edits; round++) {
      edits = ranges.edits();
      rule.apply(ranges);
    }
    Problem narrowed = ImpliedIntegerRanges.narrowedTo(ranges);
    return narrowed == null
        ? null
        : new Reduced(narrowed, new Clamping(narrowed.lower(), narrowed.upper()));
  }
}
