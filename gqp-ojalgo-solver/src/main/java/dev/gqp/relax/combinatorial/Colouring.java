package dev.gqp.relax.combinatorial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the cliques among some candidates. A clique has at most one vertex of each colour, so the
 * heaviest of each bound it. An edge counts for its end of the later colour, as if that met its
 * best neighbour in every earlier one.
 */
final class Colouring {
  /** The candidates to join a clique, in the order of their colours. */
  static final class Level {
    final long[] candidates;
    final double[] gain;
    final int[] order;

    /** The most that a candidate can add, with any of those before it. */
    final double[] most;

    int count;

    /** That of the clique. */
    double weight;

    Level(int n) {
      candidates = new long[CliqueGraph.words(n)];
      gain = new double[n];
      order = new int[n];
      most = new double[n];
    }

    Level(Level other) {
      candidates = other.candidates.clone();
      gain = other.gain.clone();
      order = other.order.clone();
      most = other.most.clone();
      count = other.count;
      weight = other.weight;
    }
  }

  private final long[][] adjacent;
  private final double @Nullable [][] edge;
  private final long[] uncoloured;
  private final long[] eligible;
  private final int[] waiting;
  private final double[] potential;

  Colouring(CliqueGraph graph) {
    adjacent = graph.adjacent;
    edge = graph.edge;
    uncoloured = new long[CliqueGraph.words(graph.n)];
    eligible = new long[uncoloured.length];
    waiting = new int[graph.n];
    potential = new double[graph.n];
  }

  void colour(Level level) {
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
}
