package dev.gqp.benchmark;

import dev.gqp.ojalgo.SolverGQP;
import java.util.Locale;
import java.util.Random;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * The median time to solve a new indefinite model of five variables in a warm JVM, with default
 * settings, beside ojAlgo's local solve. The argument is the number of models of each shape.
 */
public final class WarmSolve {
  private static final int VARIABLES = 5;

  /** ojAlgo's active-set solver can cycle without end on an indefinite model. */
  private static final int BUILT_IN_ITERATIONS = 1000;

  private WarmSolve() {}

  public static void main(String[] arguments) {
    int models = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000;
    Optimisation.Environment stock = Optimisation.newEnvironment();
    Optimisation.Environment plugged = Optimisation.newEnvironment();
    plugged.addIntegration(SolverGQP.INTEGRATION);
    System.out.println("rows   solve() µs   minimise() µs   built-in µs   not proven");
    for (int rows : new int[] {0, 1, 3}) {
      Samples direct = new Samples();
      Samples registered = new Samples();
      Samples builtIn = new Samples();
      int[] unproven = {0};
      for (int seed = 0; seed < models; seed++) {
        ExpressionsBasedModel model = model(plugged, rows, seed);
        direct.time(
            () ->
                unproven[0] +=
                    SolverGQP.solve(model, Optimisation.Sense.MIN).state().isOptimal() ? 0 : 1);
        registered.time(model::minimise);
        ExpressionsBasedModel unplugged = model(stock, rows, seed);
        unplugged.options.iterations_abort = BUILT_IN_ITERATIONS;
        builtIn.time(unplugged::minimise);
      }
      System.out.printf(
          Locale.ROOT,
          "%4d %12.1f %15.1f %13.1f %12d%n",
          rows,
          direct.medianMicros(),
          registered.medianMicros(),
          builtIn.medianMicros(),
          unproven[0]);
    }
  }

  private static ExpressionsBasedModel model(
      Optimisation.Environment environment, int rows, int seed) {
    Random random = new Random(seed);
    ExpressionsBasedModel model = environment.newModel();
    Expression form = model.addExpression("form").weight(1);
    for (int i = 0; i < VARIABLES; i++) {
      model.addVariable().lower(0).upper(1).weight(random.nextGaussian());
      for (int j = 0; j <= i; j++) {
        form.set(j, i, random.nextGaussian());
      }
    }
    for (int i = 0; i < rows; i++) {
      Expression row = model.addExpression().upper(1);
      for (int j = 0; j < VARIABLES; j++) {
        row.set(j, random.nextDouble());
      }
    }
    return model;
  }
}
