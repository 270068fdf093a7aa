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

  /** The nodes whose degree is above zero. */
  private int count;

  DegreeLists(int nodes) {
    degree = new int[nodes];
    head = new int[nodes + 1];
    Arrays.fill(head, -1);
    next = new int[nodes];
    previous = new int[nodes];
  }

  void add(int node, int value) {
    count += value > 0 ? 1 : 0;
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
    count -= degree[node] > 0 ? 1 : 0;
    if (previous[node] < 0) {
      head[degree[node]] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
  }

  void move(int node, int value) {
    if (degree[node] != value) {
      remove(node);
      add(node, value);
    }
  }

  void clear() {
    Arrays.fill(head, -1);
    lowest = 0;
    count = 0;
  }

  /** A node of least degree above zero, or −1. */
  int leastPositive() {
    for (int value = 1; count > 0; value++) {
      if (head[value] >= 0) {
        return head[value];
      }
    }
    return -1;
  }

  /** The next node of the same degree, or −1. */
  int after(int node) {
    return next[node];
  }

  /** A node of least degree. There must be one. */
  int least() {
    while (head[lowest] < 0) {
      lowest++;
    }
    return head[lowest];
  }
}
