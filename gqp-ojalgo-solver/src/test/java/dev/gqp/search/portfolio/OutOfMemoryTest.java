package dev.gqp.search.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.session.LpSessions;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Run;
import dev.gqp.core.control.Slots;
import dev.gqp.core.control.Supervisor;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.tree.Dive;
import dev.gqp.search.tree.SavedTree;
import dev.gqp.search.tree.SearchState;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Memory runs out while nodes change hands. Each node is known by its depth. */
class OutOfMemoryTest {
  private final OutOfMemoryError error = new OutOfMemoryError("injected");
  private final Problem problem =
      Problem.ofLinearRows(
          new SparseMatrix.Builder().build(1, 1),
          new double[] {1},
          0,
          new SparseMatrix.Builder().build(0, 1),
          new double[1],
          new double[] {1},
          new boolean[1]);

  /** A frontier asks for a node's size whenever one comes or goes. */
  private int sizesLeft = Integer.MAX_VALUE;

  private final WarmStart failing =
      () -> {
        if (sizesLeft-- == 0) {
          throw error;
        }
        return 0;
      };

  private SearchState state(Supervisor supervisor) {
    return new SearchState(
        new Region(problem),
        problem.matrix().transpose(),
        new Incumbent(problem, point -> true, () -> {}),
        new GapTarget(0, 0, 0, 1),
        null,
        new AtomicInteger(),
        new NestedSearch(),
        () -> Double.NEGATIVE_INFINITY,
        new Run(supervisor, new LpSessions()));
  }

  private Forest forest(SearchState state) {
    List<Node> nodes =
        IntStream.rangeClosed(1, 4)
            .mapToObj(k -> new Node(state.root(), region -> {}, -k, k, failing))
            .toList();
    return new Forest(
        state, new SavedTree("CONVEX_BOUND", 1, List.of(), Double.POSITIVE_INFINITY, nodes));
  }

  private static void assertNothingLost(Forest forest) {
    assertEquals(-4, forest.bound());
    assertEquals(
        Set.of(1, 2, 3, 4),
        forest.saved().get(0).open().stream().map(Node::depth).collect(Collectors.toSet()));
  }

  @Test
  void noNodeIsLostBetweenTheFrontierAndADive() {
    SearchState state = state((faces, hasPoint) -> false);
    for (int step = 0; step < 11; step++) {
      Forest forest = forest(state);
      sizesLeft = step;
      assertThrows(
          OutOfMemoryError.class,
          () -> {
            Dive own = forest.next();
            Dive task = forest.nextTask(open -> new Portion(3, 1));
            forest.finish(task, 1);
            forest.finish(own, 1);
          });
      assertNothingLost(forest);
    }
  }

  @Test
  void aFailedDiveKeepsItsNodeFromOtherThreads() {
    SearchState state =
        state(
            (faces, hasPoint) -> {
              throw error;
            });
    Forest forest = forest(state);
    assertSame(error, failureOf(state, forest, Processors.ONE));
    assertNothingLost(forest);
    assertEquals(1, forest.work(), "the dive was not finished");
    assertTrue(forest.isOver());
  }

  @Test
  void aThreadThatFailsAtItsStartLeavesNoneWaiting() {
    SearchState state = state((faces, hasPoint) -> false);
    Forest forest = forest(state);
    Remote remote =
        new Remote() {
          @Override
          public Slots slots() {
            return Slots.NONE;
          }

          @Override
          public long soloWork() {
            return 0;
          }

          @Override
          public void serve(SearchState served, Forest own, Runnable onProgress) {
            throw error;
          }
        };
    assertSame(error, failureOf(state, forest, new Processors(1, remote)));
    assertNothingLost(forest);
  }

  private static Error failureOf(SearchState state, Forest forest, Processors processors) {
    SearchTeam team =
        new SearchTeam(
            state,
            Method.PLAIN,
            processors,
            forest.work(),
            () -> {},
            new Effort(state.run(), () -> false));
    return assertThrows(
        Error.class,
        () -> {
          try {
            team.search(forest);
          } finally {
            team.close();
          }
        });
  }
}
