package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import java.util.List;
import java.util.stream.Stream;

/** A family of cuts. {@link #allFor} lists them. */
interface Separator {
  /** The families that suit a lifting. */
  static List<Separator> allFor(
      Lifting lifting, CutProjection cuts, Splitting splitting, Effort effort) {
    return Stream.of(
            new SlackProducts(lifting, cuts, effort),
            new Triangles(lifting, cuts, effort),
            new OddCliques(lifting, cuts, splitting, effort))
        .filter(family -> family.applies() && effort.run().uses(family.getClass()))
        .toList();
  }

  boolean applies();

  /**
   * Adds cuts that the moments break.
   *
   * @param rounds those behind the moments, in this node and its ancestors
   */
  void separate(double[][] moments, int rounds);
}
