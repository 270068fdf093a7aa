package dev.gqp.convex.interior;

import dev.gqp.convex.simplex.Solution;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.sparse.KktSystem;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/**
 * Finishes an interior point. The limits whose multiplier exceeds their slack are made tight, and
 * Newton's method solves the optimality conditions that remain. The rows then hold to rounding, and
 * values that belong on a bound are on it. Where that fails, it settles for the rows alone.
 */
public final class ActiveSetNewton {
  private static final int MAX_STEPS = 10;
  private static final int RELEASES = 6;

  /** A row counts as having terms of at least this size. */
  private static final double LEAST_SIZE = 0.1;

  /** The steps that may pass without halving the error. */
  private static final int PATIENCE = 2;

  /** What a try makes hold, from the most to the least. Each includes the rows. */
  private enum Aim {
    STATIONARY,
    ACTIVE_LIMITS,
    ACTIVE_BOUNDS,
    ROWS
  }

  private final SmoothProgram program;
  private final Aim aim;
  private final int n;
  private final int m;
  private final double[] x;
  private final double[] y;

  /** The limit at which each variable and row is held, or NaN. */
  private final double[] held;

  private ActiveSetNewton(SmoothProgram program, Aim aim, double[] x, double[] y) {
    this.aim = aim;
    this.program = program;
    this.x = x.clone();
    this.y = y.clone();
    n = x.length;
    m = y.length;
    held = new double[n + m];
    Arrays.setAll(
        held,
        k ->
            SmoothProgram.isPoint(program.lower[k], program.upper[k])
                ? program.lower[k]
                : Double.NaN);
  }

  /**
   * The result has multipliers only if it is stationary. If no point passes the check, it fails.
   */
  public static Solution finish(SmoothProgram program, Solution rough, Predicate<double[]> check) {
    return finish(program, rough, 0, check);
  }

  /** The same with more steps, for multipliers that are to be reported. */
  public static Solution polish(SmoothProgram program, Solution rough, Predicate<double[]> check) {
    return finish(program, rough, RELEASES, check);
  }

  private static Solution finish(
      SmoothProgram program, Solution rough, int releases, Predicate<double[]> check) {
    double[] x = program.reduce(Objects.requireNonNull(rough.point()));
    boolean stationary = rough.multipliers().length > 0 || program.rows == 0;
    double[] y =
        stationary ? program.reduceMultipliers(rough.multipliers()) : new double[program.rows];
    double allowed =
        program.values(x)[y.length]
            + Tolerances.NEARLY_FEASIBLE * (Tolerances.SMALL + program.sizes(x)[y.length]);
    for (Aim aim : Aim.values()) {
      boolean keepsMultipliers = aim == Aim.STATIONARY || aim == Aim.ACTIVE_LIMITS;
      if (stationary || !keepsMultipliers) {
        ActiveSetNewton newton = new ActiveSetNewton(program, aim, x, y);
        if (aim != Aim.ROWS) {
          newton.guessActiveSet(keepsMultipliers);
        }
        boolean converged = newton.converges(aim == Aim.STATIONARY);
        if (aim == Aim.STATIONARY && converged) {
          newton = newton.withRightSigns(releases);
        }
        Solution found = program.restore(newton.x, keepsMultipliers ? newton.y : null);
        if ((!keepsMultipliers || (converged && program.values(newton.x)[y.length] <= allowed))
            && check.test(found.point())) {
          return found;
        }
      }
    }
    return Solution.FAILED;
  }

  /** Lets go of the limits that pull, where the guess has held too many. */
  private ActiveSetNewton withRightSigns(int rounds) {
    ActiveSetNewton next = new ActiveSetNewton(program, aim, x, y);
    System.arraycopy(held, 0, next.held, 0, held.length);
    for (int round = 0; round < rounds; round++) {
      boolean released = next.releasePulling();
      if (!next.takeStep(true) || !next.converges(true)) {
        break;
      } else if (!released) {
        return next;
      }
    }
    return this;
  }

  private boolean releasePulling() {
    double[] reduced = program.lagrangianGradient(program.jacobian(x), 1, y);
    boolean released = false;
    for (int k = 0; k < n + m; k++) {
      double push = k < n ? reduced[k] : -y[k - n];
      if (Double.isFinite(held[k])
          && !SmoothProgram.isPoint(program.lower[k], program.upper[k])
          && (held[k] == program.lower[k] ? -push : push) > Tolerances.ROUNDING) {
        held[k] = Double.NaN;
        released = true;
        if (k >= n) {
          y[k - n] = 0;
        }
      }
    }
    return released;
  }

