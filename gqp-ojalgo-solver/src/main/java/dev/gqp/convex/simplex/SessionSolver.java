package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.ortools.LpSession;
import dev.gqp.ortools.LpStatus;
import dev.gqp.ortools.Natives;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves LPs in one warm session, opened on first need. Only what changed is sent again. A
 * session's word is never taken: it has no rays, so emptiness and unboundedness each get a second
 * LP that yields the proof.
 */
public final class SessionSolver implements LinearSolver {
  private static final int WORK_PER_ENTRY = 150;
  private static final int WORK_PER_PIVOT_ROW = 60;
  private static final double MAGNIFICATION = 0x1p16;

  private final Effort effort;
  private SparseMatrix matrix;
  private final double[] sentCost;
  private double[] sentLower;
  private double[] sentUpper;
  private SparseMatrix sentMatrix;
  private @Nullable LpSession session;
  private @Nullable SessionSolver elastic;

  public SessionSolver(SparseMatrix matrix, Effort effort) {
    this.matrix = matrix;
    this.effort = effort;
    sentCost = new double[matrix.columns()];
    sentMatrix = Row.matrixOf(List.of(), matrix.columns());
    sentLower = new double[matrix.columns()];
    sentUpper = new double[sentLower.length];
  }

  /** Replaces the rows, keeping the columns and the basis. There may be more rows, but no fewer. */
  public void setMatrix(SparseMatrix rows) {
    matrix = rows;
  }

  @Override
  public Solution minimise(double[] cost, double[] lower, double[] upper) {
    return switch (solve(cost, lower, upper)) {
      case OPTIMAL -> read();
      case INFEASIBLE -> isProvenEmpty(lower, upper) ? Solution.EMPTY : Solution.FAILED;
      case UNBOUNDED -> pointAndRay(cost, lower, upper);
      case STOPPED, FAILED -> Solution.FAILED;
    };
  }

  /**
   * Like {@link #minimise}, with a point that holds its rows to rounding. A session allows itself
   * far more, so the point's error is magnified and solved for from the same basis.
   */
  public Solution minimiseAccurately(double[] cost, double[] lower, double[] upper) {
    Solution rough = minimise(cost, lower, upper);
    double[] x = rough.point();
    if (x == null || rough.ray() != null) {
      return rough;
    }
    int n = x.length;
    Vectors.clampAll(x, lower, upper);
    double[] from = new double[lower.length];
    double[] to = new double[lower.length];
    boolean accurate = true;
    for (int k = 0; k < from.length; k++) {
      from[k] = MAGNIFICATION * (k < n ? lower[k] - x[k] : -matrix.excess(k - n, x, lower[k]));
      to[k] = MAGNIFICATION * (k < n ? upper[k] - x[k] : -matrix.excess(k - n, x, upper[k]));
      double miss = Math.max(from[k], -to[k]) / MAGNIFICATION;
      accurate &=
          miss <= 0 || miss <= Tolerances.SIMPLEX_FEASIBILITY * matrix.absoluteDot(k - n, x);
    }
    if (accurate || solve(cost, from, to) != LpStatus.OPTIMAL) {
      return rough;
    }
    double[] step = session().point();
    Vectors.axpyCancelling(1 / MAGNIFICATION, step, x, Tolerances.CERTAIN);
    return new Solution(false, x, session().duals(), null);
  }

  private Solution read() {
    LpSession solved = session();
    double[] point = solved.point();
    return Arrays.stream(point).allMatch(Double::isFinite)
        ? new Solution(false, point, solved.duals(), null)
        : Solution.FAILED;
  }

