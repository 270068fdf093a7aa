package dev.gqp.relax.combinatorial.eliminate;

import dev.gqp.core.control.Effort;
import dev.gqp.relax.BoundKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * An order of elimination, with the entries of all tables that it makes.
 *
 * @param work {@link BoundKind#NEVER} if they do not fit in memory
 * @param bytes the most that they take at one time
 * @param load for each variable, the entries of the tables that hold it
 */
record Order(int[] variables, long work, long bytes, long[] load) {
  private static final int MOST_NEIGHBOURS = 25;
  private static final int MOST_SMOOTHINGS = 300;

  /** The better of two: one suits graphs like trees, the other graphs like tubes. */
  static Order of(Graph graph, Effort effort) {
    Order greedy = simulated(graph, graph.variables(), true, effort);
    Order swept =
        simulated(graph, sweep(graph.neighbours(), graph.variables(), effort), false, effort);
    return greedy.work <= swept.work ? greedy : swept;
  }

  /** Takes an order of the graph's variables, and perhaps of others. */
  static Order following(int[] variables, Graph graph, Effort effort) {
    return simulated(graph, IntStream.of(variables).filter(graph::has).toArray(), false, effort);
  }

  /** Takes the variables as given, or always one with the fewest neighbours. */
  private static Order simulated(Graph original, int[] variables, boolean greedy, Effort effort) {
    BitSet[] given = original.neighbours();
    BitSet[] graph = Arrays.stream(given).map(BitSet::clone).toArray(BitSet[]::new);
    int[] degree = Arrays.stream(graph).mapToInt(BitSet::cardinality).toArray();
    int[] order = variables.clone();
    List<BitSet> pending = new ArrayList<>();
    long work = 0;
    long live = 0;
    long most = 0;
    long[] load = new long[graph.length];
    for (int k = 0; k < order.length; k++) {
      for (int other = k + 1; greedy && other < order.length; other++) {
        if (degree[order[other]] < degree[order[k]]) {
          int passed = order[k];
          order[k] = order[other];
          order[other] = passed;
        }
      }
      int j = order[k];
      long size = 1L << Math.min(degree[j], MOST_NEIGHBOURS);
      List<BitSet> bucket = pending.stream().filter(scope -> scope.get(j)).toList();
      most = Math.max(most, Long.BYTES * (live + size) + sumBytes(bucket, given[j], graph[j]));
      if (most > original.room()) {
        return new Order(order, BoundKind.NEVER, most, load);
      }
      work += size + 2000;
      load[j] += 2 * size;
      live += size - bucket.stream().mapToLong(scope -> 1L << scope.cardinality()).sum();
      pending.removeIf(scope -> scope.get(j));
      pending.add(graph[j]);
      for (int i = graph[j].nextSetBit(0); i >= 0; i = graph[j].nextSetBit(i + 1)) {
        load[i] += size;
        graph[i].or(graph[j]);
        graph[i].clear(i);
        graph[i].clear(j);
        degree[i] = graph[i].cardinality();
      }
      effort.spend(order.length + 5L * pending.size());
    }
    return new Order(order, work, most, load);
  }

  /**
   * A step adds up all of a variable's terms but the largest, which takes a long and an int for
   * each entry. The sum is over the scopes of the other tables, and the neighbours that it had at
   * first.
   */
  private static long sumBytes(List<BitSet> tables, BitSet first, BitSet neighbours) {
    BitSet scope = (BitSet) first.clone();
    tables.stream()
        .sorted(Comparator.comparingInt(BitSet::cardinality).reversed())
        .skip(1)
        .forEach(scope::or);
    scope.and(neighbours);
    return (long) (Long.BYTES + Integer.BYTES)
        << (Math.min(scope.cardinality(), MOST_NEIGHBOURS) + 1);
  }

  /** Moves a front along the graph's long axis. A step that does not widen it is taken at once. */
  private static int[] sweep(BitSet[] graph, int[] variables, Effort effort) {
    int[][] neighbours =
        Arrays.stream(graph).map(set -> set.stream().toArray()).toArray(int[][]::new);
    double[] axis = longAxis(neighbours, variables, effort);
    int[] order =
        IntStream.of(variables)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> axis[j]))
            .mapToInt(j -> j)
            .toArray();
    // For each variable, how many of it and its neighbours the front has not reached.
    int[] unreached = Arrays.stream(neighbours).mapToInt(list -> list.length + 1).toArray();
    BitSet reached = new BitSet();
    IntConsumer reach =
        j -> {
          if (!reached.get(j)) {
            reached.set(j);
            unreached[j]--;
            IntStream.of(neighbours[j]).forEach(i -> unreached[i]--);
          }
        };
    for (int k = 0; k < order.length; k++) {
      int free = k;
      while (free < order.length && unreached[order[free]] > 1) {
        free++;
      }
      free = free < order.length ? free : k;
      int j = order[free];
      System.arraycopy(order, k, order, k + 1, free - k);
      order[k] = j;
      reach.accept(j);
      IntStream.of(neighbours[j]).forEach(reach);
      effort.spend(order.length);
    }
    return order;
  }

  /** The distance from a far end, smoothed towards the Laplacian's second eigenvector. */
  private static double[] longAxis(int[][] neighbours, int[] variables, Effort effort) {
    double[] axis = new double[neighbours.length];
    int end = variables[0];
    for (int search = 0; search < 2; search++) {
      Arrays.fill(axis, 0);
      axis[end] = 1;
      for (Deque<Integer> queue = new ArrayDeque<>(List.of(end)); !queue.isEmpty(); ) {
        end = queue.remove();
        for (int i : neighbours[end]) {
          if (axis[i] == 0) {
            axis[i] = axis[end] + 1;
            queue.add(i);
          }
        }
      }
    }
    for (int round = 0; round < Math.min(MOST_SMOOTHINGS, variables.length / 4); round++) {
      double[] old = axis.clone();
      for (int j : variables) {
        for (int i : neighbours[j]) {
          axis[j] += (old[i] - old[j]) / (2 * neighbours[j].length);
        }
        effort.spend(2L * neighbours[j].length);
      }
    }
    return axis;
  }
}
