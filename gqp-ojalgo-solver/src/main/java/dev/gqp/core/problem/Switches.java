package dev.gqp.core.problem;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The big-M terms of a problem, kept out of its matrix, where they would swamp every other digit. A
 * row then reads L ≤ aᵀx + mᵀz ≤ U for integers z, and the limits of aᵀx follow from their ranges.
 * They are computed in twice the precision, so that M cancels exactly.
 *
 * @param terms m for each row
 * @param residues what each of those lost on becoming a double
 * @param limits for each row with such terms: L, its residue, U, and its residue
 * @param columns the transpose of the terms
 */
public record Switches(
    SparseMatrix terms, SparseMatrix residues, double[][] limits, SparseMatrix columns)
    implements Constraints {
  private static final SparseMatrix EMPTY = new SparseMatrix.Builder().build(0, 0);

  public static final Switches NONE = new Switches(EMPTY, EMPTY, new double[0][]);

  public Switches(SparseMatrix terms, SparseMatrix residues, double[][] limits) {
    this(terms, residues, limits, terms.transpose());
  }

  public boolean isEmpty() {
    return terms.entries() == 0;
  }

  public boolean hasRow(int row) {
    return row < terms.rows() && terms.entries(row) > 0;
  }

  /** The loosest limit of a row's aᵀx while the switches stay in their ranges. */
  public double limit(int row, boolean isUpper, double[] lower, double[] upper) {
    CompensatedSum limit = new CompensatedSum();
    limit.add(limits[row][isUpper ? 2 : 0]);
    limit.add(limits[row][isUpper ? 3 : 1]);
    for (int at = terms.start()[row]; at < terms.start()[row + 1]; at++) {
      double value = ((terms.value()[at] > 0) == isUpper ? lower : upper)[terms.column()[at]];
      limit.addProduct(-terms.value()[at], value);
      limit.addProduct(-residues.value()[at], value);
    }
    double value = limit.value();
    // A residue is itself rounded, and what is left of that is no limit.
    double noise = Tolerances.DATA_ROUNDING * Math.abs(limits[row][isUpper ? 3 : 1]);
    return Math.abs(value) <= noise ? 0 : value;
  }

  /** Whether all switches of a row are fixed, so that its limits are final. */
  public boolean isSettled(int row, double[] lower, double[] upper) {
    if (hasRow(row)) {
      for (int at = terms.start()[row]; at < terms.start()[row + 1]; at++) {
        if (lower[terms.column()[at]] < upper[terms.column()[at]]) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public boolean holdAt(Problem problem, double[] x) {
    return IntStream.range(0, terms.rows())
        .allMatch(row -> !hasRow(row) || Checks.holds(problem, row, x));
  }

  /** With r the slack of the row at the switches' loosest ends, one can move ⌊r/|m|⌋ steps. */
  @Override
  public long propagate(Ranges ranges, BitSet moved, BitSet rows) {
    Problem problem = ranges.problem();
    long work = 0;
    for (int row = rows.nextSetBit(0);
        row >= 0 && row < terms.rows();
        row = rows.nextSetBit(row + 1)) {
      for (int sign = -1;
          sign <= 1 && !ranges.isEmpty() && !isSettled(row, ranges.lower(), ranges.upper());
          sign += 2) {
        Activity least =
            Activity.least(problem.matrix(), row, sign, ranges.lower(), ranges.upper());
        double limit = sign * limit(row, sign > 0, ranges.lower(), ranges.upper());
        if (least.infinite() == 0 && Double.isFinite(limit)) {
          double margin =
              problem.matrix().allowance(row)
                  + Tolerances.FEASIBILITY * (least.terms() + Math.abs(limit));
          limitSteps(ranges, row, sign, Math.max(0, limit - least.sum()) + margin);
        }
        work += 20 + 6L * problem.matrix().entries(row);
      }
    }
    return work;
  }

  private void limitSteps(Ranges ranges, int row, double sign, double slack) {
    for (int at = terms.start()[row]; at < terms.start()[row + 1]; at++) {
      int j = terms.column()[at];
      double a = sign * terms.value()[at];
      double steps = Math.floor(slack / Math.abs(a));
      if (a > 0) {
        ranges.atMost(j, ranges.lower()[j] + steps, 0, 0);
      } else {
        ranges.atLeast(j, ranges.upper()[j] - steps, 0, 0);
      }
    }
  }

  /** The switches are fixed at their values in x, and the rows get the limits that follow. */
  @Override
  public Problem linearise(Problem problem, double[] x) {
    if (isEmpty()) {
      return problem;
    }
    double[] from = problem.lower().clone();
    double[] to = problem.upper().clone();
    int n = problem.variables();
    for (int j = 0; j < n; j++) {
      if (hasVariable(j)) {
        from[j] = Math.rint(x[j]);
        to[j] = from[j];
      }
    }
    for (int i = 0; i < problem.rows(); i++) {
      if (hasRow(i)) {
        from[n + i] = limit(i, false, from, to);
        to[n + i] = limit(i, true, from, to);
      }
    }
    return problem.with(NONE).withLimits(from, to);
  }

  /**
   * The problem with these terms back in its matrix, for heuristics: M swamps the rows' other
   * digits. A row whose switches are fixed gets the limits that follow instead.
   */
  public Problem inMatrix(Problem problem) {
    if (isEmpty()) {
      return problem;
    }
    double[] from = problem.lower().clone();
    double[] to = problem.upper().clone();
    int n = problem.variables();
    SparseMatrix.Builder entries = new SparseMatrix.Builder();
    entries.addAll(problem.matrix());
    for (int i = 0; i < terms.rows(); i++) {
      if (hasRow(i)) {
        boolean settled = isSettled(i, from, to);
        from[n + i] = settled ? limit(i, false, from, to) : limits[i][0];
        to[n + i] = settled ? limit(i, true, from, to) : limits[i][2];
        for (int at = terms.start()[i]; at < terms.start()[i + 1] && !settled; at++) {
          entries.add(i, terms.column()[at], terms.value()[at]);
        }
      }
    }
    return problem
        .with(NONE)
        .withRows(
            entries
                .build(problem.rows(), n)
                .withAllowances(
                    IntStream.range(0, problem.rows())
                        .mapToDouble(problem.matrix()::allowance)
                        .toArray()),
            from,
            to);
  }

  @Override
  public Switches renumbered(int[] newVariable, int variables) {
    int[] rows = IntStream.range(0, terms.rows()).toArray();
    return isEmpty()
        ? NONE
        : new Switches(
            terms.select(rows, newVariable, variables),
            residues.select(rows, newVariable, variables),
            limits);
  }

  /** The switches are integers, whose unit is 1. */
  @Override
  public Switches scaled(double[] unit, int variables) {
    IntToDoubleFunction rowFactor = i -> 1 / unit[variables + i];
    if (isEmpty()) {
      return NONE;
    }
    double[] ones = new double[terms.columns()];
    Arrays.fill(ones, 1);
    double[][] scaled = new double[limits.length][];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = limits[i].clone();
      Vectors.scale(rowFactor.applyAsDouble(i), scaled[i], scaled[i].length);
    }
    return new Switches(terms.scaled(rowFactor, ones), residues.scaled(rowFactor, ones), scaled);
  }
}
