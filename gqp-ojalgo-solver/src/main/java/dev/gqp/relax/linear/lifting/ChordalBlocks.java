package dev.gqp.relax.linear.lifting;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.MinHeap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Small cliques of a graph that is filled in by elimination in order of least degree. If all its
 * vertices go that way, a matrix that is semidefinite on these can be completed to one that is so
 * as a whole (Grone, Johnson, Sá and Wolkowicz, 1984).
 */
final class ChordalBlocks {
  private static final int LARGEST = 10;

  private ChordalBlocks() {}

  /** The vertices of each rise. The graph is used up; the edges of a dense rest get no block. */
  static List<int[]> of(Map<Integer, Set<Integer>> neighbours, Effort effort) {
    List<int[]> blocks = new ArrayList<>();
    Map<Integer, List<Set<Integer>>> blocksOf = new HashMap<>();
    MinHeap heap = new MinHeap();
    neighbours.forEach((v, others) -> heap.add(v, others.size()));
    while (!heap.isEmpty() && heap.leastKey() < LARGEST) {
      double degree = heap.leastKey();
      int v = heap.remove();
      Set<Integer> others = neighbours.get(v);
      if (others == null || others.size() != degree) {
        continue;
      }
      neighbours.remove(v);
      Set<Integer> block = new TreeSet<>(others);
      block.add(v);
      boolean maximal =
          degree > 0
              && blocksOf.getOrDefault(v, List.of()).stream()
                  .noneMatch(earlier -> earlier.containsAll(block));
      for (int u : others) {
        Set<Integer> around = Objects.requireNonNull(neighbours.get(u));
        around.addAll(others);
        around.remove(u);
        around.remove(v);
        heap.add(u, around.size());
        if (maximal) {
          blocksOf.computeIfAbsent(u, unused -> new ArrayList<>()).add(block);
        }
      }
      if (maximal) {
        blocks.add(block.stream().mapToInt(u -> u).toArray());
      }
      effort.spend(300 + 100L * block.size() * block.size());
    }
    return blocks;
  }
}
