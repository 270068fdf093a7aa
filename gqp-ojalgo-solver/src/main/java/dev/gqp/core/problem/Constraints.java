package dev.gqp.core.problem;

import java.util.BitSet;

/**
 * All constraints of one kind that a problem keeps out of its matrix, in the manner of SCIP's
 * constraint handlers. Whatever ignores them sees a relaxation.
 */
public sealed interface Constraints permits Switches, QuadraticRows {

  /** For each variable, the constraints of this kind that it is in. */
  SparseMatrix columns();

  default boolean hasVariable(int variable) {
    return variable < columns().rows() && columns().entries(variable) > 0;
  }

  /** Checks a point whose integers are whole. */
  boolean holdAt(Problem problem, double[] x);

  /**
   * Narrows the ranges, and returns the work done.
   *
   * @param moved the variables whose ranges have changed
   * @param rows the rows of the matrix that have such a variable, or a changed range
   */
  long propagate(Ranges ranges, BitSet moved, BitSet rows);

  /** The problem with linear rows that agree with these constraints at x, in their place. */
  Problem linearise(Problem problem, double[] x);

  /** The same in other numbers, which keep the order and leave out none of their variables. */
  Constraints renumbered(int[] newVariable, int variables);

  /** The same with each coordinate, and then each quadratic row, divided by its unit. */
  Constraints scaled(double[] unit, int variables);

  /** A variable to branch on, or −1: once all are fixed, the matrix says all there is to say. */
  default int openVariable(Ranges ranges) {
    for (int j = 0; j < columns().rows(); j++) {
      if (columns().entries(j) > 0 && !ranges.isFixed(j)) {
        return j;
      }
    }
    return -1;
  }
}
