package dev.gqp.core.sparse;

import java.util.Arrays;

/** Nodes in doubly linked lists, one for each degree. */
final class DegreeLists {
  /** A node's entry may change while it is in no list. */
  final int[] degree;

  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private int lowest;

  DegreeLists(int nodes) {
    degree = new int[nodes];
    head = new int[nodes + 1];
    Arrays.fill(head, -1);
    next = new int[nodes];
    previous = new int[nodes];
  }

  void add(int node, int value) {
    degree[node] = value;
    next[node] = head[value];
    previous[node] = -1;
    if (head[value] >= 0) {
      previous[head[value]] = node;
    }
    head[value] = node;
    lowest = Math.min(lowest, value);
  }

  void remove(int node) {
    if (previous[node] < 0) {
      head[degree[node]] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
  }

  /** A node of least degree. There must be one. */
  int least() {
    while (head[lowest] < 0) {
      lowest++;
    }
    return head[lowest];
  }
}
