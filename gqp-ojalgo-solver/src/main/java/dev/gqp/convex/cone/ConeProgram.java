package dev.gqp.convex.cone;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link ConicModel} in standard form: minimise ½xᵀPx + qᵀx subject to Ax + s = b. The entries of
 * s are zero, then nonnegative, and then in second-order cones. Fixed variables are put in.
 */
final class ConeProgram {
  final ConicModel model;
  final SparseMatrix p;
  final double[] q;
  final SparseMatrix a;
  final double[] b;
  final int equations;

  /** The first row of each cone, and the end. */
  final int[] coneStart;

  /** The problem's f is this multiple of the program's objective, plus the next. */
  final double unit;

  final double constant;

  private final Equilibration scale;
  private final int[] open;
  private final int[] place;
  private final double[] fixed;
  private final List<Row> rows = new ArrayList<>();

  /** For each row before the cones, its coordinate k, or ~k for a lower limit. */
  private final int[] origin;

  ConeProgram(ConicModel model, double[] lower, double[] upper, Effort effort) {
    this.model = model;
    Problem problem = model.problem();
    int n = problem.variables();
    open = IntStream.range(0, n).filter(j -> lower[j] < upper[j]).toArray();
    place = new int[n];
    Arrays.fill(place, -1);
    fixed = Arrays.copyOf(lower, n);
    for (int k = 0; k < open.length; k++) {
      place[open[k]] = k;
      fixed[open[k]] = 0;
    }
    IntStream.Builder origins = IntStream.builder();
    for (int k = n; k < lower.length; k++) {
      if (lower[k] == upper[k] && addLimit(k, 1, upper[k])) {
        origins.add(k);
      }
    }
    equations = rows.size();
    for (int k = 0; k < lower.length; k++) {
      if (lower[k] < upper[k] && addLimit(k, 1, upper[k])) {
        origins.add(k);
      }
      if (lower[k] < upper[k] && addLimit(k, -1, lower[k])) {
        origins.add(~k);
      }
    }
    origin = origins.build().toArray();
    coneStart = new int[model.cones().size() + 1];
    coneStart[0] = rows.size();
    for (int c = 0; c < model.cones().size(); c++) {
      model
          .cones()
          .get(c)
          .forms()
          .forEach(form -> rows.add(reduced(form.asRow(), -1, -form.offset())));
      coneStart[c + 1] = rows.size();
    }
    double[] gradient = problem.gradient(fixed);
    SparseMatrix whole = problem.hessian();
    SparseMatrix hessian =
        open.length == n
            ? whole
            : whole.filtered(at -> place[whole.column()[at]] >= 0).select(open, place, open.length);
    SparseMatrix matrix = Row.matrixOf(rows, open.length);
    scale = Equilibration.of(hessian, matrix, coneStart);
    a = matrix.scaled(i -> scale.row()[i], scale.column());
    b =
        IntStream.range(0, rows.size())
            .mapToDouble(i -> scale.row()[i] * rows.get(i).upper())
            .toArray();
    rows.clear();
    q =
        IntStream.range(0, open.length)
            .mapToDouble(k -> scale.column()[k] * gradient[open[k]])
            .toArray();
    double steepest = Vectors.largestMagnitude(q, q.length);
    unit =
        steepest > 0 && (steepest > 1 || hessian.entries() == 0)
            ? Math.scalb(1.0, Math.getExponent(steepest) / 2)
            : 1;
    Vectors.scale(1 / unit, q, q.length);
    p = hessian.scaled(k -> scale.column()[k] / unit, scale.column());
    constant = problem.objective(fixed);
    effort.spend(100L * b.length + 20L * (a.entries() + p.entries()));
  }

  /** Adds sign·z ≤ sign·limit for a coordinate, unless that is infinite or z is fixed. */
  private boolean addLimit(int k, double sign, double limit) {
    if (Double.isInfinite(limit)) {
      return false;
    }
    Row row =
        reduced(
            k < place.length
                ? new Row(new int[] {k}, new double[] {1}, 0, 0)
                : Row.of(model.problem(), k - place.length),
            sign,
            limit);
    return row.column().length > 0 && rows.add(row);
  }

  private Row reduced(Row row, double sign, double limit) {
    int[] column = new int[row.column().length];
    double[] value = new double[column.length];
    int count = 0;
    for (int at = 0; at < column.length; at++) {
      column[count] = place[row.column()[at]];
      value[count] = sign * row.value()[at];
      count += column[count] < 0 ? 0 : 1;
    }
    return new Row(
        Arrays.copyOf(column, count),
        Arrays.copyOf(value, count),
        Double.NEGATIVE_INFINITY,
        sign * (limit - row.activity(fixed)));
  }

  int variables() {
    return q.length;
  }

  int cones() {
    return coneStart.length - 1;
  }

  /** The problem's point. */
  double[] restore(double[] x) {
    double[] point = fixed.clone();
    for (int k = 0; k < open.length; k++) {
      point[open[k]] = scale.column()[k] * x[k];
    }
    return point;
  }

  /** Those of the problem's linear rows and then of the cones' forms, with ∇f = Σ λ∇g. */
  double[] restoreMultipliers(double[] z) {
    int linear = model.problem().rows();
    double[] multipliers = new double[linear + z.length - origin.length];
    for (int i = 0; i < z.length; i++) {
      int row =
          i >= origin.length
              ? linear + i - origin.length
              : Math.max(origin[i], ~origin[i]) - place.length;
      if (row >= 0) {
        multipliers[row] +=
            unit * scale.row()[i] * (i < origin.length && origin[i] >= 0 ? -z[i] : z[i]);
      }
    }
    return multipliers;
  }

  /** A cone's z is 2λv₀ along its axis, where λ is the multiplier of Σ vₖ² − v₀². */
  double multiplierOfCone(int cone, double[] s, double[] z) {
    int axis = coneStart[cone];
    return unit * scale.row()[axis] * scale.row()[axis] * z[axis] / (2 * s[axis]);
  }

  /** Px + Aᵀz + τq. */
  double[] dualResidual(double[] x, double[] z, double tau) {
    double[] residual = new double[x.length];
    Arrays.setAll(residual, j -> p.dot(j, x) + tau * q[j]);
    for (int i = 0; i < z.length; i++) {
      a.addRowTo(i, z[i], residual);
    }
    return residual;
  }
}
