package dev.gqp.search.portfolio;

import dev.gqp.core.control.Supervisor;
import dev.gqp.ortools.LpSession;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asks of one solve.
 *
 * @param gap the relative gap to prove
 * @param maxOptima how many global optima to list, or 0 for no list
 * @param start a point to start from, feasible or not, with NaN where there is no value
 * @param sessions opens an empty LP session; first called when an LP needs one, from any thread
 */
public record Request(
    Method method,
    double gap,
    Processors processors,
    int maxOptima,
    double @Nullable [] start,
    Supervisor supervisor,
    Supplier<LpSession> sessions,
    Steering steering) {

  public Request(
      Method method,
      double gap,
      int threads,
      int maxOptima,
      double @Nullable [] start,
      Supervisor supervisor,
      Supplier<LpSession> sessions) {
    this(
        method,
        gap,
        new Processors(threads, null),
        maxOptima,
        start,
        supervisor,
        sessions,
        Steering.NONE);
  }

  public Request withStart(double @Nullable [] point) {
    return new Request(method, gap, processors, maxOptima, point, supervisor, sessions, steering);
  }

  /** The same for a question of feasibility alone. */
  public Request bare() {
    Steering lps = new Steering(0, Double.POSITIVE_INFINITY, 0, steering.sessionsOnly());
    return new Request(method, gap, processors, 0, null, supervisor, sessions, lps);
  }

  /** The absolute gap that suffices. A list of optima needs the true minimum. */
  public double absoluteGap() {
    return maxOptima > 0 ? 0 : steering.absoluteGap();
  }
}
