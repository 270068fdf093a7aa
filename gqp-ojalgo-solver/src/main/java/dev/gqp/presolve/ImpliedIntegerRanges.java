package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Polynomial;
import dev.gqp.core.problem.Rounding;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each integer the range that the rows imply. Its bounds are no facets, so none is lost. */
final class ImpliedIntegerRanges implements Reduction {

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    ExactProblem narrowed = narrowedTo(problem, rangesOf(problem, effort));
    return narrowed == null ? null : new Reduced(narrowed);
  }

  /** Propagation charges its own rounding and that of the data, so its ranges hold exactly. */
  static Region rangesOf(ExactProblem problem, Effort effort) {
    return Propagation.rangesOf(
        Rounding.of(problem.withObjective(Polynomial.ZERO)).problem(), effort);
  }

  /** The problem with a region's ranges for its integers, or null if that changes nothing. */
  static @Nullable ExactProblem narrowedTo(ExactProblem problem, Region ranges) {
    List<Domain> domains = new ArrayList<>(problem.domains());
    boolean any = false;
    for (int j = 0; j < domains.size() && !ranges.isEmpty(); j++) {
      Domain own = domains.get(j);
      if (own.integer()
          && (ranges.lower()[j] > own.lower().toDouble()
              || ranges.upper()[j] < own.upper().toDouble())) {
        domains.set(
            j,
            own.within(
                own.lower().max(Fraction.of(ranges.lower()[j])),
                own.upper().min(Fraction.of(ranges.upper()[j]))));
        any = true;
      }
    }
    return any ? problem.withDomains(domains) : null;
  }
}
