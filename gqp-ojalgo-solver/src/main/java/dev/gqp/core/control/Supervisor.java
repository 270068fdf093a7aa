package dev.gqp.core.control;

/**
 * Watches a solve and may stop it. Calls come from any search thread; the two reports never
 * overlap. An exception ends the solve and reaches its caller once all threads and sessions are
 * closed.
 */
public interface Supervisor {

  /** Polled often and concurrently, so it must be cheap. The first true is final. */
  boolean shouldStop(long faces, boolean hasPoint);

  /** The time until it will stop the solve, for native code that cannot always poll. */
  default double secondsLeft() {
    return Double.POSITIVE_INFINITY;
  }

  /** A better feasible point, in the variables of the problem as given. */
  default void onIncumbent(double[] point, double objective, double bound, Counts counts) {}

  /** Called up to twenty times a second. The objective is +∞ while there is no point. */
  default void onProgress(double objective, double bound, Counts counts) {}

  /** Asked after a factorisation; true discards it as broken down. It lets tests inject faults. */
  default boolean rejectsFactorisation() {
    return false;
  }

  /**
   * Asked where a technique applies; true leaves it out. It lets a benchmark see what each earns.
   */
  default boolean omits(String technique) {
    return false;
  }

  /**
   * A search that asks for one method comes to its trees. Unless the method suits, the automatic
   * choice runs instead. It lets a test see that the method it forces is the one it tests.
   */
  default void onForced(String method, boolean suits) {}
}
