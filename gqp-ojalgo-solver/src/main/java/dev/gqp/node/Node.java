package dev.gqp.node;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An open node: an immutable value that any thread can solve. Siblings share their parent's region,
 * which nobody writes again, and differ by a decision.
 *
 * @param bound a lower bound on f at the minimiser sought, if it lies here
 */
public record Node(
    Region parent, Consumer<Region> decision, double bound, int depth, @Nullable WarmStart warm) {

  public static Node root(Region region, double bound) {
    return new Node(region, unchanged -> {}, bound, 0, null);
  }

  /** A fresh copy of the node's region. */
  public Region region() {
    Region region = parent.copy();
    decision.accept(region);
    return region;
  }

  public Node withBound(double raised) {
    return new Node(parent, decision, Math.max(bound, raised), depth, warm);
  }

  public Node withWarm(WarmStart later) {
    return new Node(parent, decision, bound, depth, later);
  }

  /** Roughly the memory that the node keeps alive. */
  public long bytes() {
    return 400 + 16L * parent.lower().length + (warm == null ? 0 : warm.bytes());
  }
}
