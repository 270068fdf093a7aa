package dev.gqp.relax.combinatorial;

import dev.gqp.core.control.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the heaviest clique of a graph with weights on its vertices, and perhaps on its edges. A
 * clique has at most one vertex of each colour, so the heaviest of each bound it. An edge counts
 * for its end of the later colour, as if that met its best neighbour in every earlier one.
 */
final class CliqueSearch {
  /** The work after which the search pauses. */
  private static final long SLICE = 3_000_000;

  /** What the search needs to know of a clique, and where it reports a better one. */
  interface Prize {
    /** Only a clique that is heavier than this is wanted. */
    double threshold();

    void found(int[] clique);
  }

  /** The candidates to join a clique, in the order of their colours. */
  private static final class Level {
    final long[] candidates;
    final double[] gain;
    final int[] order;
    final double[] most;
    int count;

    Level(int n) {
      candidates = new long[words(n)];
      gain = new double[n];
      order = new int[n];
      most = new double[n];
    }
  }

  private final int n;
  private final long[][] adjacent;
  private final double @Nullable [][] edge;

  /** The caller's number of each vertex. Those that are hardest to colour come first. */
  private final int[] name;

  private final List<Level> levels = new ArrayList<>();
  private final int[] clique;
  private final long[] uncoloured;
  private final long[] eligible;
  private final int[] waiting;
  private final double[] potential;
  private double threshold;
  private double heaviest;

  /** Takes the weights of the edges, which must be 0 for other pairs, or null if there are none. */
  CliqueSearch(BitSet[] graph, double[] weight, double @Nullable [][] edgeWeight) {
    n = graph.length;
    name = smallestLast(graph);
    adjacent = new long[n][words(n)];
    edge = edgeWeight == null ? null : new double[n][n];
    Level top = new Level(n);
    for (int u = 0; u < n; u++) {
      top.candidates[u / Long.SIZE] |= 1L << u;
      top.gain[u] = weight[name[u]];
      for (int v = 0; v < n; v++) {
        adjacent[u][v / Long.SIZE] |= graph[name[u]].get(name[v]) ? 1L << v : 0;
        if (edge != null && edgeWeight != null) {
          edge[u][v] = edgeWeight[name[u]][name[v]];
        }
      }
    }
    levels.add(top);
    clique = new int[n];
    uncoloured = new long[words(n)];
    eligible = new long[words(n)];
    waiting = new int[n];
    potential = new double[n];
    colour(top);
  }

