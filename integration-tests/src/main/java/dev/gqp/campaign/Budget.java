package dev.gqp.campaign;

import dev.gqp.ojalgo.Listener;
import dev.gqp.ojalgo.Progress;
import dev.gqp.ojalgo.Report;
import dev.gqp.ojalgo.Settings;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A limit on the work of one solve, so that a busy machine reaches the same verdict as an idle one.
 * It is given as a nominal time, about what the work takes on an idle machine, and counted in
 * polls: the solver polls at each node, around each LP, and after a fixed amount of arithmetic.
 */
public final class Budget {

  private static final Duration POLL = Duration.ofNanos(400_000);
  private static final Duration NODE = Duration.ofMillis(1);

  // The clock only guards against a solve that hardly polls.
  private static final Duration LEAST_GUARD = Duration.ofMinutes(2);
  private static final int SLOWDOWN = 10;

  private final long mostPolls;
  private final long deadline;
  private final AtomicLong polls = new AtomicLong();

  public Budget(Duration nominal) {
    mostPolls = nominal.dividedBy(POLL);
    deadline = System.nanoTime() + guard(nominal).toNanos();
  }

  /** The same limit where only nodes can be counted. */
  static int nodes(Duration nominal) {
    return (int) Math.min(Integer.MAX_VALUE, 1 + nominal.dividedBy(NODE));
  }

  /** The real time after which a solve is stopped whatever work it has done. */
  static Duration guard(Duration nominal) {
    return nominal.multipliedBy(SLOWDOWN).plus(LEAST_GUARD);
  }

  /** The settings with this budget, beside their own listener. */
  public Settings limit(Settings settings) {
    Listener own = settings.listener().orElse(new Listener() {});
    return settings.withListener(
        new Listener() {
          @Override
          public void onProgress(Progress progress) {
            own.onProgress(progress);
          }

          @Override
          public void onIncumbent(Progress progress, double[] point) {
            own.onIncumbent(progress, point);
          }

          @Override
          public void onFinish(Report report) {
            own.onFinish(report);
          }

          @Override
          public boolean shouldStop() {
            return own.shouldStop() || poll();
          }
        });
  }

  /** Counts a poll, and says whether to stop. */
  boolean poll() {
    polls.incrementAndGet();
    return isSpent();
  }

  boolean isSpent() {
    return polls.get() > mostPolls || System.nanoTime() - deadline > 0;
  }
}
