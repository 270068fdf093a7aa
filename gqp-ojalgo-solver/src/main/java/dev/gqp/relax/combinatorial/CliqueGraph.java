package dev.gqp.relax.combinatorial;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A graph as bits, which all parts of a {@link CliqueSearch} share and none writes. */
final class CliqueGraph {
  final int n;
  final long[][] adjacent;
  final double @Nullable [][] edge;

  /** The caller's number of each vertex. Those that are hardest to colour come first. */
  final int[] name;

  /** Takes the weights of the edges, which must be 0 for other pairs, or null if there are none. */
  CliqueGraph(BitSet[] graph, double @Nullable [][] edgeWeight) {
    n = graph.length;
    name = smallestLast(graph);
    adjacent = new long[n][words(n)];
    edge = edgeWeight == null ? null : new double[n][n];
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < n; v++) {
        adjacent[u][v / Long.SIZE] |= graph[name[u]].get(name[v]) ? 1L << v : 0;
        if (edge != null && edgeWeight != null) {
          edge[u][v] = edgeWeight[name[u]][name[v]];
        }
      }
    }
  }

  static int words(int n) {
    return n / Long.SIZE + 1;
  }

  private static int[] smallestLast(BitSet[] graph) {
    int[] degree = Arrays.stream(graph).mapToInt(BitSet::cardinality).toArray();
    int[] order = IntStream.range(0, graph.length).toArray();
    for (int last = order.length - 1; last > 0; last--) {
      int least = last;
      for (int k = 0; k < last; k++) {
        least = degree[order[k]] < degree[order[least]] ? k : least;
      }
      int vertex = order[least];
      System.arraycopy(order, least + 1, order, least, last - least);
      order[last] = vertex;
      graph[vertex].stream().forEach(other -> degree[other]--);
    }
    return order;
  }
}