  private static int words(int n) {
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

  boolean isFinished() {
    return levels.get(0).count == 0;
  }

  /** No clique is heavier than this. */
  double most() {
    Level top = levels.get(0);
    return Math.max(
        Math.max(threshold, heaviest), Arrays.stream(top.most, 0, top.count).max().orElse(0));
  }

  /** Goes on for a slice of work. */
  void resume(Prize prize, Effort effort) {
    long until = effort.spent() + SLICE;
    while (!isFinished() && effort.spent() < until) {
      threshold = Math.max(threshold, prize.threshold());
      takeLast(0, 0, prize, effort);
    }
  }

  /** Searches the cliques that add a level's last candidate, and then drops that candidate. */
  private void takeLast(int depth, double weight, Prize prize, Effort effort) {
    Level level = levels.get(depth);
    int v = level.order[level.count - 1];
    level.candidates[v / Long.SIZE] &= ~(1L << v);
    if (weight + level.most[level.count - 1] > Math.max(threshold, heaviest)) {
      clique[depth] = v;
      double grown = weight + level.gain[v];
      Level next = below(depth, v);
      colour(next);
      effort.spend(30 + next.count * (edge == null ? 8L : 10L + next.count));
      while (next.count > 0) {
        takeLast(depth + 1, grown, prize, effort);
      }
      if (grown > Math.max(threshold, heaviest)) {
        heaviest = grown;
        prize.found(IntStream.rangeClosed(0, depth).map(k -> name[clique[k]]).toArray());
        threshold = Math.max(threshold, prize.threshold());
      }
    }
    level.count--;
  }

  private Level below(int depth, int v) {
    Level level = levels.get(depth);
    if (levels.size() == depth + 1) {
      levels.add(new Level(n));
      System.arraycopy(level.gain, 0, levels.get(depth + 1).gain, 0, n);
    }
    Level next = levels.get(depth + 1);
    for (int w = 0; w < next.candidates.length; w++) {
      next.candidates[w] = level.candidates[w] & adjacent[v][w];
      for (long bits = next.candidates[w]; edge != null && bits != 0; bits &= bits - 1) {
        int u = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
        next.gain[u] = level.gain[u] + edge[v][u];
      }
    }
    return next;
  }

  private void colour(Level level) {
    level.count = 0;
    System.arraycopy(level.candidates, 0, uncoloured, 0, uncoloured.length);
    if (edge == null) {
      colourInOrder(level);
    } else {
      colourLightestFirst(level, edge);
    }
  }

  private void colourInOrder(Level level) {
    double earlier = 0;
    for (int first = -1; first < level.count; ) {
      first = level.count;
      double heaviestOfColour = 0;
      System.arraycopy(uncoloured, 0, eligible, 0, eligible.length);
      for (int w = 0; w < eligible.length; w++) {
        while (eligible[w] != 0) {
          int v = w * Long.SIZE + Long.numberOfTrailingZeros(eligible[w]);
          uncoloured[w] &= ~(1L << v);
          eligible[w] &= ~(1L << v);
          for (int later = w; later < eligible.length; later++) {
            eligible[later] &= ~adjacent[v][later];
          }
          heaviestOfColour = level.gain[v] > heaviestOfColour ? level.gain[v] : heaviestOfColour;
          level.order[level.count] = v;
          level.most[level.count++] = earlier + level.gain[v];
        }
      }
      earlier += heaviestOfColour;
    }
  }

  private void colourLightestFirst(Level level, double[][] weights) {
    int left = 0;
    for (int w = 0; w < uncoloured.length; w++) {
      for (long bits = uncoloured[w]; bits != 0; bits &= bits - 1) {
        waiting[left] = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
        potential[left] = level.gain[waiting[left]];
        left++;
      }
    }
    double earlier = 0;
    while (left > 0) {
      sortWaiting(left);
      int first = level.count;
      double heaviestOfColour = 0;
      int kept = 0;
      Arrays.fill(eligible, -1);
      for (int k = 0; k < left; k++) {
        int v = waiting[k];
        if ((eligible[v / Long.SIZE] >>> v & 1) == 0) {
          waiting[kept] = v;
          potential[kept++] = potential[k];
          continue;
        }
        for (int w = 0; w < eligible.length; w++) {
          eligible[w] &= ~adjacent[v][w];
        }
        heaviestOfColour = potential[k] > 0 ? potential[k] : 0;
        level.order[level.count] = v;
        level.most[level.count++] = earlier + potential[k];
      }
      earlier += heaviestOfColour;
      left = kept;
      for (int k = 0; k < left; k++) {
        double[] ofVertex = weights[waiting[k]];
        double best = 0;
        for (int member = first; member < level.count; member++) {
          best = Math.max(best, ofVertex[level.order[member]]);
        }
        potential[k] += best;
      }
    }
  }

  /** By insertion, since one colour changes the order little. */
  private void sortWaiting(int count) {
    for (int k = 1; k < count; k++) {
      int v = waiting[k];
      double key = potential[k];
      int at = k;
      for (; at > 0 && potential[at - 1] > key; at--) {
        waiting[at] = waiting[at - 1];
        potential[at] = potential[at - 1];
      }
      waiting[at] = v;
      potential[at] = key;
    }
  }

  long bytes() {
    return (edge == null ? 1L : 8L) * n * n;
  }
}
