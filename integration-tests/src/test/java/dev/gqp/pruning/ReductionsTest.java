package dev.gqp.pruning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.Feasibility;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;
import dev.gqp.generator.Trait;
import dev.gqp.node.Region;
import dev.gqp.oracle.Truth;
import dev.gqp.presolve.Presolve;
import dev.gqp.presolve.Reduction;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.explore.CutoffRanges;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.tree.Subsolver;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A reduction must keep the minimum, and carry minimisers both ways. */
class ReductionsTest {
  private static final List<Trait> TRAITS =
      List.of(
          Trait.CUT,
          Trait.CHOICE,
          Trait.PARTITION,
          Trait.CONFLICT,
          Trait.ORDER,
          Trait.KNAPSACK,
          Trait.ON_OFF,
          Trait.PRICING,
          Trait.INTEGER);
  private static final int SEEDS = 20;
  private static final int LEAST_FIRINGS = 4;

  @Test
  void everyReductionOfIntegersKeepsTheMinimum() {
    int[] firings = new int[Presolve.OF_INTEGERS.size()];
    Case.forEach(
        TRAITS,
        SEEDS,
        c -> {
          Presolve limits = Presolve.none(c.exact(), Set.of()).then(Presolve.OF_LIMITS, c.effort());
          ExactProblem problem = limits.reduced();
          double[] minimiser = limits.postsolve().reduce(c.truth().landmark());
          for (int k = 0; k < firings.length && problem.variables() > 0; k++) {
            Reduction.Reduced step = Presolve.OF_INTEGERS.get(k).apply(problem, c.effort());
            if (step != null) {
              firings[k]++;
              String name = c.name() + " " + Presolve.OF_INTEGERS.get(k).getClass().getSimpleName();
              minimiser = step.transform().reduce(minimiser);
              assertMinimiser(c, step.problem(), minimiser, name);
              Truth reduced = Case.solve(Rounding.of(step.problem()).problem());
              assertEquals(c.truth().value(), reduced.value(), Case.CLOSE, name);
              assertMinimiser(c, problem, step.transform().restore(reduced.landmark()), name);
              problem = step.problem();
            }
          }
        });
    assertTrue(
        IntStream.of(firings).allMatch(count -> count >= LEAST_FIRINGS), Arrays.toString(firings));
  }

  @Test
  void rangesFromTheCutoffKeepEveryMinimiser() {
    AtomicInteger closed = new AtomicInteger();
    Subsolver oracle =
        new Subsolver() {
          @Override
          public Relaxation bound(Problem problem, GapTarget target, long budget, Effort effort) {
            return new Relaxation.Proven(Case.solve(problem).value() - Case.CLOSE);
          }

          @Override
          public double[] improve(Problem problem, double[] start, long budget, Effort effort) {
            return Case.solve(problem).landmark();
          }
        };
    Case.forEach(
        List.of(Trait.COPOSITIVE, Trait.OPEN, Trait.LINEAR_COMPLEMENTARITY),
        3 * SEEDS,
        c -> {
          Region region = c.root();
          CutoffRanges.apply(region, c.truth().value() + Case.CLOSE, oracle, c.effort());
          c.truth()
              .isolated()
              .forEach(minimiser -> assertTrue(c.holds(region, minimiser), c.name()));
          closed.addAndGet(
              region.boundsQuadraticVariables() && !c.root().boundsQuadraticVariables() ? 1 : 0);
        });
    assertTrue(closed.get() >= LEAST_FIRINGS, closed + " regions were closed");
  }

  private static void assertMinimiser(Case c, ExactProblem problem, double[] point, String name) {
    assertTrue(Feasibility.holds(problem, point), name);
    assertEquals(c.truth().value(), problem.objective().valueAt(point), Case.CLOSE, name);
  }
}
