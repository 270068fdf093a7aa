package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Status;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.node.Facet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out bounds such as 1e9 or 2⁵³, which modellers write for "no limit". They skew the scaling
 * and drown every sum in rounding. The result is a relaxation, and stands while its points stay
 * well away from them.
 */
public final class FarLimits implements Reduction {

  private static final double LEAST = 1e9;

  /** The factor by which they must exceed all smaller bounds. */
  private static final double GAP = 1e5;

  /** In units of this size, the search's tolerances are as large as ordinary values. */
  private static final double BLURRING = 1e12;

  private record Dropped(ExactProblem problem, int[] facets) implements Transform {
    @Override
    public boolean rejects(double[] x) {
      return IntStream.of(facets)
          .anyMatch(
              facet ->
                  -2 * Facet.inward(facet) * x[Facet.coordinate(facet)]
                      > outwardSize(problem, facet));
    }

    @Override
    public boolean rejects(Ray ray) {
      return true;
    }

    /**
     * A finite bound shows that they do not hold the objective, and with them no proof near 0 would
     * do.
     */
    @Override
    public boolean doubts(Status status, double bound) {
      boolean blurring =
          IntStream.of(facets)
              .anyMatch(
                  facet ->
                      outwardSize(problem, facet) >= BLURRING
                          && !problem.isInteger(Facet.coordinate(facet)));
      return status == Status.TOO_LARGE
          || (status == Status.UNDECIDED && !(Double.isFinite(bound) && blurring));
    }
  }

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    double[] sizes = new double[2 * problem.variables()];
    Arrays.setAll(sizes, facet -> outwardSize(problem, facet));
    if (Vectors.largestMagnitude(sizes, sizes.length) < LEAST) {
      return null;
    }
    double threshold = threshold(sizes);
    int[] far =
        IntStream.range(0, sizes.length).filter(facet -> sizes[facet] >= threshold).toArray();
    List<Domain> domains = new ArrayList<>(problem.domains());
    for (int facet : far) {
      Domain own = domains.get(Facet.coordinate(facet));
      domains.set(
          Facet.coordinate(facet),
          Facet.isUpper(facet)
              ? own.within(own.lower(), Fraction.INFINITY)
              : own.within(Fraction.MINUS_INFINITY, own.upper()));
    }
    return far.length == 0
        ? null
        : new Reduced(problem.withDomains(domains), new Dropped(problem, far));
  }

  /** How far from zero a finite bound lets its variable go; else 0. */
  private static double outwardSize(ExactProblem problem, int facet) {
    Fraction bound = problem.limit(Facet.coordinate(facet), Facet.isUpper(facet));
    return bound.isFinite() ? -Facet.inward(facet) * bound.toDouble() : 0;
  }

  /** The first bound, by size, that leaves all smaller ones far behind. */
  private static double threshold(double[] sizes) {
    double previous = 1;
    for (double size : Arrays.stream(sizes).map(Math::abs).sorted().toArray()) {
      if (size >= LEAST && size >= GAP * previous) {
        return size;
      }
      previous = Math.max(previous, size);
    }
    return Double.POSITIVE_INFINITY;
  }
}
