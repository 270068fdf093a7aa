package dev.gqp.search.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrontierTest {
  private static final SparseMatrix NONE = new SparseMatrix.Builder().build(0, 0);
  private static final Region REGION =
      new Region(
          Problem.ofLinearRows(
              NONE, new double[0], 0, NONE, new double[0], new double[0], new boolean[0]));
  private static final long NODE_BYTES = Node.root(REGION, 0).bytes();

  @Test
  void theLowestBoundGoesFirstWhileMemoryLasts() {
    assertEquals(List.of(1.0, 2.0, 3.0, 4.0, 5.0), drained(10 * NODE_BYTES, 3, 2, 5, 1, 4));
  }

  @Test
  void theNewestGoesFirstBeyondIt() {
    assertEquals(List.of(4.0, 1.0, 5.0, 2.0, 3.0), drained(NODE_BYTES, 3, 2, 5, 1, 4));
  }

  /** Best-first search of this binary tree would hold all its 4,096 leaves at once. */
  @Test
  void openNodesExceedTheirMemoryByNoMoreThanOnePath() {
    int depth = 12;
    int budget = 20;
    Frontier frontier = new Frontier(budget * NODE_BYTES);
    frontier.add(Node.root(REGION, 0));
    int open = 1;
    int leaves = 0;
    while (!frontier.isEmpty()) {
      double level = frontier.remove().bound();
      if (level < depth) {
        frontier.add(Node.root(REGION, level + 1));
        frontier.add(Node.root(REGION, level + 1));
        open++;
      } else {
        leaves++;
        open--;
      }
      assertTrue(open <= budget + depth + 1, open + " open nodes");
    }
    assertEquals(1 << depth, leaves);
  }

  private static List<Double> drained(long memory, double... bounds) {
    Frontier frontier = new Frontier(memory);
    Arrays.stream(bounds).forEach(bound -> frontier.add(Node.root(REGION, bound)));
    assertEquals(Arrays.stream(bounds).min().orElseThrow(), frontier.bound());
    List<Double> order = new ArrayList<>();
    while (!frontier.isEmpty()) {
      order.add(frontier.remove().bound());
    }
    return order;
  }
}
