package dev.gqp.ojalgo.model;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The rows of a problem that are a {@link Helper}, and what each stands for. */
public final class HelperRows {
  private final Map<Integer, Helper> helpers = new TreeMap<>();

  /** The user's variables, and the helper binaries that are the complement of one. */
  private final BitSet deciding = new BitSet();

  public HelperRows(Source source) {
    Problem problem = source.problem();
    int n = problem.variables();
    BitSet own = new BitSet();
    for (int j = 0; j < n; j++) {
      own.set(j, !Helper.isOne(source.name(j)));
    }
    deciding.or(own);
    SparseMatrix matrix = problem.matrix();
    for (int row = 0; row < problem.rows(); row++) {
      Helper helper = Helper.of(source.name(n + row));
      if (helper == null || helper.binary() >= n) {
        continue;
      }
      helpers.put(row, helper);
      for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
        if (helper.binary() < 0 && own.get(matrix.column()[at])) {
          matrix.forEachColumn(row, deciding::set);
        }
      }
    }
  }

  public int[] rows() {
    return helpers.keySet().stream().mapToInt(row -> row).toArray();
  }

  /** The variable that turns one of the rows on, or −1 if it always binds. */
  public int binaryOf(int row) {
    return Objects.requireNonNull(helpers.get(row)).binary();
  }

  public boolean binds(int row, double[] x) {
    Helper helper = Objects.requireNonNull(helpers.get(row));
    return helper.binary() < 0 || x[helper.binary()] != 1 - helper.on();
  }

  /** Whether a row is a side of an indicator: the only switch that a user's variable decides. */
  public boolean isIndicator(int row) {
    Helper helper = helpers.get(row);
    return helper != null && helper.binary() >= 0 && deciding.get(helper.binary());
  }
}
