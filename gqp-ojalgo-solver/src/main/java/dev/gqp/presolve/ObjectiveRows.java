package dev.gqp.presolve;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Curvature;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.RowTolerance;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts back into the objective what a model says as min t subject to g(x) ≤ t, or g(x) = t. The
 * variable t stays, fixed at zero. Its own limits are left out, so the result is a relaxation, and
 * its answer stands only if they hold.
 */
public final class ObjectiveRows {
  /** A variable that occurs only in the objective and as a linear term of one quadratic row. */
  private record Carrier(int variable, int row, double entry, boolean atUpper, double limit) {}

  private final Problem problem;
  private final List<Carrier> carriers;

  private ObjectiveRows(Problem problem, List<Carrier> carriers) {
    this.problem = problem;
    this.carriers = carriers;
  }

  /** Null if the problem has no such row. */
  public static @Nullable ObjectiveRows of(Problem problem) {
    QuadraticRows rows = problem.quadraticRows();
    List<Carrier> carriers = new ArrayList<>();
    SparseMatrix columns = rows.isEmpty() ? problem.matrix() : problem.matrix().transpose();
    for (int i = 0; i < rows.count(); i++) {
      QuadraticRow row = rows.get(i);
      for (int a = 0; a < row.column().length; a++) {
        int t = row.column()[a];
        double pull = -problem.cost()[t] * row.cost()[a];
        double limit = pull > 0 ? row.upper() : row.lower();
        if (pull != 0
            && Double.isFinite(limit)
            && row.lower() <= row.upper()
            && row.hessian().entries(a) == 0
            && !problem.isInteger(t)
            && !problem.isQuadratic(t)
            && problem.lower()[t] < problem.upper()[t]
            && columns.entries(t) == 0
            && rows.columns().entries(t) == 1) {
          carriers.add(new Carrier(t, i, row.cost()[a], pull > 0, limit));
          break;
        }
      }
    }
    return carriers.isEmpty() ? null : new ObjectiveRows(problem, carriers);
  }

  /** Whether a limit may stop a carrier on its way down. */
  public boolean limitsCarriers() {
    return carriers.stream().anyMatch(this::isLimited);
  }

  private boolean isLimited(Carrier carrier) {
    int t = carrier.variable;
    return Double.isFinite((problem.cost()[t] > 0 ? problem.lower() : problem.upper())[t]);
  }

  public Problem reduced() {
    int n = problem.variables();
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    hessian.addAll(problem.hessian());
    double[] cost = problem.cost().clone();
    double constant = problem.constant();
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    for (Carrier carrier : carriers) {
      double weight = -multiplier(carrier);
      rowOf(carrier)
          .forEachTerm(
              (i, j, value) -> {
                if (j < 0) {
                  cost[i] += weight * value;
                } else {
                  hessian.add(i, j, weight * value);
                  hessian.add(j, i, weight * value);
                }
              });
      constant -= weight * carrier.limit;
      cost[carrier.variable] = 0;
      lower[carrier.variable] = 0;
      upper[carrier.variable] = 0;
    }
    List<QuadraticRow> kept =
        IntStream.of(keptRows()).mapToObj(problem.quadraticRows()::get).toList();
    return problem
        .withObjective(hessian.build(n, n), cost, constant)
        .withLimits(lower, upper)
        .withQuadraticRows(QuadraticRows.of(kept, n));
  }

  /** The point with its carriers set, or null if that breaks one of their limits. */
  public double @Nullable [] restore(double[] point) {
    double[] x = point.clone();
    for (Carrier carrier : carriers) {
      int t = carrier.variable;
      x[t] = 0;
      double value = -rowOf(carrier).excess(x, carrier.limit) / carrier.entry;
      x[t] = Vectors.clamp(value, problem.lower()[t], problem.upper()[t]);
      if (!(Math.abs((x[t] - value) * carrier.entry)
          <= Tolerances.SMALL * RowTolerance.ofAnswer(problem, rowOf(carrier), x))) {
        return null;
      }
    }
    return x;
  }

  /** Moves a point along a ray until the objective falls from the first step on. */
  public double[] pastTheCrest(double[] point, double[] ray) {
    Problem reduced = reduced();
    double slope = Vectors.dot(reduced.gradient(point), ray, ray.length);
    Curvature curvature = Curvature.along(reduced.hessian(), ray);
    double[] x = point.clone();
    Vectors.axpy(
        curvature.isNegative() ? Math.max(0, Math.ceil(-slope / curvature.value()) + 1) : 0,
        ray,
        x,
        x.length);
    return x;
  }

  /** The ray with its carriers falling a little more slowly than their rows allow. */
  public double[] restoreRay(double[] point, double[] ray) {
    double[] d = ray.clone();
    for (Carrier carrier : carriers) {
      double[] own = rowOf(carrier).valuesIn(ray);
      double rate = -Vectors.dot(rowOf(carrier).gradient(point), own, own.length) / carrier.entry;
      boolean oneSided = Double.isInfinite(rowOf(carrier).upper() - rowOf(carrier).lower());
      d[carrier.variable] =
          rate
              + (oneSided
                  ? Math.copySign(Tolerances.SMALL * rate, problem.cost()[carrier.variable])
                  : 0);
    }
    return d;
  }

  public double[] restoreMultipliers(double[] reduced) {
    int first = problem.coordinates();
    double[] all = Arrays.copyOf(reduced, first + problem.quadraticRows().count());
    int[] kept = keptRows();
    for (int k = 0; k < kept.length; k++) {
      all[first + kept[k]] = reduced[first + k];
    }
    for (Carrier carrier : carriers) {
      all[first + carrier.row] = multiplier(carrier);
      all[carrier.variable] = 0;
    }
    return all;
  }

  private double multiplier(Carrier carrier) {
    return problem.cost()[carrier.variable] / carrier.entry;
  }

  private QuadraticRow rowOf(Carrier carrier) {
    return problem.quadraticRows().get(carrier.row);
  }

  private int[] keptRows() {
    BitSet gone = new BitSet();
    carriers.forEach(carrier -> gone.set(carrier.row));
    return IntStream.range(0, problem.quadraticRows().count()).filter(i -> !gone.get(i)).toArray();
  }
}
