package dev.gqp.relax.combinatorial;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.node.Region;
import dev.gqp.node.Resumable;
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

  /** The convex edges of a simplex, with m and the weights 1/(Mₐₐ − m). */
  private record Graph(
      SimplexBound simplex, BitSet[] edges, double floor, double[] weight, boolean isEven) {
    /** Null unless every corner lies above m. */
    static @Nullable Graph of(SimplexBound simplex) {
      int n = simplex.corners();
      double error = simplex.formError();
      double[] corner = new double[n];
      BitSet[] edges = new BitSet[n];
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int a = 0; a < n; a++) {
        double[] form = simplex.formRow(a);
        corner[a] = form[a];
        edges[a] = new BitSet();
        for (int b = 0; b < a; b++) {
          if (corner[a] + corner[b] - 2 * form[b] > error) {
            edges[a].set(b);
            edges[b].set(a);
            least = Math.min(least, form[b]);
            most = Math.max(most, form[b]);
          }
        }
      }
      double floor = least;
      double lowest = Arrays.stream(corner).min().orElseThrow() - floor;
      double[] weight = Arrays.stream(corner).map(value -> 1 / (value - floor)).toArray();
      return lowest > error
          ? new Graph(simplex, edges, floor, weight, most - least <= EQUAL * lowest)
          : null;
    }

    /** The bound if no clique is heavier. Edges that bend by less than the error cost as much. */
    double bound(double heaviest) {
      return floor + (1 - Tolerances.CERTAIN) / heaviest - 2 * simplex.formError();
    }
  }

  private record Paused(Graph graph, CliqueSearch search) implements Resumable {
    @Override
    public long bytes() {
      return search.bytes();
    }
  }

  private final Effort effort;

  private SupportBound(Effort effort) {
    this.effort = effort;
  }

  @Override
  public Relaxation relax(Region region, @Nullable WarmStart warm, NodeCallback callback) {
    Paused state = warm instanceof Paused paused ? paused : start(region);
    if (state == null) {
      return Relaxation.none();
    }
    Graph graph = state.graph;
    double margin = 4 * graph.simplex.formError();
    state.search.resume(
        new CliqueSearch.Prize() {
          @Override
          public double threshold() {
            double room = callback.cutoff() + margin - graph.floor;
            return room > 0 ? (1 - 2 * Tolerances.CERTAIN) / room : Double.POSITIVE_INFINITY;
          }

          @Override
          public void found(int[] clique) {
            double total = IntStream.of(clique).mapToDouble(a -> graph.weight[a]).sum();
            double[] shares = new double[graph.weight.length];
            IntStream.of(clique).forEach(a -> shares[a] = graph.weight[a] / total);
            callback.suggest(graph.simplex.pointAt(shares));
          }
        },
        effort);
    double bound = graph.bound(state.search.most());
    return state.search.isFinished()
        ? new Relaxation.Proven(bound)
        : new Relaxation.Unfinished(bound, state);
  }

  private @Nullable Paused start(Region region) {
    SimplexBound simplex = SimplexBound.of(region, effort);
    Graph graph = simplex == null ? null : Graph.of(simplex);
    return graph == null
        ? null
        : new Paused(graph, new CliqueSearch(graph.edges, graph.weight, null));
  }
}
