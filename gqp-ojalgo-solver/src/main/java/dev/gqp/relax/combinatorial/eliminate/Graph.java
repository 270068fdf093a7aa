package dev.gqp.relax.combinatorial.eliminate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Joins the binaries that share a term.
 *
 * @param variables in rising order
 * @param room the bytes that the tables in use may take at any one time
 */
record Graph(int[] variables, BitSet[] neighbours, long room) {
  static Graph of(int[] variables, List<int[]> scopes, int n, long room) {
    BitSet[] neighbours = new BitSet[n];
    Arrays.setAll(neighbours, j -> new BitSet());
    for (int[] scope : scopes) {
      for (int j : scope) {
        IntStream.of(scope).filter(k -> k != j).forEach(neighbours[j]::set);
      }
    }
    return new Graph(variables, neighbours, room);
  }

  boolean has(int variable) {
    return Arrays.binarySearch(variables, variable) >= 0;
  }

  /** What is left once some variables are fixed. */
  Graph without(IntPredicate isFixed) {
    BitSet fixed = new BitSet();
    IntStream.of(variables).filter(isFixed).forEach(fixed::set);
    BitSet[] left = new BitSet[neighbours.length];
    for (int j = 0; j < left.length; j++) {
      left[j] = fixed.get(j) ? new BitSet() : (BitSet) neighbours[j].clone();
      left[j].andNot(fixed);
    }
    return new Graph(IntStream.of(variables).filter(j -> !fixed.get(j)).toArray(), left, room);
  }
}
