package dev.gqp.relax.combinatorial;

import dev.gqp.core.control.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the heaviest clique of a graph with weights on its vertices, and perhaps on its edges. It
 * searches depth first, can pause after any step, and can then be cut in two.
 */
final class CliqueSearch {
  /** What the search needs to know of a clique, and where it reports a better one. */
  interface Prize {
    /** Only a clique that is heavier than this is wanted. */
    double threshold();

    void found(int[] clique);
  }

  private final CliqueGraph graph;
  private final Colouring colouring;

  /** The first vertices of the clique, which all that this search looks at have. */
  private final int members;

  private final int[] clique;

  /** Level k extends the members and k more vertices. Above the depth, its last is the next. */
  private final List<Colouring.Level> levels = new ArrayList<>();

  /** The level being worked on, or −1 at the end. */
  private int depth;

  private double threshold;
  private double heaviest;

  CliqueSearch(CliqueGraph graph, double[] weight) {
    this.graph = graph;
    colouring = new Colouring(graph);
    members = 0;
    clique = new int[graph.n];
    Colouring.Level top = new Colouring.Level(graph.n);
    for (int u = 0; u < graph.n; u++) {
      top.candidates[u / Long.SIZE] |= 1L << u;
      top.gain[u] = weight[graph.name[u]];
    }
    levels.add(top);
    colouring.colour(top);
  }

  /** A copy of some levels of another search. */
  private CliqueSearch(CliqueSearch whole, int first, int last) {
    graph = whole.graph;
    colouring = new Colouring(graph);
    members = whole.members + first;
    clique = whole.clique.clone();
    whole.levels.subList(first, last + 1).forEach(level -> levels.add(new Colouring.Level(level)));
    depth = last - first;
    threshold = whole.threshold;
    heaviest = whole.heaviest;
  }

  boolean isFinished() {
    return depth < 0;
  }

  /** No clique that it has dealt with is heavier than this. */
  double mostDone() {
    return Math.max(threshold, heaviest);
  }

  /** No clique is heavier than this. */
  double most() {
    Colouring.Level top = levels.get(0);
    double gain = Arrays.stream(top.most, 0, top.count).reduce(0, Math::max);
    return isFinished() ? mostDone() : Math.max(mostDone(), top.weight + gain);
  }

  /** Goes on to the end, or to the first descent after some work. A stop leaves it intact. */
  void resume(Prize prize, long work, Effort effort) {
    long until = effort.spent() + work;
    threshold = Math.max(threshold, prize.threshold());
    while (depth >= 0) {
      Colouring.Level level = levels.get(depth);
      if (level.count == 0) {
        ascend(level, prize);
        continue;
      }
      int v = level.order[level.count - 1];
      level.candidates[v / Long.SIZE] &= ~(1L << v);
      if (level.weight + level.most[level.count - 1] > mostDone()) {
        int count = descend(level, v);
        effort.spend(30 + count * (graph.edge == null ? 8L : 10L + count));
        if (effort.spent() >= until) {
          return;
        }
      } else {
        level.count--;
      }
    }
  }

  /** Adds a vertex to the clique, and returns how many candidates are left. */
  private int descend(Colouring.Level level, int v) {
    if (levels.size() == depth + 1) {
      levels.add(new Colouring.Level(level));
    }
    Colouring.Level next = levels.get(depth + 1);
    long[] neighbours = graph.adjacent[v];
    double[][] edge = graph.edge;
    for (int w = 0; w < next.candidates.length; w++) {
      next.candidates[w] = level.candidates[w] & neighbours[w];
      for (long bits = next.candidates[w]; edge != null && bits != 0; bits &= bits - 1) {
        int u = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
        next.gain[u] = level.gain[u] + edge[v][u];
      }
    }
    next.weight = level.weight + level.gain[v];
    colouring.colour(next);
    clique[members + depth++] = v;
    return next.count;
  }

  /** Weighs the clique itself, after all that hold it, and drops its last vertex. */
  private void ascend(Colouring.Level level, Prize prize) {
    if (level.weight > mostDone()) {
      prize.found(named(clique, members + depth));
      heaviest = level.weight;
      threshold = Math.max(threshold, prize.threshold());
    }
    if (--depth >= 0) {
      levels.get(depth).count--;
    }
  }

  /** What is left after a pause: the cliques with the next member, and those without it. */
  List<CliqueSearch> halves() {
    CliqueSearch without = new CliqueSearch(this, 0, 0);
    without.levels.get(0).count--;
    return List.of(new CliqueSearch(this, 1, depth), without);
  }

  /** The vertices that are in every clique that is left. */
  int[] members() {
    return named(clique, members);
  }

  /** The vertices that are in no clique that is left. */
  BitSet outsiders() {
    BitSet outsiders = new BitSet();
    outsiders.set(0, graph.n);
    IntStream.of(members()).forEach(outsiders::clear);
    IntStream.of(named(levels.get(0).order, levels.get(0).count)).forEach(outsiders::clear);
    return outsiders;
  }

  private int[] named(int[] vertices, int count) {
    return IntStream.range(0, count).map(k -> graph.name[vertices[k]]).toArray();
  }

  /** A paused search is likely to go as deep again. The graph is shared, and does not count. */
  long bytes() {
    return (16L + 20L * levels.size()) * graph.n;
  }
}
