package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Status;
import dev.gqp.core.exact.Fraction;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.AffineMap;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.LeastSquares;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.Rounding;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the origin to where the points are. Far from it, as in map coordinates, the terms of every
 * sum are huge and cancel, and the rounding of doubles hides the problem.
 *
 * <p>The new origin is a guess, but the move is exact, so a poor one costs only accuracy. It is the
 * least-squares solution of: each equation holds, each row that the origin breaks is at its limit,
 * each variable at its bound, and each quadratic form is stationary. A variable moves if its new
 * origin is much farther from zero than from those.
 *
 * @param given the new origin, if a point is known
 */
public record OriginShift(double @Nullable [] given) implements Reduction {

  /** Nearer origins cost too few digits to matter. */
  private static final double LEAST = 1e3;

  /** The factor by which a move must shrink the distance to the points. */
  private static final double GAIN = 1e2;

  private static final int REFINEMENTS = 2;

  @Override
  public @Nullable Reduced apply(ExactProblem problem, Effort effort) {
    double[] origin = given != null ? given : guess(problem, effort);
    Substitution.Builder map = new Substitution.Builder(problem.variables());
    for (int j = 0; j < origin.length; j++) {
      if (given != null && origin[j] != 0) {
        map.shift(j, Fraction.ofPrinted(origin[j]));
      } else if (Math.abs(origin[j]) >= LEAST) {
        map.shift(j, Fraction.of(Math.rint(origin[j])));
      }
    }
    Reduced step = map.applyTo(problem);
    return step == null
        ? null
        : new Reduced(step.problem(), new Shift(step.transform(), origin, given == null));
  }

  /** A guess is given up if the points turn out to be much nearer to the old origin. */
  private record Shift(Transform substitution, double[] origin, boolean guessed)
      implements Transform {
    @Override
    public @Nullable AffineMap wayBack() {
      return substitution.wayBack();
    }

    @Override
    public double[] reduce(double[] x) {
      return substitution.reduce(x);
    }

    @Override
    public boolean rejects(double[] x) {
      return guessed
          && IntStream.range(0, x.length)
              .anyMatch(j -> Math.abs(origin[j]) >= LEAST * (GAIN + Math.abs(x[j])));
    }

    @Override
    public boolean doubts(Status status, double bound) {
      return guessed && status == Status.UNDECIDED && Double.isFinite(bound);
    }
  }

  /** Zero for the variables that stay. */
  private static double[] guess(ExactProblem problem, Effort effort) {
    int n = problem.variables();
    double[] origin = new double[n];
    BitSet open = new BitSet();
    BitSet curved = problem.factorsOfRows();
    for (int j = 0; j < n; j++) {
      Domain domain = problem.domain(j);
      double nearest = domain.clamp(0);
      double width = domain.upper().toDouble() - domain.lower().toDouble();
      origin[j] = Math.abs(nearest) >= LEAST ? nearest : 0;
      // A bound near zero says where the points are, unless a quadratic row says otherwise.
      boolean anchored =
          Math.min(Math.abs(domain.lower().toDouble()), Math.abs(domain.upper().toDouble()))
              < LEAST;
      open.set(
          j,
          domain.reach() >= LEAST
              && Math.abs(nearest) < GAIN * width
              && (!anchored || curved.get(j)));
    }
    List<Row> conditions =
        open.isEmpty() ? List.of() : conditions(Rounding.of(problem).problem(), open, origin);
    SparseMatrix all = Row.matrixOf(conditions, n);
    SparseMatrix movable = all.filtered(at -> open.get(all.column()[at]));
    double[] residual = new double[conditions.size()];
    for (int round = 0; round <= REFINEMENTS; round++) {
      Arrays.setAll(residual, i -> -all.excess(i, origin, conditions.get(i).lower()));
      boolean far =
          IntStream.range(0, residual.length)
              .anyMatch(i -> Math.abs(residual[i]) >= LEAST * all.largestMagnitude(i));
      if (round == 0 && !far) {
        break;
      } else if (round < REFINEMENTS) {
        Vectors.axpy(1, LeastSquares.solve(movable, residual), origin, n);
        effort.poll();
      }
    }
    double[] distance = new double[n];
    for (int i = 0; i < residual.length; i++) {
      double own = Math.abs(residual[i]) / all.largestMagnitude(i);
      movable.forEachColumn(i, j -> distance[j] = Math.max(distance[j], own));
    }
    for (int j = 0; j < n; j++) {
      double inside = problem.domain(j).clamp(origin[j]);
      origin[j] =
          Math.abs(inside) >= GAIN * Math.max(distance[j], Math.abs(inside - origin[j]))
              ? inside
              : 0;
    }
    return origin;
  }

  /** Equations on the open variables, each with its right side as its lower limit. */
  private static List<Row> conditions(Problem problem, BitSet open, double[] origin) {
    List<Row> conditions = new ArrayList<>();
    addStationarity(
        problem.hessian(),
        problem.cost(),
        IntStream.range(0, problem.variables()).toArray(),
        conditions);
    for (QuadraticRow row : problem.quadraticRows().rows()) {
      addStationarity(row.hessian(), row.cost(), row.column(), conditions);
    }
    for (int i = 0; i < problem.rows(); i++) {
      Row row = Row.of(problem, i);
      double activity = row.activity(origin);
      double limit = Vectors.clamp(activity, row.lower(), row.upper());
      if (limit != activity || row.lower() == row.upper()) {
        conditions.add(new Row(row.column(), row.value(), limit, limit));
      }
    }
    for (int j = open.nextSetBit(0); j >= 0; j = open.nextSetBit(j + 1)) {

      // Only a bound that keeps it from zero counts, and a quadratic row knows better.
      if (origin[j] != 0 && !problem.quadraticRows().hasVariable(j)) {
        conditions.add(new Row(new int[] {j}, new double[] {1}, origin[j], origin[j]));
      }
    }
    conditions.removeIf(row -> IntStream.of(row.column()).noneMatch(open::get));
    return conditions;
  }

  private static void addStationarity(
      SparseMatrix hessian, double[] cost, int[] variables, List<Row> conditions) {
    for (int a = 0; a < variables.length; a++) {
      int from = hessian.start()[a];
      int to = hessian.start()[a + 1];
      conditions.add(
          new Row(
              Arrays.stream(hessian.column(), from, to).map(b -> variables[b]).toArray(),
              Arrays.copyOfRange(hessian.value(), from, to),
              -cost[a],
              -cost[a]));
    }
  }
}
