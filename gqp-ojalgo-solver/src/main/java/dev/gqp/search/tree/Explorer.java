package dev.gqp.search.tree;

import dev.gqp.node.Node;

/** Solves nodes or divides them, on one thread. */
public interface Explorer extends AutoCloseable {

  /** Passes bounds on the node to {@code proved} as they arrive, in case it is stopped. */
  Expansion expand(Node node, Headway proved);

  @Override
  void close();
}
