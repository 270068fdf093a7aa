package dev.gqp.core.problem;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;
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
    SparseMatrix terms, SparseMatrix residues, double[][] limits, SparseMatrix columns) {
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

  public boolean hasVariable(int variable) {
    return variable < columns.rows() && columns.entries(variable) > 0;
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

  /** Those of some rows, with the variables renumbered in rising order. */
  public Switches select(int[] rows, int[] newVariable, int variables) {
    return isEmpty()
        ? NONE
        : new Switches(
            terms.select(rows, newVariable, variables),
            residues.select(rows, newVariable, variables),
            IntStream.of(rows).mapToObj(i -> limits[i]).toArray(double[][]::new));
  }

  /** Multiplies the rows by powers of two. */
  public Switches scaled(IntToDoubleFunction rowFactor) {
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
