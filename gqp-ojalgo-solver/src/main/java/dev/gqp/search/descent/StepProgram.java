package dev.gqp.search.descent;

import dev.gqp.convex.simplex.LinearSolver;
import dev.gqp.convex.simplex.Objective;
import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.convex.simplex.SessionSolver;
import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic model of one step from x, within a box. The quadratic rows are replaced by their
 * tangents, which may be broken at a price. Variables and rows are measured against that box.
 */
final class StepProgram implements AutoCloseable {
  /** The box is this wide in the solver's units, which gains two digits on its tolerance. */
  private static final double WIDTH = 100;

  /**
   * @param multipliers for the linear rows and then the quadratic ones
   * @param violations what the step leaves of each tangent's violation
   */
  record Step(double[] point, double[] multipliers, double[] violations) {}

  private final Problem problem;
  private final double[] x;
  private final double[] lower;
  private final double[] upper;
  private final double[] scale;
  private final Effort effort;
  private final int[] free;
  private final int[] place;
  private final List<Row> rows = new ArrayList<>();

  /** For each of those: its number in the problem, its unit, and its first column of violation. */
  private record Origin(int row, double unit, int slack) {}

  private final List<Origin> origins = new ArrayList<>();
  private final LinearSolver solver;
  private int columns;

  /** No step will move a variable by more than its scale times the reach. */
  StepProgram(
      Problem problem,
      double[] x,
      double[] lower,
      double[] upper,
      double[] scale,
      double reach,
      Effort effort) {
    this.problem = problem;
    this.x = x;
    this.lower = lower;
    this.upper = upper;
    this.scale = scale;
    this.effort = effort;
    int n = problem.variables();
    free = IntStream.range(0, n).filter(j -> lower[j] < upper[j]).toArray();
    place = new int[n];
    Arrays.fill(place, -1);
    for (int j : free) {
      place[j] = columns++;
    }
    for (int i = 0; i < problem.rows(); i++) {
      Row row = Row.of(problem, i);
      // Dependent rows contradict each other by as much.
      double noise =
          Tolerances.SIMPLEX_FEASIBILITY * row.terms(x) + Tolerances.ROUNDING * row.terms(scale);
      double from = -problem.matrix().excess(i, x, lower[n + i]);
      double to = -problem.matrix().excess(i, x, upper[n + i]);
      add(
          i,
          row.column(),
          row.value(),
          Math.abs(from) < noise ? 0 : from,
          Math.abs(to) < noise ? 0 : to,
          reach);
    }
    for (int i = 0; i < problem.quadraticRows().count(); i++) {
      QuadraticRow row = problem.quadraticRows().get(i);
      add(
          problem.rows() + i,
          row.column(),
          row.gradient(x),
          -row.excess(x, row.lower()),
          -row.excess(x, row.upper()),
          reach);
    }
    effort.spend(
        2000
            + 30L * (problem.matrix().entries() + problem.quadraticRows().size())
            + 100L * problem.coordinates());
    SparseMatrix matrix = Row.matrixOf(rows, columns);
    solver =
        (long) rows.size() * columns <= Limits.TABLEAU / 4
            ? new QuadraticSimplex(matrix, effort)
            : new SessionSolver(matrix, effort);
  }

  /** Adds from ≤ aᵀ(step) ≤ to, unless no step can change or break it. */
  private void add(int number, int[] column, double[] value, double from, double to, double reach) {
    int[] places = new int[column.length + 2];
    double[] entries = new double[places.length];
    int count = 0;
    double least = 0;
    double most = 0;
    for (int at = 0; at < column.length; at++) {
      int j = column[at];
      if (place[j] >= 0 && value[at] != 0) {
        places[count] = place[j];
        entries[count++] = value[at] * scale[j] / WIDTH;
        double down = value[at] * Math.max(lower[j] - x[j], -reach * scale[j]);
        double up = value[at] * Math.min(upper[j] - x[j], reach * scale[j]);
        least += Math.min(down, up);
        most += Math.max(down, up);
      }
    }
    if (count == 0 || (least >= from && most <= to)) {
      return;
    }
    double unit = Vectors.largestMagnitude(entries, count);
    Vectors.scale(1 / unit, entries, count);
    origins.add(new Origin(number, unit, columns));
    for (int sign = 1; sign >= -1 && number >= problem.rows(); sign -= 2) {
      if (Double.isFinite(sign > 0 ? from : to)) {
        places[count] = columns++;
        entries[count++] = sign;
      }
    }
    rows.add(
        new Row(
            Arrays.copyOf(places, count), Arrays.copyOf(entries, count), from / unit, to / unit));
  }

