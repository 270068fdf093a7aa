package dev.gqp.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * A session on GLOP, which starts each solve from the last basis.
 *
 * <p>OR-Tools crashes the JVM when used after deletion, and writes to standard error when given a
 * bad number or asked for a stale value. No such call gets past this class.
 */
public final class GlopSession implements LpSession {
  /** GLOP refuses finite numbers beyond this. */
  private static final double LARGEST = 1e30;

  /** Preprocessing would discard the basis, and call unbounded programs infeasible. */
  private static final String COMMON =
      "use_preprocessing:false primal_feasibility_tolerance:1e-9 dual_feasibility_tolerance:1e-9";

  /** Edited limits keep the basis dual feasible. GLOP turns primal if only the costs changed. */
  private static final String DUAL =
      COMMON + " use_dual_simplex:true allow_simplex_algorithm_change:true";

  private static final String PRIMAL = COMMON + " use_dual_simplex:false";

  /**
   * GLOP can cycle for ever on a small program with ranges near its tolerances. No sound solve
   * needs this many iterations for each row and column.
   */
  private static final long ITERATIONS_PER_LINE = 200;

  /** A solve first pauses after this many iterations times rows, but after no fewer iterations. */
  private static final long STRETCH_PIVOT_ROWS = 2_000_000;

  private static final long LEAST_STRETCH = 300;

  /** Stands for the limits of a row or a column, or for the objective's row, in a {@link Cell}. */
  private static final int LIMITS = -1;

  private static final int COSTS = -2;

  private final MPSolver solver;
  private final MPObjective objective;
  private final List<MPVariable> columns = new ArrayList<>();
  private final List<MPConstraint> rows = new ArrayList<>();
  private final Set<Cell> unusable = new HashSet<>();
  private final Set<Cell> crossed = new HashSet<>();
  private final StopWatcher watcher = new StopWatcher();
  private long iterations;
  private boolean optimal;
  private boolean closed;

  private record Cell(int row, int column) {}

  /** Opens an empty program. Throws IllegalStateException if the natives cannot be loaded. */
  public GlopSession() {
    Natives.failure()
        .ifPresent(
            cause -> {
              throw new IllegalStateException("OR-Tools cannot be loaded: " + cause);
            });
    solver = new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    objective = solver.objective();
  }

  @Override
  public int addColumn(double lower, double upper) {
    edit();
    columns.add(solver.makeNumVar(0, 0, ""));
    setColumnLimits(columns.size() - 1, lower, upper);
    return columns.size() - 1;
  }

  @Override
  public int addRow(double lower, double upper) {
    edit();
    rows.add(solver.makeConstraint(0, 0));
    setRowLimits(rows.size() - 1, lower, upper);
    return rows.size() - 1;
  }

  @Override
  public void setColumnLimits(int column, double lower, double upper) {
    edit();
    MPVariable variable = columns.get(column);
    if (admitsLimits(LIMITS, column, lower, upper)) {
      variable.setBounds(lower, upper);
    }
  }

  @Override
  public void setRowLimits(int row, double lower, double upper) {
    edit();
    MPConstraint constraint = rows.get(row);
    if (admitsLimits(row, LIMITS, lower, upper)) {
      constraint.setBounds(lower, upper);
    }
  }

  @Override
  public void setCoefficient(int row, int column, double value) {
    edit();
    MPConstraint constraint = rows.get(row);
    MPVariable variable = columns.get(column);
    if (admits(unusable, row, column, isUsable(value))) {
      constraint.setCoefficient(variable, value);
    }
  }

  @Override
  public void setCost(int column, double cost) {
    edit();
    MPVariable variable = columns.get(column);
    if (admits(unusable, COSTS, column, isUsable(cost))) {
      objective.setCoefficient(variable, cost);
    }
  }

  @Override
  public LpStatus solve(BooleanSupplier stop) {
    return solve(stop, done -> {});
  }

  @Override
  public LpStatus solve(BooleanSupplier stop, LongConsumer pause) {
    edit();
    iterations = 0;
    if (!unusable.isEmpty()) {
      return LpStatus.FAILED;
    } else if (!crossed.isEmpty()) {
      return LpStatus.INFEASIBLE;
    }
    LpStatus status = run(DUAL, stop, pause);
    if (status == LpStatus.UNBOUNDED || status == LpStatus.FAILED) {
      // The dual simplex says unbounded for any improving ray, even without a feasible point.
      // The primal one must start cold: from that state it calls unbounded programs infeasible.
      solver.reset();
      status = run(PRIMAL, stop, pause);
    }
    optimal = status == LpStatus.OPTIMAL;
    return status;
  }

  @Override
  public double[] point() {
    requireOptimum();
    double[] point = new double[columns.size()];
    for (int j = 0; j < point.length; j++) {
      point[j] = columns.get(j).solutionValue();
    }
    return point;
  }

  @Override
  public double[] duals() {
    requireOptimum();
    double[] duals = new double[rows.size()];
    for (int i = 0; i < duals.length; i++) {
      duals[i] = rows.get(i).dualValue();
    }
    return duals;
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      optimal = false;
      watcher.close();
      solver.delete();
    }
  }

  private LpStatus run(String method, BooleanSupplier stop, LongConsumer pause) {
    long limit = iterations + ITERATIONS_PER_LINE * (1 + rows.size() + columns.size());
    for (long stretch = Math.max(LEAST_STRETCH, STRETCH_PIVOT_ROWS / (1 + rows.size()));
        ;
        stretch += stretch / 4) {
      long before = iterations;
      solver.setSolverSpecificParametersAsString(
          method + " max_number_of_iterations:" + Math.min(stretch, limit - before));
      LpStatus status = watcher.watch(stop, this::simplex, solver::interruptSolve);
      if (status != LpStatus.FAILED || iterations < before + stretch || iterations >= limit) {
        return status;
      }
      pause.accept(iterations);
    }
  }

  private LpStatus simplex() {
    MPSolver.ResultStatus status = solver.solve();
    iterations += Math.max(0, solver.iterations());
    return switch (status) {
      case OPTIMAL -> LpStatus.OPTIMAL;
      case INFEASIBLE -> LpStatus.INFEASIBLE;
      case UNBOUNDED -> LpStatus.UNBOUNDED;
      default -> LpStatus.FAILED;
    };
  }

  private boolean admitsLimits(int row, int column, double lower, double upper) {
    boolean usable =
        (isUsable(lower) || lower == Double.NEGATIVE_INFINITY)
            && (isUsable(upper) || upper == Double.POSITIVE_INFINITY);
    boolean ordered = admits(crossed, row, column, !(lower > upper));
    return admits(unusable, row, column, usable) && ordered;
  }

  /** Keeps a cell in a set of faults for as long as its latest value is not sound. */
  private static boolean admits(Set<Cell> faults, int row, int column, boolean sound) {
    if (!sound) {
      faults.add(new Cell(row, column));
    } else if (!faults.isEmpty()) {
      faults.remove(new Cell(row, column));
    }
    return sound;
  }

  private static boolean isUsable(double value) {
    return Math.abs(value) <= LARGEST;
  }

  private void edit() {
    if (closed) {
      throw new IllegalStateException("The LP session is closed");
    }
    optimal = false;
  }

  private void requireOptimum() {
    if (!optimal) {
      throw new IllegalStateException("The LP has no current optimum");
    }
  }
}
