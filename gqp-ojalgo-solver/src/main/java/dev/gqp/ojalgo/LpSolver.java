package dev.gqp.ojalgo;

/** Which external solver a solve gave its linear programs to. */
public enum LpSolver {
  /** None was needed, and no native code was loaded for this solve. */
  NONE,
  /** GLOP, from OR-Tools. */
  GLOP,
  /** ojAlgo's own, because the native libraries of OR-Tools could not be loaded. */
  OJALGO
}