  /**
   * Minimises ½sᵀHs + gᵀs and the priced violations. Null if the solver fails.
   *
   * @param bends what each quadratic row is expected to add to its tangent
   */
  @Nullable Step solve(Objective model, double[] prices, double[] bends, double radius) {
    double[] cost = new double[columns];
    double[] start = new double[columns];
    double[] from = new double[columns + rows.size()];
    double[] to = new double[from.length];
    Arrays.fill(to, Double.POSITIVE_INFINITY);
    double size = Double.MIN_NORMAL;
    for (int j : free) {
      cost[place[j]] = model.cost()[j] * scale[j] / WIDTH;
      from[place[j]] = WIDTH * Math.max((lower[j] - x[j]) / scale[j], -radius);
      to[place[j]] = WIDTH * Math.min((upper[j] - x[j]) / scale[j], radius);
      size = Math.max(size, Math.abs(cost[place[j]]));
    }
    for (int r = 0; r < rows.size(); r++) {
      Origin origin = origins.get(r);
      int own = origin.row - problem.rows();
      from[columns + r] = rows.get(r).lower() - (own < 0 ? 0 : bends[own] / origin.unit);
      to[columns + r] = rows.get(r).upper() - (own < 0 ? 0 : bends[own] / origin.unit);
      for (int k = origin.slack; k < endOfSlacks(r); k++) {
        boolean raises = k == origin.slack && Double.isFinite(from[columns + r]);
        start[k] = Math.max(0, raises ? from[columns + r] : -to[columns + r]);
        cost[k] = prices[own] * origin.unit;
        size = Math.max(size, Tolerances.NARROW_RANGE * cost[k]);
      }
    }
    Vectors.scale(1 / size, cost, columns);
    Solution solution =
        solver instanceof SessionSolver session
            ? session.minimiseAccurately(cost, from, to)
            : ((QuadraticSimplex) solver)
                .descend(new Objective(curvature(model.hessian(), size), cost), start, from, to);
    double[] u = solution.point();
    return u == null || solution.ray() != null ? null : read(u, solution.multipliers(), size);
  }

  private int endOfSlacks(int r) {
    return r + 1 < origins.size() ? origins.get(r + 1).slack : columns;
  }

  private SparseMatrix curvature(SparseMatrix hessian, double size) {
    SparseMatrix.Builder entries = new SparseMatrix.Builder();
    for (int j : free) {
      for (int at = hessian.start()[j]; at < hessian.start()[j + 1]; at++) {
        int k = hessian.column()[at];
        if (place[k] >= 0) {
          entries.add(
              place[j],
              place[k],
              hessian.value()[at] * (scale[j] * scale[k]) / (WIDTH * WIDTH * size));
        }
      }
    }
    effort.spend(20L * hessian.entries());
    return entries.build(columns, columns);
  }

  private Step read(double[] u, double[] y, double size) {
    double[] point = x.clone();
    for (int j : free) {
      double value = x[j] + u[place[j]] * scale[j] / WIDTH;
      double noise = Tolerances.CERTAIN * scale[j];
      point[j] = value < lower[j] + noise ? lower[j] : value > upper[j] - noise ? upper[j] : value;
    }
    double[] multipliers = new double[problem.rows() + problem.quadraticRows().count()];
    double[] violations = new double[problem.quadraticRows().count()];
    Arrays.setAll(violations, i -> Math.max(0, problem.quadraticRows().get(i).violation(x)));
    for (int r = 0; r < rows.size(); r++) {
      Origin origin = origins.get(r);
      multipliers[origin.row] = y[r] * size / origin.unit;
      if (origin.row >= problem.rows()) {
        violations[origin.row - problem.rows()] =
            Math.max(0, origin.unit * Arrays.stream(u, origin.slack, endOfSlacks(r)).sum());
      }
    }
    return new Step(point, multipliers, violations);
  }

  @Override
  public void close() {
    solver.close();
  }
}
