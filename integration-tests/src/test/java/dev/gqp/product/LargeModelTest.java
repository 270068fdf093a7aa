package dev.gqp.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.generator.Trait;
import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.Progress;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Models beyond the dense methods. Stops are counted in polls, so no test depends on the clock. */
class LargeModelTest {
  @Test
  void manyRowsGetAPointAndABoundBeforeAnyLp() {
    ExpressionsBasedModel model = Trait.LOW_RANK.draw(1, 6000).toModel();
    AtomicBoolean found = new AtomicBoolean();
    Listener untilAPoint =
        new Listener() {
          @Override
          public void onIncumbent(Progress progress, double[] point) {
            found.set(true);
          }

          @Override
          public boolean shouldStop() {
            return found.get();
          }
        };

    Report report =
        SolverGQP.solve(
            model,
            Optimisation.Sense.MIN,
            Settings.DEFAULT.withThreads(1).withListener(untilAPoint));

    assertEquals(Optimisation.State.FEASIBLE, report.state());
    assertEquals(0, report.linearPrograms());
    assertTrue(
        model.validate(Optimisation.Result.of(0, report.state(), report.point().orElseThrow())));
    assertTrue(report.gap() > 0 && report.gap() < 0.1, "gap " + report.gap());
  }
}
