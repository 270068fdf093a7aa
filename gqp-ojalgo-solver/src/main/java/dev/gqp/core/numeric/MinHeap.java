package dev.gqp.core.numeric;

import java.util.Arrays;

/** A binary heap of ints by double keys. Boxing them would dominate a shortest-path search. */
public final class MinHeap {
  private int[] items = new int[64];
  private double[] keys = new double[64];
  private int size;

  public void clear() {
    size = 0;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public double leastKey() {
    return keys[0];
  }

  public void add(int item, double key) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
      keys = Arrays.copyOf(keys, 2 * size);
    }
    int at = size++;
    for (; at > 0 && keys[(at - 1) / 2] > key; at = (at - 1) / 2) {
      move((at - 1) / 2, at);
    }
    items[at] = item;
    keys[at] = key;
  }

  public int remove() {
    int least = items[0];
    int at = 0;
    size--;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= keys[size]) {
        break;
      }
      move(child, at);
      at = child;
    }
    move(size, at);
    return least;
  }

  private void move(int from, int to) {
    items[to] = items[from];
    keys[to] = keys[from];
  }
}
