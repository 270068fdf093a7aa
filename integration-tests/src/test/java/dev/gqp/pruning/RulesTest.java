package dev.gqp.pruning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Rounding;
import dev.gqp.generator.Trait;
import dev.gqp.node.Decisions;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.face.Blockers;
import dev.gqp.node.face.CurvatureRule;
import dev.gqp.node.face.Face;
import dev.gqp.node.face.MultiplierRule;
import dev.gqp.node.face.PrincipalPivoting;
import dev.gqp.node.face.Rules;
import dev.gqp.node.face.Shape;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.node.propagate.RangeTightening;
import dev.gqp.presolve.Block;
import dev.gqp.presolve.Presolve;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No rule may lose an isolated minimiser, in any node that holds it. */
class RulesTest {
  private static final List<Trait> TRAITS =
      List.of(
          Trait.BOX,
          Trait.SIMPLEX,
          Trait.GENERAL,
          Trait.CONCAVE,
          Trait.TRANSPORT,
          Trait.DEGENERATE,
          Trait.TIES,
          Trait.OPEN,
          Trait.BINARY,
          Trait.MIXED);
  private static final int SEEDS = 25;
  private static final int NODES = 6;
  private static final int LEAST_FIRINGS = 50;

  @Test
  void propagation() {
    assertKeepsMinimisers(
        (c, region) -> new Propagation(c.problem(), c.columns(), c.effort()).apply(region));
  }

  @Test
  void rangeTightening() {
    assertKeepsMinimisers(
        (c, region) -> {
          try (LinearSolver solver = LinearSolver.of(c.problem().matrix(), c.effort())) {
            RangeTightening.apply(region, j -> true, Integer.MAX_VALUE, solver, c.effort());
          }
        });
  }

  @Test
  void multipliers() {
    assertKeepsMinimisers(
        (c, region) -> new MultiplierRule(c.problem(), c.columns(), c.effort()).apply(region));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void curvature(boolean keepTies) {
    assertKeepsMinimisers(
        (c, region) -> new CurvatureRule(c.problem(), keepTies, c.effort()).apply(region));
  }

  @Test
  void aNodeGetsTheMultiplierRuleOnTopOfTheOthers() {
    AtomicInteger gains = new AtomicInteger();
    forEachNode(
        (c, region, minimiser) -> {
          Region others = region.copy();
          Propagation propagation = new Propagation(c.problem(), c.columns(), c.effort());
          propagation.apply(others);
          new CurvatureRule(c.problem(), false, c.effort()).apply(others);
          propagation.apply(others);
          new Rules(c.problem(), c.columns(), false, c.effort()).apply(region, true);
          assertTrue(c.holds(region, minimiser), c.name());
          gains.addAndGet(fixedVariables(c, region) > fixedVariables(c, others) ? 1 : 0);
        });
    assertTrue(gains.get() >= LEAST_FIRINGS, gains + " gains");
  }

  private static long fixedVariables(Case c, Region region) {
    return IntStream.range(0, c.problem().variables()).filter(region::isFixed).count();
  }

  @Test
  void directionBranchingPutsAMinimiserInExactlyOneChild() {
    AtomicInteger firings = new AtomicInteger();
    forEachNode(
        (c, region, minimiser) -> {
          Face face = Face.of(region, false, c.effort());
          if (PrincipalPivoting.shapeOf(face, c.effort()) instanceof Shape.Nonconvex down) {
            double[] direction = Blockers.sparsest(region, face, down.direction(), c.effort());
            long holders =
                Decisions.facets(Blockers.of(region, direction)).stream()
                    .map(decision -> new Node(region, decision, 0, 1, null).region())
                    .filter(child -> c.holds(child, minimiser))
                    .count();
            assertEquals(1, holders, c.name());
            firings.incrementAndGet();
          }
        });
    assertTrue(firings.get() >= LEAST_FIRINGS, firings + " firings");
  }

  @Test
  void theMinimaOfIndependentBlocksAddUp() {
    AtomicInteger splits = new AtomicInteger();
    Case.forEach(
        List.of(Trait.BLOCKS),
        4 * SEEDS,
        c -> {
          ExactProblem reduced =
              Presolve.none(c.exact(), Set.of()).then(Presolve.OF_LIMITS, c.effort()).reduced();
          List<Block> blocks = Block.split(reduced);
          double sum =
              blocks.stream()
                  .mapToDouble(block -> Case.solve(Rounding.of(block.problem()).problem()).value())
                  .sum();
          assertEquals(
              c.truth().value(),
              reduced.objective().constant().toDouble() + sum,
              Case.CLOSE,
              c.name());
          splits.addAndGet(blocks.size() > 1 ? 1 : 0);
        });
    assertTrue(splits.get() >= LEAST_FIRINGS, splits + " splits");
  }

  private interface NodeCheck {
    void accept(Case c, Region region, double[] minimiser);
  }

  private static void assertKeepsMinimisers(BiConsumer<Case, Region> rule) {
    AtomicInteger firings = new AtomicInteger();
    forEachNode(
        (c, region, minimiser) -> {
          int edits = region.edits();
          rule.accept(c, region);
          assertTrue(c.holds(region, minimiser), c.name());
          firings.addAndGet(region.edits() > edits ? 1 : 0);
        });
    assertTrue(firings.get() >= LEAST_FIRINGS, firings + " firings");
  }

  /** Nodes on the way from the root to each minimiser: some facets are decided as it has them. */
  private static void forEachNode(NodeCheck check) {
    Case.forEach(
        TRAITS,
        SEEDS,
        c -> {
          for (double[] minimiser : c.truth().isolated()) {
            for (int depth = 0; depth < NODES; depth++) {
              Region region = new Region(c.problem());
              for (int facet = 0; facet < 2 * c.problem().coordinates(); facet++) {
                if (region.canTouch(facet) && c.random().nextInt(NODES) < depth) {
                  decide(c, region, facet, minimiser);
                }
              }
              check.accept(c, region, minimiser);
            }
          }
        });
  }

  private static void decide(Case c, Region region, int facet, double[] minimiser) {
    if (c.isTight(facet, minimiser)) {
      region.makeTight(facet);
    } else {
      region.exclude(facet);
    }
  }
}
