package dev.gqp.stress;

import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import java.time.Duration;
import java.util.Locale;
import java.util.SplittableRandom;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Solves a banded convex QP and a cone model at a tenth of a size and at the size itself. The
 * argument is the number of variables: 100,000 by default.
 */
public final class ConvexScale {
  /** A model of some size. */
  public enum Family {
    /** Smooths a noisy signal within a corridor, by its second differences. */
    BANDED,
    /** The shortest path through a row of gates, as a sum of norms. */
    CONES;

    public ExpressionsBasedModel draw(int variables) {
      SplittableRandom random = new SplittableRandom(1);
      return this == BANDED ? banded(variables, random) : path(variables / 3, random);
    }
  }

  private ConvexScale() {}

  public static void main(String[] arguments) {
    int size = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
    System.out.println("family  variables  seconds  state     peak MB");
    for (Family family : Family.values()) {
      // The first two solves warm the JVM up.
      for (int variables : new int[] {size / 10, size / 10, size / 10, size}) {
        ExpressionsBasedModel model = family.draw(variables);
        Memory.liveHeap();
        Memory.resetPeakHeap();
        Report report =
            SolverGQP.solve(
                model,
                Optimisation.Sense.MIN,
                Settings.DEFAULT.withThreads(1).withTimeLimit(Duration.ofMinutes(1)));
        System.out.printf(
            Locale.ROOT,
            "%-7s %9d %8.2f  %-9s %7.0f%n",
            family,
            model.countVariables(),
            report.time().toMillis() / 1e3,
            report.state(),
            Memory.peakHeap());
      }
    }
  }

  private static ExpressionsBasedModel banded(int n, SplittableRandom random) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression cost = model.addExpression("cost").weight(1);
    double[] stencil = {1, -2, 1};
    for (int j = 0; j < n; j++) {
      Variable x = j % 2 == 0 ? model.addVariable() : model.addVariable().lower(-3).upper(3);
      cost.add(x, x, 1).add(x, random.nextInt(-20, 21));
      for (int k = 0; k < 9 && j >= 2; k++) {
        cost.add(
            model.getVariable(j - k / 3),
            model.getVariable(j - k % 3),
            stencil[k / 3] * stencil[k % 3]);
      }
      if (j % 5 == 4) {
        model.addExpression("rise" + j).set(x, 1).set(model.getVariable(j - 1), -1).upper(0.5);
      }
    }
    return model;
  }

  private static ExpressionsBasedModel path(int gates, SplittableRandom random) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable last = model.addVariable().level(0);
    for (int k = 0; k < gates; k++) {
      int low = random.nextInt(-10, 10);
      Variable height = model.addVariable().lower(low).upper(low + random.nextInt(2, 12));
      Variable rise = model.addVariable();
      Variable length = model.addVariable().lower(0).weight(1);
      model.addExpression("step" + k).set(height, 1).set(last, -1).set(rise, -1).level(0);
      model
          .addExpression("norm" + k)
          .set(rise, rise, 1)
          .set(length, length, -1)
          .upper(-random.nextInt(1, 30));
      last = height;
    }
    return model;
  }
}
