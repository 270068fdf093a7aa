package dev.gqp.ojalgo;

/** Why a solve ended. */
// Users switch over these, so a further constant would break their builds.
public enum Termination {
  /** The state is OPTIMAL, INFEASIBLE or UNBOUNDED, with proof. */
  PROVEN,
  /** The settings' time limit, {@code time_abort} or {@code time_suffice} was reached. */
  TIME_LIMIT,
  /** The count of faces reached {@code iterations_abort} or {@code iterations_suffice}. */
  ITERATION_LIMIT,
  /** The calling thread was interrupted. Its interrupt flag is still set. */
  INTERRUPTED,
  /**
   * {@link Listener#shouldStop()} returned true, or the settings' target or cutoff ended the solve.
   */
  LISTENER,
  /** Double precision, or integers without bounds, left the question open. */
  UNDECIDED,
  /**
   * The model is beyond the size limit that {@link Report#message()} states, or the heap is full.
   */
  TOO_LARGE
}
