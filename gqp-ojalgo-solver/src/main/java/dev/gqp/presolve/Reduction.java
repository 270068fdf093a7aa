package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import org.jspecify.annotations.Nullable;

/**
 * One step of {@link Presolve}, in exact arithmetic. It looks for its own structure. Rows keep
 * their numbers: one that is dropped becomes {@link ExactRow#FREE}.
 */
public interface Reduction {

  /** The reduced problem, or null if there is nothing to do. */
  @Nullable Reduced apply(ExactProblem problem, Effort effort);

  /** A problem with the same minimum, and the way back from it. */
  record Reduced(ExactProblem problem, Transform transform) {

    /** For a problem with the same points and duals. */
    public Reduced(ExactProblem problem) {
      this(problem, Transform.NONE);
    }
  }
}
