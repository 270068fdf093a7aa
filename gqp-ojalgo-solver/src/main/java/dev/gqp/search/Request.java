package dev.gqp.search;

import dev.gqp.control.Supervisor;
import dev.gqp.ortools.LpSession;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asks of one solve.
 *
 * @param gap the relative gap to prove
 * @param threads the most threads to search with, the caller's included
 * @param maxOptima how many global optima to list, or 0 for no list
 * @param start a point to start from, feasible or not, with NaN where there is no value
 * @param sessions opens an empty LP session; first called when an LP needs one, from any thread
 */
public record Request(
    Method method,
    double gap,
    int threads,
    int maxOptima,
    double @Nullable [] start,
    Supervisor supervisor,
    Supplier<LpSession> sessions) {

  public Request withStart(double @Nullable [] point) {
    return new Request(method, gap, threads, maxOptima, point, supervisor, sessions);
  }

  /** The same without a start or a list of optima. */
  public Request bare() {
    return new Request(method, gap, threads, 0, null, supervisor, sessions);
  }
}
