package dev.gqp.benchmark;

import dev.gqp.generator.Trait;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import dev.gqp.ojalgo.SolverGQP;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Times one thread beside two, on generated models that are harder than the corpus's. The argument
 * is the number of seeds for each family.
 */
public final class Threads {

  private record Family(Trait trait, int size) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family(Trait.BOX, 150),
          new Family(Trait.BILINEAR, 70),
          new Family(Trait.BINARY, 120),
          new Family(Trait.SIMPLEX, 200));

  private static final Duration WARM_UP = Duration.ofSeconds(3);
  private static final Duration LIMIT = Duration.ofSeconds(60);

  private Threads() {}

  public static void main(String[] arguments) {
    int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 3;
    System.out.println("family        n  seed  1 thread s  2 threads s  speed-up");
    for (Family family : FAMILIES) {
      secondsToProof(family, 0, Settings.DEFAULT.withTimeLimit(WARM_UP));
      for (int seed = 1; seed <= seeds; seed++) {
        Settings limited = Settings.DEFAULT.withTimeLimit(LIMIT);
        double one = secondsToProof(family, seed, limited.withThreads(1));
        double two = secondsToProof(family, seed, limited.withThreads(2));
        System.out.printf(
            Locale.ROOT,
            "%-9s %5d %5d %11.2f %12.2f %9.2f%n",
            family.trait,
            family.size,
            seed,
            one,
            two,
            one / two);
      }
    }
  }

  /** NaN without a proof in time. */
  private static double secondsToProof(Family family, int seed, Settings settings) {
    ExpressionsBasedModel model = family.trait.draw(seed, family.size).toModel();
    long began = System.nanoTime();
    Report report = SolverGQP.solve(model, Optimisation.Sense.MIN, settings);
    return report.state().isOptimal() ? (System.nanoTime() - began) / 1e9 : Double.NaN;
  }
}
