package dev.gqp.benchmark;

import dev.gqp.ojalgo.SolverGQP;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * What a registered plugin adds to built-in solves of convex models: the time of its one routing
 * decision, beside the time of the solve without it. The argument is the seconds for each model.
 */
public final class RoutingOverhead {
  private static final int LEAST_ROUNDS = 4;

  /** The largest built-in solve is very slow. Cutting it short can only overstate our share. */
  private static final long BUILT_IN_MILLIS = 10_000;

  private RoutingOverhead() {}

  public static void main(String[] arguments) {
    double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 10;
    Map<String, Consumer<ExpressionsBasedModel>> models = new LinkedHashMap<>();
    for (int n : new int[] {5, 50, 200}) {
      models.put("dense " + n, model -> dense(model, n));
    }
    for (int n : new int[] {1000, 10_000}) {
      models.put("banded " + n, model -> sparse(model, n, 3));
      models.put("scattered " + n, model -> sparse(model, n, n / 20));
    }
    System.out.println("model              built-in µs    routing µs     added");
    models.forEach((name, builder) -> measure(name, builder, seconds));
  }

  private static void measure(
      String name, Consumer<ExpressionsBasedModel> builder, double seconds) {
    Samples routing = new Samples();
    Samples solving = new Samples();
    long began = System.nanoTime();
    for (int round = 0;
        round < LEAST_ROUNDS || System.nanoTime() - began < seconds * 1e9;
        round++) {
      ExpressionsBasedModel model = Optimisation.newEnvironment().newModel();
      builder.accept(model);
      model.options.time_abort = BUILT_IN_MILLIS;
      routing.time(() -> require(!SolverGQP.INTEGRATION.isCapable(model), name + " was taken"));
      solving.time(() -> require(endsWellOrLate(model), name + " failed"));
    }
    System.out.printf(
        Locale.ROOT,
        "%-16s %13.1f %13.1f %8.2f%%%n",
        name,
        solving.medianMicros(),
        routing.medianMicros(),
        100 * routing.medianMicros() / solving.medianMicros());
  }

  private static boolean endsWellOrLate(ExpressionsBasedModel model) {
    long began = System.currentTimeMillis();
    return model.minimise().getState().isFeasible()
        || System.currentTimeMillis() - began >= BUILT_IN_MILLIS;
  }

  private static void require(boolean holds, String failure) {
    if (!holds) {
      throw new IllegalStateException(failure);
    }
  }

  /** Bounded variables with random costs, and a budget on every hundred of them. */
  private static Expression frame(ExpressionsBasedModel model, int n, Random random) {
    for (int first = 0; first < n; first += 100) {
      Expression budget = model.addExpression().level(1);
      for (int j = first; j < Math.min(n, first + 100); j++) {
        budget.set(model.addVariable().lower(0).upper(1).weight(random.nextGaussian()), 1);
      }
    }
    return model.addExpression("squares").weight(1);
  }

  /** A covariance of three factors and specific risk. */
  private static void dense(ExpressionsBasedModel model, int n) {
    Random random = new Random(n);
    Expression squares = frame(model, n, random);
    double[] loading = random.doubles(3L * n, -1, 1).toArray();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double entry = i == j ? 0.1 : 0;
        for (int factor = 0; factor < 3; factor++) {
          entry += loading[3 * i + factor] * loading[3 * j + factor];
        }
        squares.set(i, j, entry);
      }
    }
  }

  /** A ridge and squares of three variables within a given spread: not diagonally dominant. */
  private static void sparse(ExpressionsBasedModel model, int n, int spread) {
    Random random = new Random(n);
    Expression squares = frame(model, n, random);
    for (int first = 0; first < n; first++) {
      int[] index = random.ints(3, first, Math.min(n, first + spread)).toArray();
      double[] factor = random.doubles(3, -1, 1).toArray();
      squares.add(first, first, 0.1);
      for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
          squares.add(index[a], index[b], factor[a] * factor[b]);
        }
      }
    }
  }
}
