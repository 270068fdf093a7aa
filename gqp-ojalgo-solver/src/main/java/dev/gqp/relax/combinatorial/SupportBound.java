package dev.gqp.relax.combinatorial;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.NodeCallback;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.convex.SimplexBound;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bound for forms on a simplex that encode cliques. With weights w on the corners, f = wᵀMw,
 * and f is strictly convex along each edge of some minimiser's support. So that support is a clique
 * of such edges. If their entries are at least m, f ≥ m + 1/Σ 1/(Mₐₐ − m) on a clique, and the
 * heaviest clique bounds f. The bound is exact where those entries are equal.
 */
public final class SupportBound implements Bound {
  /** The spread of those entries, as a share of the diagonal, up to which they count as equal. */
  private static final double EQUAL = 1e-7;

  public static final BoundKind KIND =
      new BoundKind() {
        @Override
        public boolean suits(Region root) {
          return SimplexBound.rowOf(root) >= 0;
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          SimplexBound simplex =
              root.problem().hasIntegers() ? null : SimplexBound.of(root, effort);
          Graph graph = simplex == null ? null : Graph.of(simplex);
          return graph != null && graph.isEven
              ? 50L * graph.weight.length * graph.weight.length
              : NEVER;
        }

        @Override
        public Bound open(Region root, Effort effort) {
          return new SupportBound(effort);
        }
      };

  /**
   * The convex edges of a simplex, with m and the weights 1/(Mₐₐ − m).
   *
   * @param isClear whether all other edges are flat or concave, to within rounding
   */
  private record Graph(
      SimplexBound simplex,
      BitSet[] edges,
      double floor,
      double[] weight,
      boolean isEven,
      boolean isClear) {
    /** Null unless every corner lies above m. */
    static @Nullable Graph of(SimplexBound simplex) {
      int n = simplex.corners();
      double error = simplex.formError();
      double[] corner = new double[n];
      BitSet[] edges = new BitSet[n];
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      boolean isClear = true;
      for (int a = 0; a < n; a++) {
        double[] form = simplex.formRow(a);
        corner[a] = form[a];
        edges[a] = new BitSet();
        for (int b = 0; b < a; b++) {
          double bend = corner[a] + corner[b] - 2 * form[b];
          if (bend > error) {
            edges[a].set(b);
            edges[b].set(a);
            least = Math.min(least, form[b]);
            most = Math.max(most, form[b]);
          } else {
            isClear &= simplex.isNotConvex(a, b);
          }
        }
      }
      double floor = least;
      double lowest = Arrays.stream(corner).min().orElseThrow() - floor;
      double[] weight = Arrays.stream(corner).map(value -> 1 / (value - floor)).toArray();
      return lowest > error
          ? new Graph(simplex, edges, floor, weight, most - least <= EQUAL * lowest, isClear)
          : null;
    }
  }

  /**
   * A vertex is a corner, which moves one variable away from the anchor.
   *
   * @param far the value of each variable at its corner
   */
  private record Supports(Graph graph, int[] open, double[] anchor, double[] far, boolean isExact)
      implements Cliques.Meaning {
    static Supports of(Graph graph, Region region) {
      Problem problem = region.problem();
      int[] open =
          IntStream.range(0, problem.variables()).filter(j -> !region.isFixed(j)).toArray();
      double[] weights = new double[open.length];
      double[] anchor = graph.simplex.pointAt(weights);
      Arrays.fill(weights, 1);
      double[] far = graph.simplex.pointAt(weights);
      // Any constraint that cuts the simplex may hold a minimiser on an edge that is not convex.
      boolean isUncut =
          problem.rows() == 1
              && !problem.hasIntegers()
              && IntStream.of(open)
                  .allMatch(j -> problem.lower()[j] <= far[j] && far[j] <= problem.upper()[j]);
      return new Supports(graph, open, anchor, far, isUncut && graph.isClear);
    }

    /** Edges that bend by less than the error cost as much. */
    @Override
    public double bound(double weight) {
      return graph.floor + (1 - Tolerances.CERTAIN) / weight - 2 * graph.simplex.formError();
    }

    @Override
    public double threshold(double cutoff) {
      double room = cutoff + 4 * graph.simplex.formError() - graph.floor;
      return room > 0 ? (1 - 2 * Tolerances.CERTAIN) / room : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] pointOf(int[] clique) {
      double total = IntStream.of(clique).mapToDouble(a -> graph.weight[a]).sum();
      double[] shares = new double[graph.weight.length];
      IntStream.of(clique).forEach(a -> shares[a] = graph.weight[a] / total);
      return graph.simplex.pointAt(shares);
    }

    @Override
    public void decide(int vertex, boolean isMember, Region region) {
      int j = open[vertex];
      boolean rises = far[j] > anchor[j];
      if (isMember) {
        region.exclude(rises ? Facet.lower(j) : Facet.upper(j));
      } else if (rises) {
        region.setUpper(j, Math.min(anchor[j], region.upper()[j]));
      } else {
        region.setLower(j, Math.max(anchor[j], region.lower()[j]));
      }
    }
  }

  private final Effort effort;

  private SupportBound(Effort effort) {
    this.effort = effort;
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    Cliques state = warm instanceof Cliques paused ? paused : start(region);
    return state == null ? Relaxation.none() : state.resume(callback, effort);
  }

  private @Nullable Cliques start(Region region) {
    SimplexBound simplex = SimplexBound.of(region, effort);
    Graph graph = simplex == null ? null : Graph.of(simplex);
    return graph == null
        ? null
        : new Cliques(
            Supports.of(graph, region),
            new CliqueSearch(new CliqueGraph(graph.edges, null), graph.weight));
  }
}
