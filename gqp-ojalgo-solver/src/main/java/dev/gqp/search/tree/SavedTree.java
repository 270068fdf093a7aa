package dev.gqp.search.tree;

import dev.gqp.node.Node;
import java.util.List;

/**
 * A tree, or a share of one, as a value. Its open nodes and its leaves cover all that it was given.
 *
 * @param kind the name of its bound. The nodes are valid under any other
 * @param leafBound the least bound of what is closed
 */
public record SavedTree(
    String kind, long work, List<Tree.Milestone> milestones, double leafBound, List<Node> open) {
  public double bound() {
    return open.stream().mapToDouble(Node::bound).reduce(leafBound, Math::min);
  }
}
