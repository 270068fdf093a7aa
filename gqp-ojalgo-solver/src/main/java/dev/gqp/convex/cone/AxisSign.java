package dev.gqp.convex.cone;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.LeastSquares;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows that linear limits keep to one half of a double cone ‖F‖ ≤ |t|, where the ranges alone do
 * not. If a sum of slacks is αt + βᵀF + r with α > ‖β‖, it is at most r − (α − ‖β‖)|t| on the half
 * t < 0, and a slack is not negative. So t ≥ −r/(α − ‖β‖), however α and β were found. A
 * perspective that is multiplied out, such as uz + uq ≤ zq beside u ≤ z, needs this.
 */
final class AxisSign {
  /** The most variables of a row for which pairs of slacks are tried. */
  static final int MOST_VARIABLES = 6;

  /** The weights of a pair's second slack. */
  private static final double[] WEIGHTS = {1, 0.25, 0.05};

  /** A slack by position in the row, with its constant last, and its weights on t and on F. */
  private record Slack(double[] value, double[] weights) {}

  private final int[] variables;
  private final Squares squares;
  private final double[] lower;
  private final double[] upper;

  /** t and then F, like the slacks. */
  private final List<double[]> forms;

  private final List<Slack> slacks = new ArrayList<>();

  /** Takes linear rows that hold and have only the given variables. */
  AxisSign(int[] variables, Squares squares, List<Row> rows, double[] lower, double[] upper) {
    this.variables = variables;
    this.squares = squares;
    this.lower = lower;
    this.upper = upper;
    forms =
        Stream.concat(squares.subtracted.stream(), squares.added.stream())
            .map(this::dense)
            .toList();
    SparseMatrix.Builder entries = new SparseMatrix.Builder();
    for (int r = 0; r < forms.size(); r++) {
      for (int a = 0; a < variables.length; a++) {
        entries.add(a, r, forms.get(r)[a]);
      }
    }
    SparseMatrix basis = entries.build(variables.length, forms.size());
    List<Row> limits = new ArrayList<>(rows);
    IntStream.of(variables)
        .forEach(j -> limits.add(new Row(new int[] {j}, new double[] {1}, lower[j], upper[j])));
    for (Row row : limits) {
      addSlack(Affine.of(row.column(), row.value(), 1, -row.lower()), basis);
      addSlack(Affine.of(row.column(), row.value(), -1, row.upper()), basis);
    }
  }

  private double[] dense(Affine form) {
    double[] value = new double[variables.length + 1];
    for (int at = 0; at < form.column().length; at++) {
      value[Arrays.binarySearch(variables, form.column()[at])] = form.value()[at];
    }
    value[variables.length] = form.offset();
    return value;
  }

  private void addSlack(Affine slack, SparseMatrix basis) {
    if (Double.isFinite(slack.offset())) {
      double[] value = dense(slack);
      slacks.add(new Slack(value, LeastSquares.solve(basis, value)));
    }
  }

  /**
   * A lower limit of way·t wherever ‖F‖ ≤ |t| + excess and the limits hold; −∞ if it finds none.
   */
  double least(double way, double excess) {
    double least = Double.NEGATIVE_INFINITY;
    for (Slack one : slacks) {
      for (Slack other : slacks) {
        for (double weight : WEIGHTS) {
          double found =
              leastBy(one, weight * norm(one.weights) / norm(other.weights), other, way, excess);
          least = found > least ? found : least;
        }
      }
    }
    return least;
  }

  private static double norm(double[] vector) {
    return Math.sqrt(Vectors.dot(vector, vector, vector.length));
  }

  private double leastBy(Slack one, double multiple, Slack other, double way, double excess) {
    double[] weights = one.weights.clone();
    Vectors.axpy(multiple, other.weights, weights, weights.length);
    double beta = norm(Arrays.copyOfRange(weights, 1, weights.length));
    double margin = way * weights[0] - beta - Tolerances.SMALL * norm(weights);
    if (!(margin > 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    double most = beta * excess;
    for (int a = 0; a <= variables.length; a++) {
      double rest = one.value[a] + multiple * other.value[a];
      double terms = Math.abs(one.value[a]) + multiple * Math.abs(other.value[a]);
      for (int r = 0; r < weights.length; r++) {
        rest -= weights[r] * forms.get(r)[a];
        terms += norm(weights) * Math.abs(forms.get(r)[a]);
      }
      double error = (Tolerances.ROUNDING + squares.error()) * terms;
      most +=
          a == variables.length
              ? rest + error
              : (Math.abs(rest) + error) * Math.max(-lower[variables[a]], upper[variables[a]]);
    }
    return -Math.max(0, most) / margin;
  }
}
