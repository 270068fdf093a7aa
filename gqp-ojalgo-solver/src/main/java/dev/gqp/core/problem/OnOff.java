package dev.gqp.core.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A binary that holds another variable at one value while it is off.
 *
 * @param off the binary's value that does so
 * @param allowance how far from that value a feasible point may hold it
 */
public record OnOff(int variable, double held, int binary, double off, double allowance) {

  /** All that rows of two entries imply. */
  public static List<OnOff> of(Problem problem) {
    SparseMatrix columns = problem.matrix().transpose();
    List<OnOff> found = new ArrayList<>();
    for (int z = 0; z < problem.variables(); z++) {
      for (int side = 0; side < 2 && problem.isBinary(z); side++) {
        double off = problem.lower()[z] + side;
        for (var range : rangesIf(problem, columns, z, off).entrySet()) {
          if (range.getValue()[0] == range.getValue()[1]) {
            found.add(new OnOff(range.getKey(), range.getValue()[0], z, off, range.getValue()[2]));
          }
        }
      }
    }
    return found;
  }

  /** The first for each continuous variable that has any. */
  public static List<OnOff> ofContinuous(Problem problem) {
    Set<Integer> seen = new HashSet<>();
    return problem.hasIntegers() && problem.hasContinuous()
        ? of(problem).stream()
            .filter(pair -> !problem.isInteger(pair.variable) && seen.add(pair.variable))
            .toList()
        : List.of();
  }

  /** The binary's other value. */
  public double on(Problem problem) {
    return problem.lower()[binary] + problem.upper()[binary] - off;
  }

  /**
   * The ranges of the variables that share a row of two entries with z, once z has a value, and
   * their allowances.
   */
  private static Map<Integer, double[]> rangesIf(
      Problem problem, SparseMatrix columns, int z, double value) {
    Map<Integer, double[]> ranges = new TreeMap<>();
    columns.forEachColumn(
        z,
        i -> {
          if (problem.matrix().entries(i) == 2 && !problem.switches().hasRow(i)) {
            Row row = Row.of(problem, i);
            int other = row.column()[0] == z ? 1 : 0;
            double used = row.value()[1 - other] * value;
            double one = (row.lower() - used) / row.value()[other];
            double another = (row.upper() - used) / row.value()[other];
            double[] range =
                ranges.computeIfAbsent(
                    row.column()[other],
                    x -> new double[] {problem.lower()[x], problem.upper()[x], 0});
            range[0] = Math.max(range[0], Math.min(one, another));
            range[1] = Math.min(range[1], Math.max(one, another));
            range[2] = Math.max(range[2], row.allowance() / Math.abs(row.value()[other]));
          }
        });
    return ranges;
  }
}
