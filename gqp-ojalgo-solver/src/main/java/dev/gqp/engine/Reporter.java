package dev.gqp.engine;

import dev.gqp.core.control.Run;
import dev.gqp.core.control.Supervisor;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells the supervisor of better points and of progress. A pass may solve a wider problem than the
 * one that was asked, so it is told which points count; the first other one ends the pass.
 */
final class Reporter {
  private static final long INTERVAL_NANOS = 50_000_000;

  private final Supervisor supervisor;
  private final Run run;
  private volatile long lastReport = System.nanoTime();
  private Predicate<double[]> counts = point -> true;
  private volatile boolean refused;
  private Function<double[], double @Nullable []> restore = point -> point;
  private double bestObjective = Double.POSITIVE_INFINITY;
  private double @Nullable [] best;

  Reporter(Supervisor supervisor, Run run) {
    this.supervisor = supervisor;
    this.run = run;
  }

  /** For a pass that only asks whether there is any point. */
  static Reporter silent(Run run) {
    Reporter reporter = new Reporter((faces, hasPoint) -> false, run);
    reporter.countOnly(point -> false);
    return reporter;
  }

  synchronized void countOnly(Predicate<double[]> points) {
    counts = points;
    refused = false;
  }

  /** Sets the way from the points of a pass to those of the problem; null stands for none. */
  synchronized void restoreBy(Function<double[], double @Nullable []> way) {
    restore = way;
  }

  boolean hasRefused() {
    return refused;
  }

  /** The last point that was reported. */
  synchronized double @Nullable [] best() {
    return best;
  }

  synchronized void incumbent(double[] found, double objective, DoubleSupplier bound) {
    refused |= !counts.test(found);
    double[] point = restore.apply(found);
    if (!refused && point != null && objective < bestObjective) {
      bestObjective = objective;
      best = point;
      run.foundPoint();
      supervisor.onIncumbent(
          point, objective, Math.min(bound.getAsDouble(), objective), run.counts());
    }
  }

  void progress(DoubleSupplier bound) {
    if (System.nanoTime() - lastReport > INTERVAL_NANOS) {
      synchronized (this) {
        lastReport = System.nanoTime();
        supervisor.onProgress(bestObjective, bound.getAsDouble(), run.counts());
      }
    }
  }
}
