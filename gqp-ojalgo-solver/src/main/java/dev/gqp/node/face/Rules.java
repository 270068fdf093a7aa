package dev.gqp.node.face;

import dev.gqp.core.control.Backoff;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import java.util.stream.IntStream;

/** Shrinks a region by propagation and by the conditions that a minimiser must meet. */
public final class Rules {
  private static final int MAX_ROUNDS = 4;

  private final Propagation propagation;
  private final MultiplierRule multipliers;
  private final CurvatureRule curvature;
  private final boolean usesMultipliers;
  private final boolean usesCurvature;
  private final Backoff multipliersDue = new Backoff(30);
  private final Backoff curvatureDue = new Backoff(100);
  private final Backoff probeDue = new Backoff(200);

  /**
   * Takes the transpose of the problem's matrix.
   *
   * @param keepTies whether every minimiser must be kept, and not just one
   */
  public Rules(Problem problem, SparseMatrix columns, boolean keepTies, Effort effort) {
    propagation = new Propagation(problem, columns, effort);
    multipliers = new MultiplierRule(problem, columns, effort);
    curvature = new CurvatureRule(problem, keepTies, effort);
    usesMultipliers = effort.run().uses(MultiplierRule.class);
    usesCurvature = effort.run().uses(CurvatureRule.class);
  }

  /** Only where f is known to be bounded below may the rules for minimisers be applied. */
  public void apply(Region region, boolean boundedBelow) {
    propagation.apply(region);
    boolean withMultipliers = boundedBelow && usesMultipliers && multipliersDue.isDue();
    if (boundedBelow && usesCurvature && !region.isEmpty() && curvatureDue.isDue()) {
      int before = region.edits();
      curvature.apply(region);
      curvatureDue.record(region.edits() > before);
      propagation.apply(region);
    }
    for (int round = 0; withMultipliers && round < MAX_ROUNDS && !region.isEmpty(); round++) {
      int before = region.edits();
      multipliers.apply(region);
      withMultipliers = region.edits() > before;
      if (round == 0) {
        multipliersDue.record(withMultipliers);
      }
      propagation.apply(region);
    }
  }

  /**
   * Of the variables with one facet left, takes the one with the largest error. Returns its facet
   * if excluding that fixes other variables by curvature, as on a simplex; else −1.
   */
  public int decisiveFacet(Region region, double[] errors) {
    if (!usesCurvature || !probeDue.isDue()) {
      return -1;
    }
    int j = -1;
    for (int k = 0; k < errors.length; k++) {
      if (!region.isFixed(k)
          && region.canTouch(Facet.lower(k)) != region.canTouch(Facet.upper(k))
          && errors[k] > (j < 0 ? 0 : errors[j])) {
        j = k;
      }
    }
    if (j < 0) {
      return -1;
    }
    int facet = region.canTouch(Facet.lower(j)) ? Facet.lower(j) : Facet.upper(j);
    Region probe = region.copy();
    probe.exclude(facet);
    curvature.apply(probe);
    boolean decisive =
        probe.isEmpty()
            || IntStream.range(0, region.problem().variables())
                .anyMatch(k -> probe.isFixed(k) && !region.isFixed(k));
    probeDue.record(decisive);
    if (decisive) {
      curvatureDue.record(true);
    }
    return decisive ? facet : -1;
  }
}