  private LpStatus solve(double[] cost, double[] lower, double[] upper) {
    LpSession lp = session();
    sendMatrix(lp);
    int n = matrix.columns();
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] != sentLower[j] || upper[j] != sentUpper[j]) {
        if (j < n) {
          lp.setColumnLimits(j, lower[j], upper[j]);
        } else {
          lp.setRowLimits(j - n, lower[j], upper[j]);
        }
        sentLower[j] = lower[j];
        sentUpper[j] = upper[j];
      }
      if (j < n && cost[j] != sentCost[j]) {
        lp.setCost(j, cost[j]);
        sentCost[j] = cost[j];
      }
    }
    effort.poll();
    effort.run().countLinearProgram();
    long[] counted = {0};
    LongConsumer count =
        done -> {
          long pivots = done - counted[0];
          counted[0] = done;
          effort.spend(
              (long) WORK_PER_ENTRY * (matrix.entries() + lower.length)
                  + WORK_PER_PIVOT_ROW * pivots * matrix.rows());
        };
    LpStatus status = lp.solve(effort::shouldStop, count);
    effort.poll();
    count.accept(lp.iterations());
    return status;
  }

  private LpSession session() {
    if (session == null) {
      Natives.await(effort::shouldStop);
      effort.poll();
      session = effort.run().openSession();
      for (int j = 0; j < matrix.columns(); j++) {
        session.addColumn(0, 0);
      }
    }
    return session;
  }

  private void sendMatrix(LpSession lp) {
    SparseMatrix old = sentMatrix;
    for (int i = 0; i < matrix.rows(); i++) {
      int was = i < old.rows() ? old.start()[i] : 0;
      int end = i < old.rows() ? old.start()[i + 1] : 0;
      if (i >= old.rows()) {
        lp.addRow(0, 0);
      }
      for (int at = matrix.start()[i]; at < matrix.start()[i + 1] || was < end; ) {
        int j = at < matrix.start()[i + 1] ? matrix.column()[at] : Integer.MAX_VALUE;
        if (was < end && old.column()[was] < j) {
          lp.setCoefficient(i, old.column()[was++], 0);
          continue;
        }
        double sent = was < end && old.column()[was] == j ? old.value()[was++] : 0;
        if (sent != matrix.value()[at]) {
          lp.setCoefficient(i, j, matrix.value()[at]);
        }
        at++;
      }
    }
    if (matrix.rows() > old.rows()) {
      sentLower = Arrays.copyOf(sentLower, matrix.columns() + matrix.rows());
      sentUpper = Arrays.copyOf(sentUpper, sentLower.length);
    }
    sentMatrix = matrix;
  }

  /** Minimises the total violation of the rows. Its multipliers are a Farkas certificate. */
  private boolean isProvenEmpty(double[] lower, double[] upper) {
    int n = matrix.columns();
    int m = matrix.rows();
    SparseMatrix widened = withViolationColumns();
    if (elastic != null && elastic.matrix.rows() != m) {
      elastic.close();
      elastic = null;
    }
    if (elastic == null) {
      elastic = new SessionSolver(widened, effort);
    }
    elastic.setMatrix(widened);
    double[] cost = new double[n + 2 * m];
    Arrays.fill(cost, n, cost.length, 1);
    double[] from = Arrays.copyOf(lower, n + 3 * m);
    double[] to = Arrays.copyOf(upper, n + 3 * m);
    Arrays.fill(from, n, n + 2 * m, 0);
    Arrays.fill(to, n, n + 2 * m, Double.POSITIVE_INFINITY);
    System.arraycopy(lower, n, from, n + 2 * m, m);
    System.arraycopy(upper, n, to, n + 2 * m, m);
    if (elastic.solve(cost, from, to) != LpStatus.OPTIMAL) {
      return false;
    }
    double[] multipliers = elastic.session().duals();
    Vectors.dropSmall(multipliers, Tolerances.NEGLIGIBLE_ENTRY);
    return DualBound.provesEmpty(matrix, multipliers, lower, upper, effort);
  }

  private SparseMatrix withViolationColumns() {
    int m = matrix.rows();
    int[] start = new int[m + 1];
    int[] column = new int[matrix.entries() + 2 * m];
    double[] value = new double[column.length];
    for (int i = 0; i < m; i++) {
      System.arraycopy(matrix.column(), matrix.start()[i], column, start[i], matrix.entries(i));
      System.arraycopy(matrix.value(), matrix.start()[i], value, start[i], matrix.entries(i));
      start[i + 1] = start[i] + matrix.entries(i) + 2;
      for (int side = 0; side < 2; side++) {
        column[start[i + 1] - 2 + side] = matrix.columns() + 2 * i + side;
        value[start[i + 1] - 2 + side] = 1 - 2 * side;
      }
    }
    return new SparseMatrix(matrix.columns() + 2 * m, start, column, value);
  }

  /** The steepest direction of the recession cone, cut off at length 1, and any point. */
  private Solution pointAndRay(double[] cost, double[] lower, double[] upper) {
    double[] from = new double[lower.length];
    double[] to = new double[lower.length];
    for (int j = 0; j < from.length; j++) {
      double reach = j < cost.length ? 1 : Double.POSITIVE_INFINITY;
      from[j] = Double.isFinite(lower[j]) ? 0 : -reach;
      to[j] = Double.isFinite(upper[j]) ? 0 : reach;
    }
    if (solve(cost, from, to) != LpStatus.OPTIMAL) {
      return Solution.FAILED;
    }
    double[] ray = session().point();
    Vectors.dropSmall(ray, Tolerances.NEGLIGIBLE_ENTRY);
    if (solve(new double[cost.length], lower, upper) != LpStatus.OPTIMAL) {
      return isProvenEmpty(lower, upper) ? Solution.EMPTY : Solution.FAILED;
    }
    return new Solution(false, read().point(), new double[matrix.rows()], ray);
  }

  @Override
  public void close() {
    if (elastic != null) {
      elastic.close();
    }
    if (session != null) {
      session.close();
    }
  }
}
