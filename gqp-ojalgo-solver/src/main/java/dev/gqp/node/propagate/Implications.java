package dev.gqp.node.propagate;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.sparse.Lines;
import dev.gqp.node.Facet;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What each value of each binary does to the other ranges, as far as propagation shows it (probing:
 * Savelsbergh, 1994). Literal 2j says that binary j is at its lower end, and 2j + 1 at its upper
 * one, so a literal is a {@link Facet}. Immutable.
 */
public final class Implications {
  public static final Implications NONE = new Implications(0);

  // The work that probing may take, and its part for each entry of the problem.
  private static final long MOST_WORK = 60_000_000;
  private static final long WORK_PER_ENTRY = 3_000;

  /** A continuous range must lose this share to be recorded. */
  private static final double LEAST_SHARE = 0.05;

  /** For each literal, the facets of other variables that it moves, and where to. */
  private final Lines moves;

  /** For each literal, those that cannot hold beside it, rising. */
  private final int[][] conflicts;

  private Implications(int variables) {
    moves = new Lines(2 * variables);
    conflicts = new int[2 * variables][0];
  }

  /** Also narrows the region to what either value of a binary leaves of it. */
  public static Implications probe(Region region, Effort effort) {
    Problem problem = region.problem();
    SparseMatrix columns = problem.matrix().transpose();
    int[] binaries =
        IntStream.range(0, problem.variables())
            .filter(
                j -> isBinary(region, j) && (columns.entries(j) > 0 || problem.isInConstraints(j)))
            .boxed()
            .sorted(Comparator.comparingInt(j -> -columns.entries(j)))
            .mapToInt(j -> j)
            .toArray();
    if (binaries.length == 0 || !effort.run().uses(Implications.class)) {
      return NONE;
    }
    Implications found = new Implications(problem.variables());
    Propagation propagation = new Propagation(problem, columns, effort);
    long until = effort.spent() + Math.min(MOST_WORK, WORK_PER_ENTRY * problem.size());
    for (int k = 0; k < binaries.length && effort.spent() < until && !region.isEmpty(); k++) {
      if (isBinary(region, binaries[k])) {
        found.tryBoth(region, binaries[k], propagation);
        effort.spend(500 + 6L * problem.coordinates());
      }
    }
    found.listConflicts(region, effort);
    return found;
  }

  /** Whether it is an integer with just two values left. */
  public static boolean isBinary(Region region, int j) {
    return region.problem().isInteger(j) && region.width(j) == 1;
  }

  private void tryBoth(Region region, int z, Propagation propagation) {
    Region down = region.copy();
    down.setUpper(z, region.lower()[z]);
    propagation.apply(down);
    Region up = region.copy();
    up.setLower(z, region.upper()[z]);
    propagation.apply(up);
    if (down.isEmpty() && up.isEmpty()) {
      region.markEmpty();
      return;
    }
    Region one = down.isEmpty() ? up : down;
    Region other = up.isEmpty() ? down : up;
    for (int j = 0; j < region.problem().variables(); j++) {
      double least = Math.min(one.lower()[j], other.lower()[j]);
      double most = Math.max(one.upper()[j], other.upper()[j]);
      if (least > region.lower()[j]) {
        region.atLeast(j, least, 0);
      }
      if (most < region.upper()[j]) {
        region.atMost(j, most, 0);
      }
      if (j != z && !region.isFixed(z) && !region.isFixed(j)) {
        record(Facet.lower(z), down, region, j);
        record(Facet.upper(z), up, region, j);
      }
    }
    propagation.apply(region);
  }

  private void record(int literal, Region child, Region region, int j) {
    double least = region.problem().isInteger(j) ? 0 : LEAST_SHARE * region.width(j);
    if (child.lower()[j] > region.lower()[j] + least) {
      moves.add(literal, Facet.lower(j), child.lower()[j]);
    }
    if (child.upper()[j] < region.upper()[j] - least) {
      moves.add(literal, Facet.upper(j), child.upper()[j]);
    }
  }

  /** To move a binary's end is to rule that end out. */
  private void listConflicts(Region region, Effort effort) {
    Lines both = new Lines(conflicts.length);
    for (int literal = 0; literal < conflicts.length; literal++) {
      for (int at = 0; at < moves.length[literal]; at++) {
        int facet = moves.index[literal][at];
        if (isBinary(region, Facet.coordinate(literal))
            && isBinary(region, Facet.coordinate(facet))
            && Facet.inward(facet)
                    * (moves.value[literal][at]
                        - Facet.limit(facet, region.lower(), region.upper()))
                > 0) {
          both.add(literal, facet, 0);
          both.add(facet, literal, 0);
        }
      }
      effort.spend(60L * moves.length[literal]);
    }
    for (int literal = 0; literal < conflicts.length; literal++) {
      int[] sorted = Arrays.copyOf(both.index[literal], both.length[literal]);
      Arrays.sort(sorted);
      conflicts[literal] =
          IntStream.range(0, sorted.length)
              .filter(k -> k == 0 || sorted[k] > sorted[k - 1])
              .map(k -> sorted[k])
              .toArray();
    }
  }

  public int literals() {
    return conflicts.length;
  }

  /** Never written. */
  public Lines moves() {
    return moves;
  }

  /** Never written. They hold wherever both binaries still have two values. */
  public int[] conflictsOf(int literal) {
    return conflicts[literal];
  }

  public boolean conflict(int one, int other) {
    return Arrays.binarySearch(conflicts[one], other) >= 0;
  }
}
