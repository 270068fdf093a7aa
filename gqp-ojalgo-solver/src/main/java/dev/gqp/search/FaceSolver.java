package dev.gqp.search;

import dev.gqp.bound.ConvexFace;
import dev.gqp.bound.Relaxation;
import dev.gqp.control.Effort;
import dev.gqp.face.Anchoring;
import dev.gqp.face.Blockers;
import dev.gqp.face.Face;
import dev.gqp.face.Region;
import dev.gqp.face.Shape;
import dev.gqp.simplex.QuadraticSimplex;
import dev.gqp.simplex.Solution;
import org.jspecify.annotations.Nullable;

/** The two ways in which a face ends: f is convex on it, or falls without end along it. */
final class FaceSolver {
  private final Context context;
  private final Effort effort;
  private @Nullable QuadraticSimplex simplex;

  FaceSolver(Context context, Effort effort) {
    this.context = context;
    this.effort = effort;
  }

  /**
   * Steps 4a and 5: minimises f on the closed face, whose integers are relaxed, and keeps the best.
   */
  Relaxation solveConvex(Region region, Face face, Shape.Convex shape) {
    Anchoring anchoring = Anchoring.of(region, face.directions(), effort);
    Relaxation solved = attempt(region, anchoring);
    if (solved.bound() < context.cutoff()
        && context.optima() == null
        && !region.hasOpenInteger()
        && context.incumbent().ray() == null) {
      simplex().reset();
      Relaxation again = attempt(region, anchoring);
      solved = again.bound() > solved.bound() ? again : solved;
    }
    Optima optima = context.optima();
    double[] point = solved.point();
    if (optima != null
        && point != null
        && solved.bound() < context.cutoff()
        && !region.hasOpenInteger()) {
      optima.add(point, solved.bound() + solved.noise(), shape.flat(), effort);
      return Relaxation.EMPTY;
    }
    return solved;
  }

  private Relaxation attempt(Region region, Anchoring anchoring) {
    Relaxation solved = ConvexFace.solve(region, anchoring, simplex(), effort);
    if (solved.ray() != null) {
      context.incumbent().offerRay(solved.point(), solved.ray());
    } else if (solved.point() != null) {
      context.incumbent().offer(solved.point());
    }
    return new Relaxation(
        context.forgiving(solved.bound(), solved.noise()),
        solved.noise(),
        solved.point(),
        null,
        solved.ray(),
        null);
  }

  /** Whether no limit blocks a direction of negative curvature one way. If so, it is offered. */
  boolean offerIfFree(Region region, double[] direction) {
    double[] ray = Blockers.freeWay(context.problem(), direction);
    if (ray != null) {
      context.incumbent().offerRay(anyPoint(region).point(), ray);
    }
    return ray != null;
  }

  /** A point of the region with its integers relaxed, or the proof that there is none. */
  Solution anyPoint(Region region) {
    return simplex()
        .minimise(new double[context.problem().variables()], region.lower(), region.upper());
  }

  private QuadraticSimplex simplex() {
    if (simplex == null) {
      simplex = new QuadraticSimplex(context.problem().matrix(), effort);
    }
    return simplex;
  }
}
