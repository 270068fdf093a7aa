package dev.gqp.search.tree;

import dev.gqp.node.WarmStart;
import java.util.function.DoubleConsumer;

/** Takes the bounds on a node as they arrive, and what else should outlast a stop. */
public interface Headway extends DoubleConsumer {
  /** The node is to go on from here, should it be stopped or saved before its step ends. */
  default void keep(WarmStart warm) {}
}
