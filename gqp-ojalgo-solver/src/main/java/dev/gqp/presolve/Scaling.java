package dev.gqp.presolve;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.AffineMap;
import dev.gqp.core.problem.Constraints;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;

/**
 * Scales coordinates and objective by powers of two, which is exact. The exponents fit the
 * logarithms of all the data in least squares, as Curtis and Reid do for a matrix, so the scaled
 * problem hardly depends on the units that the model was written in.
 *
 * @param unit one per coordinate and quadratic row: z = unit · scaled z
 * @param objectiveUnit f = objectiveUnit · scaled f
 */
public record Scaling(double[] unit, double objectiveUnit, int variables) implements Transform {
  private static final int SWEEPS = 12;
  private static final int MAX_EXPONENT = 200;

  /** The objective's say in a variable's scale is small: its terms may differ for good reason. */
  private static final double OBJECTIVE_WEIGHT = 0.05;

  /** Entries this many powers of two off the fit lose weight, so that outliers cannot skew it. */
  private static final double OUTLIER = 4;

  /** A limit this many powers of two below its row's terms is a zero that was widened. */
  private static final double TOLERANCE_SIZED = 26;

  public static Scaling of(Problem problem) {
    int n = problem.variables();
    SparseMatrix columns = problem.matrix().transpose();
    int coordinates = problem.coordinates();
    QuadraticRows quadratic = problem.quadraticRows();
    double[] exponent = new double[coordinates + quadratic.count()];
    double objective = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double change = 0;
      for (int i = 0; i < quadratic.count(); i++) {
        exponent[coordinates + i] =
            fitRow(quadratic.get(i), exponent, new Fit(exponent[coordinates + i], sweep > 2));
      }
      for (int k = 0; k < coordinates; k++) {
        int j = (k + n) % coordinates;
        Fit fit = new Fit(exponent[j], sweep > 2);
        double size = logSize(problem.lower()[j], problem.upper()[j]);
        if (j >= n) {
          fit.addRow(problem.matrix(), j - n, 1, exponent, 0);
          if (!problem.switches().hasRow(j - n) && size > fit.mean() - TOLERANCE_SIZED) {
            fit.add(size, 1);
          }

        } else {
          fit.add(size, 1);
          fit.addRow(columns, j, -1, exponent, n);
          if (quadratic.hasVariable(j)) {
            quadratic
                .columns()
                .forEachColumn(
                    j, i -> fit.addTerms(quadratic.get(i), j, exponent[coordinates + i], exponent));
          }
          double term = largestTerm(problem, j, exponent);
          fit.add(exponent[j] + (objective - term) / 2, sweep == 0 ? 0 : OBJECTIVE_WEIGHT);
        }
        double fitted = problem.isInteger(j) ? 0 : fit.mean();
        change = Math.max(change, Math.abs(fitted - exponent[j]));
        exponent[j] = fitted;
      }
      Fit fit = new Fit(objective, sweep > 2);
      for (int j = 0; j < n; j++) {
        fit.add(largestTerm(problem, j, exponent), 1);
      }
      objective = fit.mean();
      if (sweep > 0 && change < 0.25) {
        break;
      }
    }
    return new Scaling(Arrays.stream(exponent).map(Scaling::power).toArray(), power(objective), n);
  }

  private static double fitRow(QuadraticRow row, double[] exponent, Fit fit) {
    row.forEachTerm(
        (i, j, value) -> fit.add(log(value) + exponent[i] + (j < 0 ? 0 : exponent[j]), 1));
    double size = logSize(row.lower(), row.upper());
    fit.add(size, size > fit.mean() - TOLERANCE_SIZED ? 1 : 0);
    return fit.mean();
  }

  private static double power(double exponent) {
    return Math.scalb(
        1.0, (int) Math.max(-MAX_EXPONENT, Math.min(Math.rint(exponent), MAX_EXPONENT)));
  }

  /** The exponent of the largest objective term of a variable, or −∞. */
  private static double largestTerm(Problem problem, int j, double[] exponent) {
    SparseMatrix q = problem.hessian();
    double largest = log(problem.cost()[j]);
    for (int at = q.start()[j]; at < q.start()[j + 1]; at++) {
      double term = Math.getExponent(q.value()[at]) + exponent[q.column()[at]];
      largest = term > largest ? term : largest;
    }
    return largest + exponent[j];
  }

  /** The exponent that a range suggests: that of its width, unless that is none to speak of. */
  private static double logSize(double lower, double upper) {
    double width = upper - lower;
    boolean wide = width > Tolerances.NARROW_RANGE * Math.abs(lower) && Double.isFinite(width);
    return log(wide ? width : Double.isFinite(lower) ? lower : upper);
  }

  private static double log(double value) {
    return value == 0 || Double.isInfinite(value)
        ? Double.NEGATIVE_INFINITY
        : Math.getExponent(value);
  }

  /** A weighted mean of the exponents that the data suggest for one unit. */
  private static final class Fit {
    private final double current;
    private final boolean robust;
    private double sum;
    private double weights;

    Fit(double current, boolean robust) {
      this.current = current;
      this.robust = robust;
    }

    void add(double suggestion, double weight) {
      if (Double.isFinite(suggestion)) {
        double share =
            robust ? weight * OUTLIER / Math.max(OUTLIER, Math.abs(suggestion - current)) : weight;
        sum += share * suggestion;
        weights += share;
      }
    }

    void addRow(SparseMatrix matrix, int row, int sign, double[] exponent, int offset) {
      for (int at = matrix.start()[row]; at < matrix.start()[row + 1]; at++) {
        add(
            exponent[offset + matrix.column()[at]] + sign * Math.getExponent(matrix.value()[at]),
            1);
      }
    }

    /** What a variable's terms in a quadratic row suggest. Together they count as one entry. */
    void addTerms(QuadraticRow row, int variable, double ofRow, double[] exponent) {
      int a = Arrays.binarySearch(row.column(), variable);
      SparseMatrix h = row.hessian();
      double weight = 1.0 / (h.entries(a) + (row.cost()[a] == 0 ? 0 : 1));
      add(ofRow - log(row.cost()[a]), weight);
      for (int at = h.start()[a]; at < h.start()[a + 1]; at++) {
        int other = row.column()[h.column()[at]];
        double room = ofRow - log(h.value()[at]);
        add(other == variable ? (room + 1) / 2 : room - exponent[other], weight);
      }
    }

    double mean() {
      return weights > 0 ? sum / weights : current;
    }
  }

  public Problem apply(Problem problem) {
    int n = problem.variables();
    double[] cost = new double[n];
    Arrays.setAll(cost, j -> problem.cost()[j] * unit[j] / objectiveUnit);
    Problem scaled =
        problem
            .withObjective(
                problem.hessian().scaled(j -> unit[j] / objectiveUnit, unit),
                cost,
                problem.constant() / objectiveUnit)
            .withRows(
                problem.matrix().scaled(i -> 1 / unit[n + i], unit),
                reduce(problem.lower()),
                reduce(problem.upper()));
    for (Constraints kind : problem.constraints()) {
      scaled = scaled.with(kind.scaled(unit, n));
    }
    return scaled;
  }

  @Override
  public AffineMap wayBack() {
    return AffineMap.diagonal(Arrays.copyOf(unit, variables));
  }

  /** Scales a point, or all coordinates. */
  @Override
  public double[] reduce(double[] values) {
    double[] scaled = new double[values.length];
    Arrays.setAll(scaled, j -> values[j] / unit[j]);
    return scaled;
  }

  @Override
  public double[] restore(double[] scaled) {
    double[] values = new double[scaled.length];
    Arrays.setAll(values, j -> scaled[j] * unit[j]);
    return values;
  }

  @Override
  public double[] restoreDuals(double[] x, double[] scaled) {
    double[] values = new double[scaled.length];
    Arrays.setAll(values, j -> scaled[j] * objectiveUnit / unit[variables + j]);
    return values;
  }
}
