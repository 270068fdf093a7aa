package dev.gqp.convex.session;

import dev.gqp.convex.session.OjAlgoSession.Column;
import dev.gqp.convex.session.OjAlgoSession.Row;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.ortools.LpStatus;
import java.util.List;
import java.util.Map;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RowsSupplier;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;

/**
 * One solve by ojAlgo's LinearSolver, of min cᵀx with Ax − s = 0 and limits on x and s. An optimum
 * counts only if it meets the optimality conditions.
 */
final class ColdSolve {
  /** The most entries of a simplex tableau, which ojAlgo may hold dense. */
  private static final long LARGEST_TABLEAU = 16_000_000;

  private static final int ITERATIONS_PER_LIMIT = 200;

  private final List<Column> columns;
  private final List<Row> rows;
  private final int n;
  private final double[] lower;
  private final double[] upper;
  private final double[] cost;
  private final Optimisation.Options options = new Optimisation.Options();
  private double[] point = {};
  private double[] duals = {};

  ColdSolve(List<Column> columns, List<Row> rows) {
    this.columns = columns;
    this.rows = rows;
    n = columns.size();
    lower = new double[n + rows.size()];
    upper = new double[lower.length];
    cost = new double[lower.length];
    for (int k = 0; k < lower.length; k++) {
      lower[k] = k < n ? columns.get(k).lower() : rows.get(k - n).lower();
      upper[k] = k < n ? columns.get(k).upper() : rows.get(k - n).upper();
      cost[k] = k < n ? columns.get(k).cost() : 0;
    }
    options.iterations_abort = ITERATIONS_PER_LIMIT * (lower.length + 1);
  }

  LpStatus run() {
    if (!isWellFormed()) {
      return LpStatus.FAILED;
    }
    for (int k = 0; k < lower.length; k++) {
      if (lower[k] > upper[k]) {
        return LpStatus.INFEASIBLE;
      }
    }
    try {
      return rows.isEmpty() ? solveBox() : solveRows();
    } catch (RuntimeException breakdown) {
      return LpStatus.FAILED;
    }
  }

  /** ojAlgo reads its limits at every iteration, and offers no other way in from outside. */
  void abort() {
    options.iterations_abort = 0;
  }

  double[] point() {
    return point.clone();
  }

  double[] duals() {
    return duals.clone();
  }

  private boolean isWellFormed() {
    for (int k = 0; k < lower.length; k++) {
      if (!(lower[k] < Double.POSITIVE_INFINITY && upper[k] > Double.NEGATIVE_INFINITY)
          || !Double.isFinite(cost[k])) {
        return false;
      }
    }
    return (long) rows.size() * (lower.length + rows.size()) <= LARGEST_TABLEAU
        && rows.stream()
            .allMatch(row -> row.entries().values().stream().allMatch(Double::isFinite));
  }

  private LpStatus solveBox() {
    point = new double[n];
    for (int j = 0; j < n; j++) {
      double preferred = cost[j] == 0 ? 0 : -cost[j] * Double.POSITIVE_INFINITY;
      point[j] = Math.max(lower[j], Math.min(upper[j], preferred));
      if (Double.isInfinite(point[j])) {
        return LpStatus.UNBOUNDED;
      }
    }
    return LpStatus.OPTIMAL;
  }

  private LpStatus solveRows() {
    Optimisation.Result result = simplex(cost);
    if (result.getState().isOptimal()) {
      Access1D<?> multipliers = result.getDualSolution().orElseThrow().get();
      point = new double[n];
      duals = new double[rows.size()];
      for (int j = 0; j < n; j++) {
        point[j] = result.doubleValue(j);
      }
      for (int i = 0; i < duals.length; i++) {
        duals[i] = -multipliers.doubleValue(i);
      }
      return isOptimal() ? LpStatus.OPTIMAL : LpStatus.FAILED;
    }
    Optimisation.State state = result.getState();
    if (state == Optimisation.State.UNBOUNDED) {
      // ojAlgo says so for any improving ray, even without a feasible point.
      state = simplex(new double[cost.length]).getState();
      if (state.isOptimal()) {
        return LpStatus.UNBOUNDED;
      }
    }
    return state == Optimisation.State.INFEASIBLE ? LpStatus.INFEASIBLE : LpStatus.FAILED;
  }

  private Optimisation.Result simplex(double[] objective) {
    RowsSupplier<Double> body = R064Store.FACTORY.makeRowsSupplier(lower.length);
    body.addRows(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      for (Map.Entry<Integer, Double> entry : rows.get(i).entries().entrySet()) {
        body.getRow(i).set(entry.getKey().intValue(), entry.getValue().doubleValue());
      }
      body.getRow(i).set(n + i, -1.0);
    }
    return LinearSolver.newBuilder()
        .objective(objective)
        .equalities(body, R064Store.FACTORY.make(rows.size(), 1))
        .lower(lower)
        .upper(upper)
        .build(options)
        .solve();
  }

  private boolean isOptimal() {
    double[] reduced = new double[n];
    double costScale = 0;
    for (int j = 0; j < n; j++) {
      reduced[j] = columns.get(j).cost();
      costScale = Math.max(costScale, Math.abs(reduced[j]));
    }
    for (int i = 0; i < duals.length; i++) {
      double activity = 0;
      double terms = 0;
      for (Map.Entry<Integer, Double> entry : rows.get(i).entries().entrySet()) {
        activity += entry.getValue() * point[entry.getKey()];
        terms += Math.abs(entry.getValue() * point[entry.getKey()]);
        reduced[entry.getKey()] -= duals[i] * entry.getValue();
      }
      if (!isComplementary(n + i, activity, terms, duals[i], costScale)) {
        return false;
      }
    }
    for (int j = 0; j < n; j++) {
      if (!isComplementary(j, point[j], Math.abs(point[j]), reduced[j], costScale)) {
        return false;
      }
    }
    return true;
  }

  /** The value is within its limits, and at the one that its multiplier's sign calls for. */
  private boolean isComplementary(
      int k, double value, double terms, double multiplier, double costScale) {
    double slack = Tolerances.FALLBACK_LP_ACCURACY * (1 + terms);
    double zero = Tolerances.FALLBACK_LP_ACCURACY * (1 + costScale);
    return value >= lower[k] - slack
        && value <= upper[k] + slack
        && (multiplier <= zero || value <= lower[k] + slack)
        && (multiplier >= -zero || value >= upper[k] - slack);
  }
}
