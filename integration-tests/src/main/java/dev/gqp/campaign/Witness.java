package dev.gqp.campaign;

import dev.gqp.core.problem.Problem;
import dev.gqp.node.Facet;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A minimiser on a face of least dimension, in the units of one search. Whatever bounds, rules and
 * cuts make up a step, they must leave it in a child, or under a bound that it does not beat.
 */
public final class Witness {

  /** A coordinate is on a limit within this share of its own terms, whatever its unit. */
  private static final double ON = 1e-11;

  /** Beside a huge bound, a slack of that share would be real. */
  private static final double LARGEST_TERMS = 1e3;

  /** It is off a limit beyond this share of its size, which is never less than its unit. */
  private static final double OFF = 1e-7;

  /** The share of a coordinate's size, or of the objective's terms, that counts as an error. */
  private static final double ERROR = 1e-9;

  /** Thrown by the step that loses the minimiser. */
  public static final class CutOff extends RuntimeException {
    private static final long serialVersionUID = 1;

    CutOff(String message) {
      super(message);
    }
  }

  private final Problem problem;
  private final double[] coordinates;
  private final double[] terms;
  private final double[] sizes;
  private final double value;
  private final double highestBound;

  Witness(Problem problem, double[] point) {
    this.problem = problem;
    coordinates = problem.coordinatesOf(point);
    int n = problem.variables();
    double[] reach = Arrays.stream(point).map(x -> 1 + Math.abs(x)).toArray();
    terms = Arrays.copyOf(Arrays.stream(point).map(Math::abs).toArray(), coordinates.length);
    sizes = Arrays.copyOf(reach, coordinates.length);
    for (int i = 0; i < problem.rows(); i++) {
      terms[n + i] = problem.matrix().absoluteDot(i, point);
      sizes[n + i] = Double.MIN_NORMAL + problem.matrix().absoluteDot(i, reach);
    }
    value = problem.objective(point);
    highestBound = value + ERROR * (1 + problem.objectiveTerms(reach));
  }

  /** Whether the point is feasible, and rounding leaves no doubt which constraints are tight. */
  boolean hasClearFace() {
    return facets()
        .allMatch(facet -> isTight(facet) || slack(facet) > OFF * sizes[Facet.coordinate(facet)]);
  }

  /** The child that holds the minimiser, or none if the step's own bound covers it. */
  List<Node> follow(Node node, List<Node> children, double leafBound) {
    if (node.depth() == 0 && misfit(node.region()) > ERROR) {
      throw cutOff(node, "the root's ranges leave it out");
    }
    Node heir =
        children.stream()
            .min(Comparator.comparingDouble(child -> misfit(child.region())))
            .filter(child -> misfit(child.region()) <= ERROR)
            .orElse(null);
    double bound = heir == null ? leafBound : heir.bound();
    if (!(bound <= highestBound)) {
      throw cutOff(
          node,
          heir == null
              ? "none of " + children.size() + " children holds it, and the rest has bound " + bound
              : "its child has bound " + bound);
    }
    return heir == null ? List.of() : List.of(heir);
  }

  private CutOff cutOff(Node node, String how) {
    return new CutOff(
        "a minimiser worth " + value + " is lost at depth " + node.depth() + ": " + how);
  }

  /** How far the point is from all that a region says of the minimiser. */
  private double misfit(Region region) {
    if (region.isEmpty() || facets().anyMatch(facet -> isDenied(region, facet))) {
      return Double.POSITIVE_INFINITY;
    }
    double worst = 0;
    for (int j = 0; j < coordinates.length; j++) {
      double inside =
          Math.min(coordinates[j] - region.lower()[j], region.upper()[j] - coordinates[j]);
      double outside = region.isTwoValued(j) ? Math.abs(inside) : -inside;
      worst = Math.max(worst, problem.isInteger(j) ? outside : outside / sizes[j]);
    }
    return worst;
  }

  private boolean isDenied(Region region, int facet) {
    return !problem.isInteger(Facet.coordinate(facet)) && isTight(facet) && !region.canTouch(facet);
  }

  private boolean isTight(int facet) {
    return Math.abs(slack(facet)) <= ON * Math.min(terms[Facet.coordinate(facet)], LARGEST_TERMS);
  }

  private double slack(int facet) {
    int j = Facet.coordinate(facet);
    double limit = Facet.limit(facet, problem.lower(), problem.upper());
    return Facet.inward(facet) * (coordinates[j] - limit);
  }

  private IntStream facets() {
    return IntStream.range(0, 2 * coordinates.length);
  }
}