  private void guessActiveSet(boolean ofRows) {
    double[] reduced = program.lagrangianGradient(program.jacobian(x), 1, y);
    double[] values = program.values(x);
    for (int k = 0; k < (ofRows ? n + m : n); k++) {
      double value = k < n ? x[k] : values[k - n];
      double push = k < n ? reduced[k] : -y[k - n];
      double limit = (push > 0 ? program.lower : program.upper)[k];
      if (Math.abs(value - limit)
          < Math.min(Math.abs(push), Tolerances.SMALL * (1 + Math.abs(value)))) {
        hold(k, limit);
      } else if (k >= n && Double.isNaN(held[k])) {
        y[k - n] = 0;
      }
    }
    // Newton's method crawls where a row's terms and gradient vanish, as at the apex of a cone.
    double[] sizes = program.sizes(x);
    SparseMatrix jacobian = program.jacobian(x);
    for (int i = 0; i < m; i++) {
      for (int at = jacobian.start()[i];
          at < jacobian.start()[i + 1] && sizes[i] < Tolerances.NEGLIGIBLE_ENTRY;
          at++) {
        int j = jacobian.column()[at];
        if (Math.abs(x[j]) < Tolerances.NARROW_RANGE) {
          hold(j, Vectors.clamp(0, program.lower[j], program.upper[j]));
        }
      }
    }
  }

  private void hold(int k, double limit) {
    held[k] = limit;
    if (k < n) {
      x[k] = limit;
    }
  }

  /** Takes Newton steps to a stationary point, or else the shortest ones to the rows. */
  private boolean converges(boolean optimises) {
    double least = Double.POSITIVE_INFINITY;
    long heldBefore = 0;
    for (int step = 0, idle = 0; ; step++) {
      double error = error(optimises);
      long holds = DoubleStream.of(held).filter(Double::isFinite).count();
      idle = error < least / 2 || (holds > heldBefore && !optimises) ? 0 : idle + 1;
      heldBefore = holds;
      least = Math.min(least, error);
      if (error <= Tolerances.ROUNDING
          || step == MAX_STEPS
          || idle == PATIENCE
          || (idle > 0 && error <= Tolerances.CERTAIN)
          || !takeStep(optimises)) {
        return error <= Tolerances.FEASIBILITY;
      }
    }
  }

  /** Holds each row that is violated, and returns the largest error relative to its terms. */
  private double error(boolean optimises) {
    double[] values = program.values(x);
    double[] sizes = program.sizes(x);
    double error = 0;
    for (int i = 0; i < m; i++) {
      double nearest = Vectors.clamp(values[i], program.lower[n + i], program.upper[n + i]);
      held[n + i] = Double.isNaN(held[n + i]) && nearest != values[i] ? nearest : held[n + i];
      double target = Double.isNaN(held[n + i]) ? nearest : held[n + i];
      error = Math.max(error, Math.abs(values[i] - target) / (LEAST_SIZE + sizes[i]));
    }
    if (optimises) {
      SparseMatrix jacobian = program.jacobian(x);
      double[] reduced = program.lagrangianGradient(jacobian, 1, y);
      double scale = (Tolerances.SMALL + jacobian.largestMagnitude(m)) / Tolerances.SMALL;
      for (int j = 0; j < n; j++) {
        error = Math.max(error, Double.isNaN(held[j]) ? Math.abs(reduced[j]) / scale : 0);
      }
    }
    return error;
  }

  /** A variable near a bound moves little, or the step would only run into that. */
  private double resistance(int j) {
    return 1
        / Vectors.clamp(
            Math.min(x[j] - program.lower[j], program.upper[j] - x[j]),
            Tolerances.PIVOT,
            1 + Math.abs(x[j]));
  }

  private boolean takeStep(boolean optimises) {
    SparseMatrix jacobian = program.jacobian(x);
    double[] multipliers = optimises ? y : new double[m];
    KktSystem kkt = program.kktSystem(jacobian, optimises ? 1 : 0, multipliers);
    if (kkt == null) {
      return false;
    }
    double[] right =
        Arrays.copyOf(program.lagrangianGradient(jacobian, optimises ? 1 : 0, multipliers), n + m);
    double[] values = program.values(x);
    for (int k = 0; k < n + m; k++) {
      boolean moves = Double.isNaN(held[k]) == (k < n);
      right[k] = !moves ? 0 : k < n ? -right[k] : held[k] - values[k - n];
      kkt.diagonal[k] +=
          !moves
              ? (k < n ? KktSystem.PINNED : -KktSystem.PINNED)
              : k >= n ? 0 : optimises ? Tolerances.PROXIMAL_WEIGHT : resistance(k);
    }
    if (!(optimises
        ? kkt.factoriseAtMinimum(Tolerances.CONIC_REGULARISATION)
        : kkt.factoriseQuasiDefinite(Tolerances.SIMPLEX_FEASIBILITY))) {
      return false;
    }
    double[] step = kkt.solve(right, Tolerances.CERTAIN);
    for (int j = 0; j < n; j++) {
      double moved = Double.isNaN(held[j]) ? x[j] + step[j] : x[j];
      x[j] = Vectors.clamp(moved, program.lower[j], program.upper[j]);
      held[j] = x[j] == moved || aim == Aim.ROWS ? held[j] : x[j];
    }
    for (int i = 0; i < m; i++) {
      y[i] += !optimises || Double.isNaN(held[n + i]) ? 0 : step[n + i];
    }
    return true;
  }
}
