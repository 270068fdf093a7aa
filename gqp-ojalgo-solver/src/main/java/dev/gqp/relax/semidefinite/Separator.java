package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import java.util.List;
import java.util.stream.Stream;

/** A family of cuts. {@link #allFor} lists them. */
interface Separator {
  /** The families that suit a lifting. */
  static List<Separator> allFor(Lifting lifting, CutPool pool, Effort effort) {
    return Stream.of(
            new SlackProducts(lifting, pool, effort),
            new Triangles(lifting, pool, effort),
            new Pentagons(lifting, pool, effort))
        .filter(family -> family.applies() && effort.run().uses(family.getClass()))
        .toList();
  }

  boolean applies();

  /**
   * Adds to the pool cuts that the moments break.
   *
   * @param rounds those behind the moments, in this node and its ancestors
   */
  void separate(double[][] moments, int rounds);
}
