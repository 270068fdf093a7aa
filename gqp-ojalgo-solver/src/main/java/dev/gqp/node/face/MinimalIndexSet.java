package dev.gqp.node.face;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Extreme;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds the facets of a face by the paper's LP (3c): a constraint is one if, once relaxed, it can
 * be violated. A constraint is dropped only on proof, so a failed LP costs a child and loses
 * nothing.
 */
public final class MinimalIndexSet {
  private final Problem problem;
  private final LinearSolver solver;
  private final Effort effort;
  private final BitSet inRows = new BitSet();

  public MinimalIndexSet(Problem problem, LinearSolver solver, Effort effort) {
    this.effort = effort;
    this.problem = problem;
    this.solver = solver;
    IntStream.of(problem.matrix().column()).forEach(inRows::set);
    inRows.set(problem.variables(), problem.coordinates());
  }

  /** Makes tight every constraint that cannot be slack, which gives a face its true dimension. */
  public void fixImpliedEqualities(Region region) {
    BitSet slack = new BitSet();
    for (int facet = 0; facet < 2 * problem.coordinates() && !region.isEmpty(); facet++) {
      int j = Facet.coordinate(facet);
      if (!inRows.get(j) || slack.get(facet) || region.isFixed(j) || !region.canTouch(facet)) {
        continue;
      }
      double limit = Facet.limit(facet, region.lower(), region.upper());
      Extreme most = extreme(j, -Facet.inward(facet), region.lower(), region.upper());
      if (most.solution().empty()) {
        region.markEmpty();
      } else if (most.proves(-Facet.inward(facet) * limit)) {
        region.makeTight(facet);
      } else if (most.solution().point() != null) {
        double[] z = problem.coordinatesOf(most.solution().point());
        for (int other = 0; other < 2 * z.length; other++) {
          slack.set(
              other,
              slack.get(other)
                  || slackOf(other, z, region.lower(), region.upper()) > Tolerances.CLEAR_SLACK);
        }
      }
    }
  }

  /**
   * The facets of a face that are not excluded. Of several constraints for one facet only the last
   * survives, and none if one of them is excluded: that gives each face one node under degeneracy.
   *
   * @param redundant the constraints that are known to be no facets; those found here are added
   */
  public int[] facets(Region region, Face face, BitSet redundant) {
    double[] lower = region.lower().clone();
    double[] upper = region.upper().clone();
    redundant.stream()
        .filter(f -> !region.isFixed(Facet.coordinate(f)))
        .forEach(f -> relax(f, Double.POSITIVE_INFINITY, lower, upper));
    BitSet facets = new BitSet();
    for (int facet = 0; facet < 2 * lower.length; facet++) {
      int j = Facet.coordinate(facet);
      if (redundant.get(facet)
          || facets.get(facet)
          || region.isFixed(j)
          || !region.canTouch(facet)) {
        continue;
      }
      if (face.moves(j) && (!inRows.get(j) || canBeViolated(facet, face, lower, upper, facets))) {
        facets.set(facet);
      } else if (face.moves(j)) {
        redundant.set(facet);
        relax(facet, Double.POSITIVE_INFINITY, lower, upper);
      }
    }
    return facets.stream().filter(region::canTouch).toArray();
  }

  private boolean canBeViolated(
      int facet, Face face, double[] lower, double[] upper, BitSet facets) {
    int j = Facet.coordinate(facet);
    double limit = Facet.limit(facet, lower, upper);
    // The step must stand out from the rounding that a proof allows at this limit.
    relax(facet, 1 + Math.abs(limit), lower, upper);
    Extreme least = extreme(j, Facet.inward(facet), lower, upper);
    (Facet.isUpper(facet) ? upper : lower)[j] = limit;
    if (!least.proves(Facet.inward(facet) * limit)) {
      return true;
    }
    if (least.solution().point() != null) {
      settleAtVertex(
          problem.coordinatesOf(least.solution().point()), facet, face, lower, upper, facets);
    }
    return false;
  }

  /** At a vertex with just as many tight constraints as the face has dimensions, all are facets. */
  private void settleAtVertex(
      double[] z, int dropped, Face face, double[] lower, double[] upper, BitSet facets) {
    int[] tight =
        IntStream.range(0, 2 * z.length)
            .filter(
                f ->
                    f != dropped
                        && slackOf(f, z, lower, upper) < Tolerances.CLEAR_SLACK
                        && face.moves(Facet.coordinate(f)))
            .toArray();
    if (tight.length == face.dimension()
        && face.isVertexOf(IntStream.of(tight).map(Facet::coordinate).toArray(), effort)) {
      IntStream.of(tight).forEach(facets::set);
    }
  }

  private static double slackOf(int facet, double[] z, double[] lower, double[] upper) {
    double value = z[Facet.coordinate(facet)];
    return Facet.inward(facet) * (value - Facet.limit(facet, lower, upper)) / (1 + Math.abs(value));
  }

  private static void relax(int facet, double by, double[] lower, double[] upper) {
    (Facet.isUpper(facet) ? upper : lower)[Facet.coordinate(facet)] -= Facet.inward(facet) * by;
  }

  private Extreme extreme(int coordinate, double sign, double[] lower, double[] upper) {
    return Extreme.of(problem, solver, coordinate, sign, lower, upper, effort);
  }
}
