package dev.gqp.search.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Stopped;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Decisions;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.portfolio.NestedSearch;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DiveTest {
  private final WarmStart kept = () -> 0;
  private final Problem problem =
      Problem.ofLinearRows(
          new SparseMatrix.Builder().build(1, 1),
          new double[] {1},
          0,
          new SparseMatrix.Builder().build(0, 1),
          new double[1],
          new double[] {1},
          new boolean[1]);
  private final Region root = new Region(problem);
  private final Tree tree =
      new Tree(
          new SavedTree("", 0, List.of(), Double.POSITIVE_INFINITY, List.of(Node.root(root, -1))),
          0,
          true);

  /** Divides the nodes above a depth, and is stopped in the first below, after keeping a state. */
  private void stopAt(int depth, Runnable beforeStop) {
    Effort effort = Clocks.endless();
    SearchState state =
        new SearchState(
            root,
            problem.matrix().transpose(),
            new Incumbent(problem, point -> true, () -> {}),
            new GapTarget(0, 0, 0, 1),
            null,
            new AtomicInteger(),
            new NestedSearch(),
            () -> Double.NEGATIVE_INFINITY,
            effort.run());
    Explorer explorer =
        new Explorer() {
          @Override
          public Expansion expand(Node node, Headway headway) {
            if (node.depth() < depth) {
              return Expansion.branch(node, root, Decisions.split(root, 0, 0.5, true), null);
            }
            headway.keep(kept);
            beforeStop.run();
            throw new Stopped();
          }

          @Override
          public void close() {}
        };
    Dive dive = tree.begin(0);
    dive.takeNext();
    assertThrows(Stopped.class, () -> dive.run(state, explorer, effort, () -> {}));
    tree.finish(dive, 5);
  }

  @Test
  void aKeptStateIsSavedMeanwhileAndLeavesTheTreeAsDueAsItWas() {
    stopAt(0, () -> assertSame(kept, tree.saved().open().get(0).warm()));
    assertSame(kept, tree.open.next().warm());
    assertEquals(0, tree.work());
  }

  @Test
  void aChildsStateStaysWithTheChild() {
    stopAt(1, () -> assertNull(tree.saved().open().get(0).warm()));
    assertSame(kept, tree.open.remove().warm());
    assertNull(tree.open.remove().warm());
    assertEquals(5, tree.work());
  }
}
