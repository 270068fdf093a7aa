package dev.gqp.relax.linear.cut;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.MinHeap;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Row;
import dev.gqp.relax.linear.lifting.Linearisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Around any cycle of {@link Edges}, an even number differ. So for an odd set F of its edges, Σ (1
 * − d) over F plus Σ d over the rest is at least 1. The sum is linear in each variable, so this
 * holds between the ends too (Barahona and Mahjoub, 1986). The triangles through the constant are
 * McCormick's planes. Broken ones are short paths in two copies of the graph, where an edge of F
 * changes copy.
 */
final class OddCycles implements LinearSeparator {
  /** Each edge is longer by this, which favours cycles with few of them. */
  private static final double TOLL = 1e-4;

  private static final int CYCLES_PER_SOURCE = 2;

  private final Edges edges;
  private final Effort effort;
  private final CutSum sum;

  /** These are indexed by 2·vertex + copy. */
  private final double[] distance;

  private final int[] previous;
  private final int[] via;
  private final BitSet settled = new BitSet();
  private final MinHeap heap = new MinHeap();

  /** The cuts of this round, by their edges: 2·edge, plus 1 for one in F. */
  private final Set<List<Integer>> found = new LinkedHashSet<>();

  private double[] values = {};

  OddCycles(Linearisation lifted, Edges edges, Effort effort) {
    this.edges = edges;
    sum = new CutSum(lifted.columns());
    this.effort = effort;
    distance = new double[2 * edges.neighbour.length];
    previous = new int[distance.length];
    via = new int[distance.length];
  }

  @Override
  public void separate(double[] x, double[] lower, double[] upper, Consumer<Row> cuts) {
    found.clear();
    values = edges.values(x, lower, upper);
    for (int v = 0; v < edges.zero; v++) {
      if (edges.neighbour[v].length > 0) {
        addTriangles(v);
        addCycles(v);
      }
    }
    effort.spend(40L * values.length);
    for (List<Integer> walk : found) {
      sum.addConstant(-1);
      for (int edge : walk) {
        sum.addConstant(edge & 1);
        edges.addTo(sum, edge / 2, 1 - 2 * (edge & 1), lower, upper);
      }
      Optional.ofNullable(sum.take(lower, upper)).ifPresent(cuts);
    }
  }

  private void addTriangles(int v) {
    for (int k = 0; edges.neighbour[v][k] < v; k++) {
      int[] columns = {v, edges.neighbour[v][k], edges.edge[v][k]};
      for (int odd : new int[] {1, 2, 4, 7}) {
        double length = 0;
        for (int e = 0; e < columns.length; e++) {
          length += Math.abs((odd >> e & 1) - values[columns[e]]);
        }
        if (length < 1 - Tolerances.CLEAR_SLACK) {
          add(
              IntStream.range(0, columns.length)
                  .map(e -> 2 * columns[e] + (odd >> e & 1))
                  .boxed()
                  .toList());
        }
      }
    }
  }

  /** Dijkstra's search out to half the length, where the paths to a vertex's two copies meet. */
  private void addCycles(int source) {
    Arrays.fill(distance, 1);
    settled.clear();
    heap.clear();
    distance[2 * source] = 0;
    heap.add(2 * source, 0);
    int wanted = found.size() + CYCLES_PER_SOURCE;
    while (!heap.isEmpty() && heap.leastKey() < 0.5 && found.size() < wanted) {
      int from = heap.remove();
      if (settled.get(from)) {
        continue;
      }
      settled.set(from);
      int[] neighbours = edges.neighbour[from / 2];
      for (int k = 0; k < neighbours.length && found.size() < wanted; k++) {
        int column = edges.edge[from / 2][k];
        double d = values[column];
        for (int flip = 0; flip < 2; flip++) {
          int to = 2 * neighbours[k] + ((from ^ flip) & 1);
          double length = distance[from] + Math.abs(flip - d) + TOLL;
          if (settled.get(to ^ 1) && length + distance[to ^ 1] < 1) {
            addWalk(from, 2 * column + flip, to ^ 1);
          } else if (length < distance[to] && neighbours[k] != edges.zero) {
            distance[to] = length;
            previous[to] = from;
            via[to] = 2 * column + flip;
            heap.add(to, length);
          }
        }
      }
      effort.spend(40 + 15L * neighbours.length);
    }
    effort.spend(distance.length / 4);
  }

  /** The cycle of an edge and the paths to its two ends, from where those part. */
  private void addWalk(int one, int closing, int other) {
    List<Integer> walk = new ArrayList<>(List.of(closing));
    int[] ends = {one, other};
    while (ends[0] != ends[1]) {
      int farther = distance[ends[0]] > distance[ends[1]] ? 0 : 1;
      walk.add(via[ends[farther]]);
      ends[farther] = previous[ends[farther]];
    }
    add(walk);
  }

  private void add(List<Integer> walk) {
    found.add(walk.stream().sorted().toList());
    effort.spend(300 + 100L * walk.size());
  }
}
