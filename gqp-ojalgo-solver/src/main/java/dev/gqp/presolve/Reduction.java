package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import org.jspecify.annotations.Nullable;

/** One step of {@link Presolve}. It looks for its own structure, and says how to undo itself. */
public interface Reduction {
  /** The reduced problem, or null if there is nothing to do. */
  @Nullable Reduced apply(Problem problem, Effort effort);

  /** One that keeps every point, with its value, so that no further row can make it invalid. */
  interface Exact extends Reduction {}

  /** A problem with the same minimum, and the way back from it. */
  record Reduced(Problem problem, Undo undo) {
    /** For a problem with the same points and multipliers. */
    public Reduced(Problem problem) {
      this(problem, new Undo() {});
    }
  }

  /** The way back. */
  interface Undo {
    /** From a point of the reduced problem to one of the given problem. May edit its argument. */
    default double[] restore(double[] x) {
      return x;
    }

    /** From a point of the given problem to one as good in the reduced one. May edit it too. */
    default double[] reduce(double[] x) {
      return x;
    }

    /**
     * From the multipliers of the reduced problem's coordinates to the given problem's, in place.
     */
    default void restoreMultipliers(double[] multipliers) {}
  }
}
