package dev.gqp.core.sparse;

import dev.gqp.core.control.Effort;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A fill-reducing ordering by approximate minimum degree (Amestoy, Davis and Duff, 1996). An
 * eliminated node becomes an element, which stands for the clique of its neighbours. ojAlgo's
 * ordering only sorts by the first degrees, and fills a grid 25 times as much.
 */
final class MinimumDegree {
  /** A node with more neighbours than this times the root of the order goes last. */
  private static final int DENSE = 10;

  private final Effort effort;

  /** The neighbours of a node, or the members of an element. */
  private final int[][] nodes;

  private final int[] nodeCount;
  private final int[][] elements;
  private final int[] elementCount;

  /** How many nodes a node stands for; 0 once it is merged or eliminated. */
  private final int[] weight;

  /** The weight of an element's members; 0 once it is absorbed. */
  private final int[] elementWeight;

  /** The part of that which lies outside the newest element. */
  private final int[] outside;

  /** Chains the nodes that are eliminated together. */
  private final int[] follower;

  private final int[] lastFollower;
  private final DegreeLists lists;
  private final int[] seen;
  private final int[] clique;
  private final long[] hashes;
  private int stamp;
  private int remaining;

  private MinimumDegree(int[][] neighbours, Effort effort) {
    this.effort = effort;
    int n = neighbours.length;
    nodes = neighbours.clone();
    nodeCount = new int[n];
    elements = new int[n][];
    Arrays.fill(elements, new int[0]);
    elementCount = new int[n];
    weight = new int[n];
    elementWeight = new int[n];
    outside = new int[n];
    follower = new int[n];
    Arrays.fill(follower, -1);
    lastFollower = IntStream.range(0, n).toArray();
    lists = new DegreeLists(n);
    seen = new int[n];
    clique = new int[n];
    hashes = new long[n];
  }

  /** The nodes in the order of elimination. Each list is without repeats, and is overwritten. */
  static int[] order(int[][] neighbours, Effort effort) {
    return new MinimumDegree(neighbours, effort).run();
  }

  private int[] run() {
    int n = nodes.length;
    int[] order = new int[n];
    int last = n;
    for (int i = n - 1; i >= 0; i--) {
      nodeCount[i] = nodes[i].length;
      if (nodeCount[i] > DENSE * Math.sqrt(n)) {
        order[--last] = i;
      } else {
        weight[i] = 1;
        lists.add(i, nodeCount[i]);
      }
    }
    remaining = last;
    for (int next = 0; next < last; ) {
      int pivot = lists.least();
      eliminate(pivot);
      for (int i = pivot; i >= 0; i = follower[i]) {
        order[next++] = i;
      }
    }
    return order;
  }

  private void eliminate(int pivot) {
    lists.remove(pivot);
    remaining -= weight[pivot];
    weight[pivot] = 0;
    stamp++;
    int size = gather(pivot, 0);
    for (int k = 0; k < elementCount[pivot]; k++) {
      int element = elements[pivot][k];
      size = elementWeight[element] > 0 ? gather(element, size) : size;
      absorb(element);
    }
    measureElements(size);
    int kept = 0;
    for (int k = 0; k < size; k++) {
      int i = clique[k];
      lists.remove(i);
      if (prune(i, pivot)) {
        clique[kept++] = i;
      } else {
        remaining -= weight[i];
        chain(pivot, i);
      }
    }
    mergeTwins(kept);
    int members = 0;
    for (int k = 0; k < kept; k++) {
      elementWeight[pivot] += weight[clique[k]];
      clique[members] = clique[k];
      members += weight[clique[k]] > 0 ? 1 : 0;
    }
    nodes[pivot] = Arrays.copyOf(clique, members);
    nodeCount[pivot] = members;
    for (int i : nodes[pivot]) {
      lists.add(i, Math.min(lists.degree[i] + elementWeight[pivot], remaining) - weight[i]);
    }
    effort.spend(100 + 40L * size);
  }

  /** Adds the live nodes of a list to the clique, and returns its size. */
  private int gather(int owner, int before) {
    int size = before;
    for (int k = 0; k < nodeCount[owner]; k++) {
      int i = nodes[owner][k];
      if (weight[i] > 0 && seen[i] != stamp) {
        seen[i] = stamp;
        clique[size++] = i;
      }
    }
    return size;
  }

  private void absorb(int element) {
    elementWeight[element] = 0;
    nodes[element] = new int[0];
    nodeCount[element] = 0;
  }

  private void measureElements(int size) {
    for (int k = 0; k < size; k++) {
      int i = clique[k];
      for (int at = 0; at < elementCount[i]; at++) {
        int element = elements[i][at];
        outside[element] =
            (seen[element] == stamp ? outside[element] : elementWeight[element]) - weight[i];
        seen[element] = stamp;
      }
    }
  }

  /** Drops the links that the new element covers. False if the node has no others. */
  private boolean prune(int i, int pivot) {
    effort.spend(4L * (elementCount[i] + nodeCount[i]));
    long degree = 0;
    int hash = 0;
    int count = 0;
    for (int at = 0; at < elementCount[i]; at++) {
      int element = elements[i][at];
      if (outside[element] > 0) {
        elements[i][count++] = element;
        degree += outside[element];
        hash += element;
      } else if (elementWeight[element] > 0) {
        absorb(element);
      }
    }
    elements[i] =
        count < elements[i].length ? elements[i] : Arrays.copyOf(elements[i], 2 * count + 2);
    elements[i][count] = pivot;
    elementCount[i] = count + 1;
    count = 0;
    for (int at = 0; at < nodeCount[i]; at++) {
      int j = nodes[i][at];
      if (weight[j] > 0 && seen[j] != stamp) {
        nodes[i][count++] = j;
        degree += weight[j];
        hash += j;
      }
    }
    nodeCount[i] = count;
    lists.degree[i] = (int) Math.min(lists.degree[i], degree);
    outside[i] = hash;
    return degree > 0;
  }

  /** Nodes with the same links become one. Their hashes are in {@link #outside}. */
  private void mergeTwins(int size) {
    for (int k = 0; k < size; k++) {
      hashes[k] = ((long) outside[clique[k]] << Integer.SIZE) | clique[k];
    }
    Arrays.sort(hashes, 0, size);
    for (int a = 0; a < size; a++) {
      int i = (int) hashes[a];
      for (int b = a + 1;
          weight[i] > 0 && b < size && outside[(int) hashes[b]] == outside[i];
          b++) {
        int j = (int) hashes[b];
        if (weight[j] > 0
            && isSame(elements, elementCount, i, j)
            && isSame(nodes, nodeCount, i, j)) {
          weight[i] += weight[j];
          chain(i, j);
        }
      }
    }
  }

  private boolean isSame(int[][] links, int[] count, int i, int j) {
    if (count[i] != count[j]) {
      return false;
    }
    stamp++;
    for (int at = 0; at < count[i]; at++) {
      seen[links[i][at]] = stamp;
    }
    for (int at = 0; at < count[j]; at++) {
      if (seen[links[j][at]] != stamp) {
        return false;
      }
    }
    return true;
  }

  private void chain(int leader, int i) {
    weight[i] = 0;
    follower[lastFollower[leader]] = i;
    lastFollower[leader] = lastFollower[i];
  }
}
