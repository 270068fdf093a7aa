package dev.gqp.presolve;

import dev.gqp.core.control.Status;
import dev.gqp.core.problem.AffineMap;
import dev.gqp.core.problem.Polynomial;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which products of an objective are too large to be folded into its other terms. The sum
 * would be exact, but its double would round the small costs away.
 */
final class Penalties {

  /** Beyond this multiple of a cost, the rounding of a bound is more than the gap allows it. */
  private static final double SPREAD = 1e6;

  private final double largest;

  Penalties(Polynomial objective) {
    largest =
        SPREAD
            * IntStream.range(0, objective.size())
                .mapToDouble(t -> Math.abs(objective.rounded(t)))
                .min()
                .orElse(0);
  }

  boolean dwarfsCosts(double term) {
    return Math.abs(term) > largest;
  }

  /** Terms that cancel may still hide a small optimum. Then the search goes again without them. */
  static Reduction.Reduced tentative(Reduction.Reduced step) {
    Transform inner = step.transform();
    return new Reduction.Reduced(
        step.problem(),
        new Transform() {
          @Override
          public @Nullable AffineMap wayBack() {
            return inner.wayBack();
          }

          @Override
          public double[] reduce(double[] x) {
            return inner.reduce(x);
          }

          @Override
          public boolean doubts(Status status, double bound) {
            return status == Status.UNDECIDED && Double.isFinite(bound);
          }
        });
  }
}
