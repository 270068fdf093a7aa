package dev.gqp.search.branch;

import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.node.Region;
import dev.gqp.node.face.Anchoring;
import dev.gqp.node.face.Blockers;
import dev.gqp.node.face.Face;
import dev.gqp.node.face.Shape;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.convex.ConvexFace;
import dev.gqp.search.incumbent.Optima;
import dev.gqp.search.tree.SearchState;
import org.jspecify.annotations.Nullable;

/** The two ways in which a face ends: f is convex on it, or falls without end along it. */
public final class FaceSolver {
  private final SearchState state;
  private final Effort effort;
  private @Nullable QuadraticSimplex simplex;

  public FaceSolver(SearchState state, Effort effort) {
    this.state = state;
    this.effort = effort;
  }

  /**
   * Steps 4a and 5: minimises f on the closed face, whose integers are relaxed, and keeps the best.
   */
  public Relaxation solveConvex(Region region, Face face, Shape.Convex shape) {
    Anchoring anchoring = Anchoring.of(region, face.directions(), effort);
    Relaxation solved = attempt(region, anchoring);
    if (solved.bound() < state.cutoff()
        && state.optima() == null
        && !region.hasOpenInteger()
        && state.incumbent().ray() == null) {
      simplex().reset();
      Relaxation again = attempt(region, anchoring);
      solved = again.bound() > solved.bound() ? again : solved;
    }
    Optima optima = state.optima();
    double[] point = solved.point();
    if (optima != null
        && point != null
        && solved.bound() < state.cutoff()
        && !region.hasOpenInteger()) {
      optima.add(point, solved.bound() + solved.noise(), shape.flat(), effort);
      return Relaxation.empty();
    }
    return solved;
  }

  private Relaxation attempt(Region region, Anchoring anchoring) {
    Relaxation solved = ConvexFace.solve(region, anchoring, simplex(), effort);
    if (solved.ray() != null) {
      state.incumbent().offerRay(solved.point(), solved.ray());
    } else if (solved.point() != null) {
      state.incumbent().offer(solved.point());
    }
    return solved instanceof Relaxation.Minimum minimum
        ? new Relaxation.Minimum(
            state.forgiving(minimum.bound(), minimum.noise()), minimum.noise(), minimum.point())
        : solved;
  }

  /** Whether no limit blocks a direction of negative curvature one way. If so, it is offered. */
  public boolean offerIfFree(Region region, double[] direction) {
    double[] ray = Blockers.freeWay(state.problem(), direction);
    if (ray != null) {
      state.incumbent().offerRay(anyPoint(region).point(), ray);
    }
    return ray != null;
  }

  /** A point of the region with its integers relaxed, or the proof that there is none. */
  public Solution anyPoint(Region region) {
    return simplex()
        .minimise(new double[state.problem().variables()], region.lower(), region.upper());
  }

  private QuadraticSimplex simplex() {
    if (simplex == null) {
      simplex = new QuadraticSimplex(state.problem().matrix(), effort);
    }
    return simplex;
  }
}
