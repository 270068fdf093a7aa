package dev.gqp.search.branch;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Decisions;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.face.Blockers;
import dev.gqp.node.face.Directions;
import dev.gqp.node.face.Face;
import dev.gqp.node.face.PrincipalPivoting;
import dev.gqp.node.face.Shape;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.SearchState;
import org.jspecify.annotations.Nullable;

/**
 * The paper's step with direction branching: solve a convex face, or go to the facets that block a
 * direction of negative curvature. It needs no bound and no finite range, and it always ends.
 */
final class FacialBranching {
  private final SearchState state;
  private final Problem problem;
  private final Heuristics heuristics;
  private final Effort effort;
  private final FaceSolver faceSolver;

  FacialBranching(SearchState state, Heuristics heuristics, Effort effort) {
    this.state = state;
    this.heuristics = heuristics;
    this.effort = effort;
    problem = state.problem();
    faceSolver = new FaceSolver(state, effort);
  }

  Expansion divide(Node node, Region region, Relaxation relaxation) {
    WarmStart warm = relaxation.warm();
    if (!Face.fits(problem)) {
      return Expansion.leaf(node.bound());
    }
    Face face = Face.of(region, false, effort);
    Shape shape = PrincipalPivoting.shapeOf(face, effort);
    if (shape instanceof Shape.Convex convex) {
      return region.hasOpenInteger()
          ? divideIntegers(node, region, warm)
          : Expansion.leaf(
              Math.max(node.bound(), faceSolver.solveConvex(region, face, convex).bound()));
    }
    Solution inside = faceSolver.anyPoint(region);
    if (inside.empty()) {
      return Expansion.EMPTY;
    }
    if (shape instanceof Shape.Nonconvex down
        && !faceSolver.offerIfFree(region, down.direction())) {
      double[] direction = Blockers.sparsest(region, face, down.direction(), effort);
      if (!faceSolver.offerIfFree(region, direction)
          && Directions.isGenuine(region, direction, effort)) {
        return Expansion.branch(
            node, region, Decisions.facets(Blockers.of(region, direction)), warm);
      }
    }
    // With a ray in hand, only an integer point is missing. Without one, the face is in doubt.
    return state.incumbent().ray() == null && region.hasOpenInteger()
        ? splitInteger(node, region, inside.point(), warm)
        : Expansion.leaf(node.bound());
  }

  /** f is convex in the continuous variables, and integers remain. */
  private Expansion divideIntegers(Node node, Region region, @Nullable WarmStart warm) {
    Relaxation relaxed;
    Face face = Face.of(region, true, effort);
    if (PrincipalPivoting.shapeOf(face, effort) instanceof Shape.Convex convex) {
      relaxed = faceSolver.solveConvex(region, face, convex);
    } else if (openInteger(region, null, true) >= 0) {
      Solution inside = faceSolver.anyPoint(region);
      return inside.empty() ? Expansion.EMPTY : splitInteger(node, region, null, warm);
    } else {
      relaxed =
          state
              .subsolver()
              .bound(region.closedFace().relaxed(), state.target(), Long.MAX_VALUE, effort);
      if (relaxed.ray() != null) {
        state.incumbent().offerRay(relaxed.point(), relaxed.ray());
      }
    }
    if (relaxed.point() != null) {
      heuristics.suggest(relaxed.point());
    }
    Node raised = node.withBound(state.forgiving(relaxed.bound(), relaxed.noise()));
    return raised.bound() >= state.cutoff()
        ? Expansion.leaf(raised.bound())
        : splitInteger(raised, region, relaxed.point(), warm);
  }

  private Expansion splitInteger(
      Node node, Region region, double @Nullable [] x, @Nullable WarmStart warm) {
    int j = openInteger(region, x, false);
    double value =
        x != null ? x[j] : region.isBounded(j) ? region.lower()[j] + region.width(j) / 2 : 0;
    return counted(
        node,
        region,
        j,
        Expansion.branch(
            node, region, Decisions.split(region, j, value, Math.rint(value) <= value), warm));
  }

  /** Gives a node up once infinite integer ranges have been split too often. */
  Expansion counted(Node node, Region region, int j, Expansion split) {
    return region.isBounded(j) || state.mayRiskSplit() ? split : Expansion.leaf(node.bound());
  }

  /** The most fractional open integer, a bounded one among equals, or −1. */
  private int openInteger(Region region, double @Nullable [] x, boolean boundedOnly) {
    int best = -1;
    double largest = -1;
    for (int j = 0; j < problem.variables(); j++) {
      if (problem.isInteger(j) && !region.isFixed(j) && (!boundedOnly || region.isBounded(j))) {
        double score =
            (x == null || Checks.isWhole(x[j]) ? 0 : 2 + Math.abs(x[j] - Math.rint(x[j])))
                + (region.isBounded(j) ? 1 : 0);
        if (score > largest) {
          largest = score;
          best = j;
        }
      }
    }
    return best;
  }
}
