package dev.gqp.ojalgo;

/**
 * Follows a solve and may stop it. Calls come from any of the solve's threads, but those of one
 * solve never overlap. They hold up the search, so they should be quick. An exception ends the
 * solve, and reaches its caller once its threads and native memory are released.
 */
public interface Listener {

  /**
   * Called up to twenty times a second while the search runs.
   *
   * @param progress the state of the search
   */
  default void onProgress(Progress progress) {}

  /**
   * Called with each feasible point that is better than all before it.
   *
   * @param progress the state of the search, with this point's objective value
   * @param point the listener's own copy, by variable index and not yet rounded
   */
  default void onIncumbent(Progress progress, double[] point) {}

  /**
   * Called last, on the thread that started the solve.
   *
   * @param report the result
   */
  default void onFinish(Report report) {}

  /**
   * Polled very often.
   *
   * @return true to end the solve with the best point and bound so far
   */
  default boolean shouldStop() {
    return false;
  }
}
