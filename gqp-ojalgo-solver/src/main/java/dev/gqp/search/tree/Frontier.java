package dev.gqp.search.tree;

import dev.gqp.node.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The open nodes of a tree: lowest bound first, and depth first while they exceed their memory. */
public final class Frontier {
  private record Entry(Node node, long arrival) {}

  private static final Comparator<Entry> ORDER =
      (a, b) ->
          a.node.bound() != b.node.bound()
              ? Double.compare(a.node.bound(), b.node.bound())
              : Long.compare(b.arrival, a.arrival);

  private final PriorityQueue<Entry> best = new PriorityQueue<>(ORDER);

  /** A stack. An ArrayDeque that runs out of memory as it grows takes itself for empty. */
  private final List<Node> overflow = new ArrayList<>();

  private final long memory;
  private long bytes;
  private long arrivals;

  public Frontier(long memory) {
    this.memory = memory;
  }

  public boolean isEmpty() {
    return best.isEmpty() && overflow.isEmpty();
  }

  public void add(Node node) {
    if (bytes > memory || !overflow.isEmpty()) {
      overflow.add(node);
    } else {
      best.add(new Entry(node, arrivals++));
    }
    bytes += node.bytes();
  }

  public int size() {
    return best.size() + overflow.size();
  }

  /** The node that {@link #remove} would take. */
  public Node next() {
    return overflow.isEmpty() ? best.element().node : overflow.get(overflow.size() - 1);
  }

  /** A new list of all nodes, in the order of their arrival. */
  public List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(size());
    best.stream()
        .sorted(Comparator.comparingLong(Entry::arrival))
        .forEach(entry -> nodes.add(entry.node));
    nodes.addAll(overflow);
    return nodes;
  }

  public Node remove() {
    Node node = overflow.isEmpty() ? best.remove().node : overflow.remove(overflow.size() - 1);
    bytes -= node.bytes();
    return node;
  }

  /** The least bound of the open nodes. */
  public double bound() {
    double bound = best.isEmpty() ? Double.POSITIVE_INFINITY : best.element().node.bound();
    for (Node node : overflow) {
      bound = Math.min(bound, node.bound());
    }
    return bound;
  }
}
