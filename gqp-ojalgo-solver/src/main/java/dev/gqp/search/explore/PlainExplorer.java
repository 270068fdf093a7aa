package dev.gqp.search.explore;

import dev.gqp.convex.simplex.SessionSolver;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Decisions;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.face.Anchoring;
import dev.gqp.node.face.Directions;
import dev.gqp.node.face.Face;
import dev.gqp.node.face.MinimalIndexSet;
import dev.gqp.node.face.PrincipalPivoting;
import dev.gqp.node.face.Shape;
import dev.gqp.relax.BoundKind;
import dev.gqp.search.branch.FaceSolver;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.Explorer;
import dev.gqp.search.tree.Headway;
import dev.gqp.search.tree.SearchState;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Burdet's algorithm as published: every facet of a nonconvex face is a child, and no bound prunes.
 */
public final class PlainExplorer implements Explorer {
  /** It needs finite ranges to enumerate the integers, and runs only when asked for. */
  public static final TreeKind KIND =
      new TreeKind() {
        @Override
        public boolean suits(SearchState state) {
          Problem problem = state.problem();
          return Face.fits(problem)
              && IntStream.range(0, problem.variables())
                  .allMatch(j -> !problem.isInteger(j) || state.root().isBounded(j));
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          return BoundKind.NEVER;
        }

        @Override
        public Region start(Region root) {
          return rootOf(root);
        }

        @Override
        public Explorer open(SearchState state, Heuristics heuristics, Effort effort) {
          return new PlainExplorer(state, effort);
        }
      };

  private static final long LARGEST_INHERITED_FACE = 1 << 18;

  /**
   * What the children of a face know: it, whether f is concave on it, and which limits are idle.
   */
  private record Parent(@Nullable Face face, Region region, boolean concave, BitSet redundant)
      implements WarmStart {
    @Override
    public long bytes() {
      return face == null ? 0 : face.bytes();
    }
  }

  private final Problem problem;
  private final Effort effort;
  private final SessionSolver solver;
  private final MinimalIndexSet minimalIndexSet;
  private final FaceSolver faceSolver;
  private final boolean bounded;

  public PlainExplorer(SearchState state, Effort effort) {
    this.effort = effort;
    problem = state.problem();
    solver = new SessionSolver(problem.matrix(), effort);
    minimalIndexSet = new MinimalIndexSet(problem, solver, effort);
    faceSolver = new FaceSolver(state, effort);
    bounded =
        state.optima() == null
            && IntStream.range(0, problem.variables()).allMatch(state.root()::isBounded);
  }

  /** The whole polyhedron, with the finite ranges that enumerating its integers needs. */
  private static Region rootOf(Region ranges) {
    Region region = new Region(ranges.problem());
    for (int j = 0; j < ranges.problem().variables(); j++) {
      if (ranges.problem().isInteger(j)) {
        region.setLower(j, ranges.lower()[j]);
        region.setUpper(j, ranges.upper()[j]);
      }
    }
    return region;
  }

  @Override
  public Expansion expand(Node node, Headway proved) {
    Region region = node.region();
    Parent parent = node.warm() instanceof Parent known ? known : null;
    if (parent == null) {
      if (faceSolver.anyPoint(region).empty()) {
        return Expansion.EMPTY;
      }
      if (region.hasOpenInteger()) {
        return halveInteger(node, region);
      }
      minimalIndexSet.fixImpliedEqualities(region);
    }
    if (region.isEmpty()) {
      return Expansion.EMPTY;
    }
    Face face = restrict(region, parent);
    // Step 4b: below a concave face of a polytope only the vertices count, so step 1 is skipped.
    boolean concave = parent != null && parent.concave && face.dimension() > 0;
    if (!concave) {
      Shape shape = PrincipalPivoting.shapeOf(face, effort);
      if (shape instanceof Shape.Convex convex) {
        return Expansion.leaf(
            Math.max(node.bound(), faceSolver.solveConvex(region, face, convex).bound()));
      }
      if (!(shape instanceof Shape.Nonconvex down)
          || faceSolver.offerIfFree(region, down.direction())) {
        return giveUp(node, region);
      }
      concave =
          bounded
              && PrincipalPivoting.isConcave(face, effort)
              && Anchoring.of(region, face.directions(), effort).isFirm();
    }
    for (double[] direction : face.directions()) {
      if (!Directions.isGenuine(region, direction, effort)) {
        return giveUp(node, region);
      }
    }
    BitSet redundant = parent == null ? new BitSet() : (BitSet) parent.redundant.clone();
    int[] facets = minimalIndexSet.facets(region, face, redundant);
    Parent self =
        new Parent(
            face.bytes() <= LARGEST_INHERITED_FACE ? face : null, region, concave, redundant);
    return Expansion.branch(node, region, Decisions.facets(facets), self);
  }

  private Expansion giveUp(Node node, Region region) {
    return faceSolver.anyPoint(region).empty() ? Expansion.EMPTY : Expansion.leaf(node.bound());
  }

  /** Equation (10), from the parent's restriction where that was kept. */
  private Face restrict(Region region, @Nullable Parent parent) {
    if (parent == null || parent.face == null) {
      return Face.of(region, false, effort);
    }
    Face face = parent.face;
    for (int j = 0; j < problem.coordinates(); j++) {
      if (region.isFixed(j) && !parent.region.isFixed(j)) {
        face = face.fixing(j, effort);
      }
    }
    return face;
  }

  private Expansion halveInteger(Node node, Region region) {
    int j =
        IntStream.range(0, problem.variables())
            .filter(k -> problem.isInteger(k) && !region.isFixed(k))
            .findFirst()
            .orElseThrow();
    return Expansion.branch(
        node,
        region,
        Decisions.split(region, j, region.lower()[j] + region.width(j) / 2, true),
        null);
  }

  @Override
  public void close() {
    solver.close();
  }
}
