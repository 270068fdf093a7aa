package dev.gqp.convex.simplex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link RowSolver} that leaves its LPs to a session. */
final class RowSession implements RowSolver {
  private static final Row VACANT =
      new Row(new int[0], new double[0], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Effort effort;
  private final SessionSolver solver;
  private final List<Row> rows = new ArrayList<>();
  private double[] lower = {};
  private double[] upper = {};
  private Row[] basis = {};
  private int sent;

  RowSession(int columns, Effort effort) {
    this.effort = effort;
    solver = new SessionSolver(Row.matrixOf(List.of(), columns), effort);
  }

  @Override
  public void load(List<Row> given, double[] from, double[] to) {
    Set<Row> known = Collections.newSetFromMap(new IdentityHashMap<>());
    known.addAll(given);
    rows.clear();
    rows.addAll(given);
    Stream.of(basis).filter(known::add).forEach(rows::add);
    lower = from;
    upper = to;
  }

  @Override
  public void add(Row row) {
    rows.add(row);
  }

  @Override
  public Certificate minimise(double[] cost, double cutoff, double gap) {
    return solve(cost, gap, false);
  }

  @Override
  public Certificate explore(double[] cost, double gap) {
    return solve(cost, gap, true);
  }

  private Certificate solve(double[] cost, double gap, boolean strict) {
    // A session cannot delete rows.
    List<Row> padded = new ArrayList<>(rows);
    padded.addAll(Collections.nCopies(Math.max(0, sent - rows.size()), VACANT));
    sent = padded.size();
    solver.setMatrix(Row.matrixOf(padded, cost.length));
    Certificate.Evidence all = new Certificate.Evidence(lower, upper, padded, new double[0]);
    Solution solution =
        solver.minimiseAccurately(cost, all.limits(lower, false), all.limits(upper, true));
    double[] x = solution.point();
    if (x == null) {
      return solution.empty() ? Certificate.EMPTY : Certificate.NONE;
    }
    double[] y = solution.multipliers();
    int[] used = IntStream.range(0, rows.size()).filter(i -> y[i] != 0).toArray();
    basis = IntStream.of(used).mapToObj(rows::get).toArray(Row[]::new);
    return new Certificate.Evidence(
            lower, upper, List.of(basis), IntStream.of(used).mapToDouble(i -> y[i]).toArray())
        .bounding(cost, x, gap, strict, effort);
  }

  @Override
  public Row[] basis() {
    return basis;
  }

  @Override
  public void restore(Row @Nullable [] earlier) {
    basis = earlier == null ? new Row[0] : earlier;
  }

  @Override
  public void close() {
    solver.close();
  }
}
