package dev.gqp.convex.session;

import dev.gqp.ortools.LpSession;
import dev.gqp.ortools.LpStatus;
import dev.gqp.ortools.StopWatcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A session on ojAlgo's LP solver. Every solve starts cold, because ojAlgo's warm updates return
 * wrong optima after some hundreds of edits.
 */
final class OjAlgoSession implements LpSession {
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final StopWatcher watcher = new StopWatcher();
  private @Nullable ColdSolve solved;
  private boolean closed;

  record Column(double lower, double upper, double cost) {}

  record Row(double lower, double upper, Map<Integer, Double> entries) {}

  @Override
  public int addColumn(double lower, double upper) {
    edit();
    columns.add(new Column(lower, upper, 0));
    return columns.size() - 1;
  }

  @Override
  public int addRow(double lower, double upper) {
    edit();
    rows.add(new Row(lower, upper, new HashMap<>()));
    return rows.size() - 1;
  }

  @Override
  public void setColumnLimits(int column, double lower, double upper) {
    edit();
    columns.set(column, new Column(lower, upper, columns.get(column).cost));
  }

  @Override
  public void setRowLimits(int row, double lower, double upper) {
    edit();
    rows.set(row, new Row(lower, upper, rows.get(row).entries));
  }

  @Override
  public void setCoefficient(int row, int column, double value) {
    edit();
    if (value == 0) {
      rows.get(row).entries.remove(column);
    } else {
      rows.get(row).entries.put(column, value);
    }
  }

  @Override
  public void setCost(int column, double cost) {
    edit();
    Column old = columns.get(column);
    columns.set(column, new Column(old.lower, old.upper, cost));
  }

  @Override
  public LpStatus solve(BooleanSupplier stop) {
    edit();
    ColdSolve solve = new ColdSolve(columns, rows);
    LpStatus status = watcher.watch(stop, solve::run, solve::abort);
    solved = status == LpStatus.OPTIMAL ? solve : null;
    return status;
  }

  @Override
  public double[] point() {
    return optimum().point();
  }

  @Override
  public double[] duals() {
    return optimum().duals();
  }

  /** ojAlgo does not tell its count; a cold solve takes about one iteration a row. */
  @Override
  public long iterations() {
    return rows.size();
  }

  @Override
  public void close() {
    closed = true;
    solved = null;
    watcher.close();
  }

  private void edit() {
    if (closed) {
      throw new IllegalStateException("The LP session is closed");
    }
    solved = null;
  }

  private ColdSolve optimum() {
    if (solved == null) {
      throw new IllegalStateException("The LP has no current optimum");
    }
    return solved;
  }
}
