package dev.gqp.search.tree;

import dev.gqp.node.Node;
import java.util.function.DoubleConsumer;

/** Solves nodes or divides them, on one thread. */
public interface Explorer extends AutoCloseable {

  /** Passes bounds on the node to {@code proved} as they arrive, in case it is stopped. */
  Expansion expand(Node node, DoubleConsumer proved);

  @Override
  void close();
}
