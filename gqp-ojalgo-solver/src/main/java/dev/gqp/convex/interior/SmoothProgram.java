package dev.gqp.convex.interior;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.sparse.KktSystem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem on some ranges as a nonlinear program: minimise f(x) with limits on x and on c(x).
 * Linear and quadratic rows are alike here. Fixed variables are put in, and rows that say nothing
 * are left out. Multipliers y are those of the Lagrangian f + yᵀc.
 */
public final class SmoothProgram {
  final int variables;
  final int rows;

  /** Of the variables, and then of the rows. */
  final double[] lower;

  final double[] upper;

  private final Problem problem;
  private final Effort effort;

  /** The problem's point, with the open variables at zero. */
  private final double[] fixed;

  private final int[] open;
  private final int[] place;

  /** The problem's number of each row, the quadratic ones last. */
  private final int[] origin;

  /** The rows, and then the objective. */
  private final Terms terms;

  private @Nullable KktSystem system;

  /** Takes ranges for the problem's coordinates. Integrality and big-M terms are ignored. */
  public SmoothProgram(Problem problem, double[] from, double[] to, Effort effort) {
    this.problem = problem;
    this.effort = effort;
    int n = problem.variables();
    open = IntStream.range(0, n).filter(j -> !isPoint(from[j], to[j])).toArray();
    variables = open.length;
    place = new int[n];
    Arrays.fill(place, -1);
    fixed = Arrays.copyOf(from, n);
    DoubleStream.Builder lowers = DoubleStream.builder();
    DoubleStream.Builder uppers = DoubleStream.builder();
    for (int k = 0; k < variables; k++) {
      place[open[k]] = k;
      fixed[open[k]] = 0;
      lowers.add(from[open[k]]);
      uppers.add(to[open[k]]);
    }
    Terms.Builder builder = new Terms.Builder(place, fixed);
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < problem.rows() + problem.quadraticRows().count(); i++) {
      QuadraticRow curved =
          i < problem.rows() ? null : problem.quadraticRows().get(i - problem.rows());
      if (curved != null) {
        curved.forEachTerm(builder::add);
      } else if (canBind(i, from, to)) {
        builder.addRow(problem.matrix(), i);
      }
      if (builder.isRowOpen()) {
        kept.add(i);
        lowers.add((curved == null ? from[n + i] : curved.lower()) - builder.constant());
        uppers.add((curved == null ? to[n + i] : curved.upper()) - builder.constant());
        builder.endRow();
      }
      builder.clearConstant();
    }
    problem.objectiveRow().forEachTerm(builder::add);
    builder.endRow();
    terms = builder.build();
    origin = kept.build().toArray();
    rows = origin.length;
    lower = lowers.build().toArray();
    upper = uppers.build().toArray();
    effort.spend(30L * (problem.coordinates() + problem.matrix().entries()) + 30 * terms.size());
  }

  static boolean isPoint(double lower, double upper) {
    return upper - lower
            <= Tolerances.FEASIBILITY * Math.min(Math.abs(lower), Math.abs(upper))
                + Tolerances.LAST_DIGITS
        && Double.isFinite(upper - lower);
  }

  private boolean canBind(int row, double[] from, double[] to) {
    int own = problem.variables() + row;
    return Activity.least(problem.matrix(), row, 1, from, to).safeValue() < from[own]
        || -Activity.least(problem.matrix(), row, -1, from, to).safeValue() > to[own];
  }

  BitSet curvedRows() {
    BitSet curved = new BitSet();
    IntStream.of(terms.row()).forEach(curved::set);
    return curved;
  }

  /** The open variables of the problem's point. */
  double[] reduce(double[] point) {
    double[] x = new double[variables];
    Arrays.setAll(x, k -> Vectors.clamp(point[open[k]], lower[k], upper[k]));
    return x;
  }

  /** From the problem's multipliers λ, with ∇f = Σ λ∇g. */
  double[] reduceMultipliers(double[] multipliers) {
    return IntStream.of(origin).mapToDouble(i -> -multipliers[i]).toArray();
  }

  /** A point and perhaps its multipliers, as the problem has them. */
  Solution restore(double[] x, double @Nullable [] y) {
    double[] point = fixed.clone();
    for (int k = 0; k < variables; k++) {
      point[open[k]] = x[k];
    }
    double[] multipliers =
        new double[y == null ? 0 : problem.rows() + problem.quadraticRows().count()];
    for (int i = 0; y != null && i < rows; i++) {
      multipliers[origin[i]] = 0.0 - y[i];
    }
    return new Solution(false, point, multipliers, null);
  }

  /** Whether a solution's point misses no row by more than a share of its terms. */
  public boolean nearlyHolds(Solution solution, double share) {
    double[] x = reduce(Objects.requireNonNull(solution.point()));
    double[] values = values(x);
    double[] sizes = sizes(x);
    return IntStream.range(0, rows)
        .allMatch(
            i ->
                Math.max(lower[variables + i] - values[i], values[i] - upper[variables + i])
                    <= share * (1 + sizes[i]));
  }

  /** c(x), and then f(x). Further entries of x are ignored, here and below. */
  double[] values(double[] x) {
    effort.spend(2 * terms.size());
    return terms.values(x, false);
  }

  /** The sums of the absolute terms of those. */
  double[] sizes(double[] x) {
    effort.spend(2 * terms.size());
    return terms.values(x, true);
  }

  /** The gradients of the rows, and then that of the objective. */
  SparseMatrix jacobian(double[] x) {
    effort.spend(2 * terms.size());
    return terms.jacobian(x);
  }

  /** weight·∇f + Jᵀy. */
  double[] lagrangianGradient(SparseMatrix jacobian, double weight, double[] y) {
    double[] gradient = new double[variables];
    for (int i = 0; i <= rows; i++) {
      jacobian.addRowTo(i, i < rows ? y[i] : weight, gradient);
    }
    effort.spend(2L * jacobian.entries());
    return gradient;
  }

  /**
   * Writes [W Jᵀ; J 0] for the Hessian W of weight·f + yᵀc into the program's one system. Null if
   * that is too large.
   */
  @Nullable KktSystem kktSystem(SparseMatrix jacobian, double weight, double[] y) {
    KktSystem kkt = system != null ? system : terms.newKktSystem(effort);
    system = kkt;
    if (kkt != null) {
      terms.load(kkt, jacobian, weight, y);
      effort.spend(2 * terms.size());
    }
    return kkt;
  }
}
