package dev.gqp.presolve;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.problem.Switches;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Moves big-M terms from the matrix to the problem's {@link Switches}. A relaxation loses nothing
 * by that, since a switch could pay for the rest of its row with a fraction of 1/M.
 */
final class BigM {
  /** Rows whose entries differ by less than this are not looked at. */
  private static final double LEAST_SPREAD = 1e3;

  private final Problem problem;
  private final SparseMatrix matrix;
  private final int n;

  /** The positions of the entries that move. */
  private final BitSet big = new BitSet();

  /** The exact form of each linear row. */
  private final IntFunction<ExactRow> exact;

  private BigM(Problem problem, IntFunction<ExactRow> exact) {
    this.exact = exact;
    this.problem = problem;
    matrix = problem.matrix();
    n = problem.variables();
  }

  /** The rows keep their numbers, and further ones may follow. */
  static Problem separate(Rounding rounding, ExactProblem exact) {
    Problem problem = rounding.problem();
    BigM bigM = new BigM(problem, i -> exact.row(rounding.rows()[i]));
    int[] suspects = IntStream.range(0, problem.rows()).filter(bigM::isSuspect).toArray();
    if (suspects.length > 0) {
      double[] size = bigM.typicalSizes(suspects);
      IntStream.of(suspects).forEach(row -> bigM.markBigTerms(row, size));
    }
    return bigM.big.isEmpty() ? problem : bigM.separated();
  }

  private boolean isSuspect(int row) {
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
      double size = Math.abs(matrix.value()[at]);
      smallest = Math.min(smallest, size);
      largest = Math.max(largest, problem.isInteger(matrix.column()[at]) ? size : 0);
    }
    return largest >= LEAST_SPREAD * smallest;
  }

  /** The units of the variables, as all but the suspects' integer terms and limits suggest them. */
  private double[] typicalSizes(int[] suspects) {
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    BitSet ignored = new BitSet();
    for (int row : suspects) {
      lower[n + row] = Double.NEGATIVE_INFINITY;
      upper[n + row] = Double.POSITIVE_INFINITY;
      entriesOf(row).filter(at -> problem.isInteger(matrix.column()[at])).forEach(ignored::set);
    }
    double[] size =
        Scaling.of(problem.withRows(matrix.filtered(at -> !ignored.get(at)), lower, upper)).unit();
    for (int j = 0; j < n; j++) {
      size[j] =
          problem.isInteger(j) ? Vectors.clamp(upper[j] - lower[j], 1, LEAST_SPREAD) : size[j];
    }
    return size;
  }

  /** Marks the first integer term that dwarfs all smaller ones together, and every larger one. */
  private void markBigTerms(int row, double[] size) {
    int[] rising =
        entriesOf(row)
            .boxed()
            .sorted(
                Comparator.comparingDouble(at -> canSwitch(at) ? Math.abs(matrix.value()[at]) : 0))
            .mapToInt(at -> at)
            .toArray();
    double rest = 0;
    for (int at : rising) {
      double coefficient = Math.abs(matrix.value()[at]);
      if (canSwitch(at) && rest > 0 && coefficient >= Tolerances.BIG_M * rest) {
        big.set(at);
      } else {
        rest += coefficient * size[matrix.column()[at]];
      }
    }
  }

  private boolean canSwitch(int at) {
    int j = matrix.column()[at];
    return problem.isInteger(j) && Double.isFinite(problem.upper()[j] - problem.lower()[j]);
  }

  private IntStream entriesOf(int row) {
    return IntStream.range(matrix.start()[row], matrix.start()[row + 1]);
  }

  /** A row with several switches also leaves a row on them alone, which relaxations can use. */
  private Problem separated() {
    SparseMatrix terms = matrix.filtered(big::get);
    SparseMatrix small = matrix.filtered(at -> !big.get(at));
    int m = problem.rows();
    int[] joint = IntStream.range(0, m).filter(i -> terms.entries(i) > 1).toArray();
    Switches switches = switchesOf(terms, m + joint.length);
    double[] lower = Arrays.copyOf(problem.lower(), n + m + joint.length);
    double[] upper = Arrays.copyOf(problem.upper(), lower.length);
    for (int k = 0; k < joint.length; k++) {
      int row = joint[k];
      double margin =
          Tolerances.CERTAIN * (terms.absoluteDot(row, lower) + terms.absoluteDot(row, upper));
      lower[n + m + k] =
          lower[n + row] + Activity.least(small, row, -1, lower, upper).safeValue() - margin;
      upper[n + m + k] =
          upper[n + row] - Activity.least(small, row, 1, lower, upper).safeValue() + margin;
    }
    for (int row = 0; row < m; row++) {
      if (switches.hasRow(row)) {
        lower[n + row] = switches.limit(row, false, lower, upper);
        upper[n + row] = switches.limit(row, true, lower, upper);
      }
    }

    SparseMatrix further = terms.select(joint, IntStream.range(0, n).toArray(), n);
    // The residues make up for the rounding of the limits.
    double[] allowances = new double[m];
    Arrays.setAll(
        allowances, i -> switches.hasRow(i) ? exact.apply(i).allowance() : matrix.allowance(i));
    return problem
        .withRows(small.withAllowances(allowances).above(further), lower, upper)
        .with(switches);
  }

  private Switches switchesOf(SparseMatrix terms, int rows) {
    int[] start = Arrays.copyOf(terms.start(), rows + 1);
    Arrays.fill(start, terms.rows(), rows + 1, terms.entries());
    double[] residues = new double[terms.entries()];
    Arrays.setAll(residues, at -> terms.exact(at).minus(Fraction.of(terms.value()[at])).toDouble());
    double[][] limits = new double[rows][0];
    for (int i = 0; i < terms.rows(); i++) {
      if (terms.entries(i) > 0) {
        limits[i] =
            new double[] {
              problem.lower()[n + i],
              residue(n + i, false),
              problem.upper()[n + i],
              residue(n + i, true)
            };
      }
    }
    return new Switches(
        new SparseMatrix(n, start, terms.column(), terms.value()),
        new SparseMatrix(n, start, terms.column(), residues),
        limits);
  }

  private double residue(int own, boolean isUpper) {
    double limit = (isUpper ? problem.upper() : problem.lower())[own];
    return Double.isInfinite(limit)
        ? 0
        : exact.apply(own - n).limit(isUpper).minus(Fraction.of(limit)).toDouble();
  }
}
