package dev.gqp.search.tree;

import dev.gqp.node.Division;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.Resumable;
import dev.gqp.node.WarmStart;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What became of a node.
 *
 * @param leafBound the bound on the part that no child covers. The search's own bound never rises
 *     above it, so a node that is given up can never pass for one that is solved
 */
public record Expansion(List<Node> children, double leafBound) {
  public static final Expansion EMPTY = leaf(Double.POSITIVE_INFINITY);

  public static Expansion leaf(double bound) {
    return new Expansion(List.of(), bound);
  }

  /** The node itself, to be taken up again. */
  public static Expansion again(Node node, Region region, WarmStart warm) {
    Node same = new Node(region, unchanged -> {}, node.bound(), node.depth(), warm);
    return new Expansion(List.of(same), Double.POSITIVE_INFINITY);
  }

  /**
   * A node whose bound has paused: its parts if it can be divided, or else itself again. A list of
   * all optima needs more than the parts keep.
   */
  public static Expansion paused(Node node, Region region, WarmStart warm, SearchState state) {
    Division division =
        warm instanceof Resumable rest && state.optima() == null
            ? rest.divide(state.cutoff())
            : null;
    if (division == null) {
      return again(node, region, warm);
    }
    List<Node> children = new ArrayList<>();
    for (Division.Part part : division.parts()) {
      double bound = Math.max(node.bound(), part.bound());
      children.add(new Node(region, part.decision(), bound, node.depth() + 1, part.warm()));
    }
    return new Expansion(children, Math.max(node.bound(), division.closed()));
  }

  /** The children of a node, whose region must not be written afterwards. */
  public static Expansion branch(
      Node node, Region region, List<Consumer<Region>> decisions, @Nullable WarmStart warm) {
    List<Node> children = new ArrayList<>(decisions.size());
    for (Consumer<Region> decision : decisions) {
      children.add(new Node(region, decision, node.bound(), node.depth() + 1, warm));
    }
    return new Expansion(children, Double.POSITIVE_INFINITY);
  }
}
