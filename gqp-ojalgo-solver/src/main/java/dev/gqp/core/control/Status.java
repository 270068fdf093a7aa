package dev.gqp.core.control;

/** How a solve ended. The first four are proven. */
public enum Status {
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  /** No point is as good as the cutoff. */
  CUT_OFF,
  /** The supervisor stopped the solve. */
  STOPPED,
  /** The search ended, but double precision or unbounded integers left part of it open. */
  UNDECIDED,
  /** The problem needs dense methods and is beyond their size limit. */
  TOO_LARGE
}
