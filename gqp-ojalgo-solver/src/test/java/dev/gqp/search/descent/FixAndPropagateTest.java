package dev.gqp.search.descent;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.problem.Checks;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;
import dev.gqp.node.Region;
import dev.gqp.ojalgo.model.Translation;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

class FixAndPropagateTest {
  private final ExpressionsBasedModel model = new ExpressionsBasedModel();

  private Problem problem() {
    return Rounding.of(Translation.of(model, Optimisation.Sense.MIN).exact()).problem();
  }

  private static double[] round(Problem problem, double[] point, long seed) {
    return new FixAndPropagate(problem, problem.matrix().transpose(), Clocks.endless())
        .round(new Region(problem), point, 3, new SplittableRandom(seed));
  }

  @Test
  void roundsAnyPointToAnAssignment() {
    int side = 9;
    IntStream.range(0, side * side).forEach(j -> model.addVariable().binary());
    for (int a = 0; a < side; a++) {
      Expression across = model.addExpression("across" + a).level(1);
      Expression down = model.addExpression("down" + a).level(1);
      for (int b = 0; b < side; b++) {
        across.set(a * side + b, 1);
        down.set(b * side + a, 1);
      }
    }
    Problem problem = problem();
    for (int seed = 0; seed < 20; seed++) {
      double[] rounded =
          round(problem, new SplittableRandom(seed).doubles(side * side).toArray(), seed);
      assertNotNull(Checks.feasiblePoint(problem, rounded), "seed " + seed);
    }
  }

  @Test
  void givesUpOnAnOddCycleOfOpposites() {
    IntStream.range(0, 5).forEach(j -> model.addVariable().binary());
    for (int j = 0; j < 5; j++) {
      model.addExpression("edge" + j).set(j, 1).set((j + 1) % 5, 1).level(1);
    }
    assertNull(round(problem(), new double[] {0.5, 0.5, 0.5, 0.5, 0.5}, 1));
  }
}
