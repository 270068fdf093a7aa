package dev.gqp.ortools;

/** How a solve of an {@link LpSession} ended. */
public enum LpStatus {
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  /** The caller asked to stop. */
  STOPPED,
  /** The solver gave up. Nothing follows about the program. */
  FAILED
}
