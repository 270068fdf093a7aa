package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.PositivePart;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;

/**
 * Douglas–Rachford splitting of min ⟨C, Y⟩ between the semidefinite cone and the cuts:
 *
 * <pre>
 * Y = Π₊(M),   Z = Π_cuts(2Y − M − C/ρ),   M += α(Z − Y).
 * </pre>
 *
 * The multipliers of the cuts in that projection, times ρ, converge to those of the relaxation.
 */
final class Splitting {
  private static final double OVER_RELAXATION = 1.8;
  private static final int SWEEPS = 2;

  /** A multiple of the cost's typical entry. */
  private static final double FIRST_PENALTY = 3;

  // ρ aims at a share of the balancing ratio, by a damped step of limited size.
  private static final double BALANCE = 0.7;
  private static final double DAMPING = 0.3;
  private static final double LARGEST_STEP = 2;
  private static final double LAGGING_STEP = 0.9;

  // The margin aims at a multiple of the curvature that was missing, and moves by limited factors.
  private static final double MARGIN_PER_DEFICIT = 3;
  private static final double FIRST_MARGIN = 0.5;
  private static final double MARGIN_DECAY = 0.7;
  private static final double MARGIN_GROWTH = 1.2;

  private final int size;
  private final CutProjection cuts;
  private final Effort effort;
  private final PositivePart cone;
  private final double[] cost;
  private final double[] trueCost;
  private final double[] repulsion;
  private final double offset;
  private double margin;

  private final double[] m;
  private final double[] y;
  private final double[] z;

  /** Σ νₖAₖ. Cuts come and go with ν = 0, so only the sweeps change it. */
  private final double[] push;

  private final double[] lastY;
  private final double[] lastSlack;
  private boolean balanced;
  private double penalty;

  Splitting(Lifting lifting, Frame frame, CutProjection cuts, Effort effort) {
    this.cuts = cuts;
    this.effort = effort;
    size = lifting.size;
    cone =
        new PositivePart(
            size,
            Arrays.stream(lifting.equations).map(frame::convertForm).toArray(double[][]::new));
    cost = new double[Packed.length(size)];
    for (int i = 0; i < lifting.variables; i++) {
      for (int j = 0; j <= i; j++) {
        frame.convert(
            i,
            j,
            lifting.objective[Packed.index(i, j)],
            (a, b, value) -> cost[Packed.index(a, b)] += a == b ? value : value / 2);
      }
    }
    offset = cost[0];
    cost[0] = 0;
    trueCost = cost.clone();
    repulsion = new double[size];
    Arrays.setAll(repulsion, i -> i == 0 ? 0 : frame.stretch[i] * frame.stretch[i]);
    m = new double[cost.length];
    y = new double[cost.length];
    z = new double[cost.length];
    push = new double[cost.length];
    lastY = new double[cost.length];
    lastSlack = new double[cost.length];
    penalty =
        Math.max(
            Math.sqrt(Packed.inner(cost, cost, size)) * FIRST_PENALTY / size, Double.MIN_NORMAL);
  }

  double penalty() {
    return penalty;
  }

  /**
   * Starts at Y = Σ vvᵀ with the pool's multipliers, which are given in units of f.
   *
   * @param startPenalty ρ, or 0 to keep the default
   */
  void start(double[][] factor, double startPenalty) {
    penalty = startPenalty > 0 ? startPenalty : penalty;
    cuts.scaleMultipliers(1 / penalty);
    Arrays.fill(y, 0);
    for (double[] v : factor) {
      for (int i = 0, at = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          y[at++] += v[i] * v[j];
        }
      }
    }
    // M = Y − S/ρ. The multiplier of Y₀₀ = 1 is the one that makes ⟨S, Y⟩ zero.
    cuts.addTo(push);
    for (int k = 0; k < m.length; k++) {
      m[k] = push[k] - cost[k] / penalty;
    }
    m[0] -= Packed.inner(m, y, size);
    Vectors.axpy(1, y, m, m.length);
    effort.spend((factor.length + 6L) * m.length);
  }

  void step() {
    cone.project(m, y);
    double inverse = 1 / penalty;
    for (int k = 0; k < z.length; k++) {
      z[k] = 2 * y[k] - m[k] - inverse * cost[k] + push[k];
    }
    z[0] = 1;
    Vectors.axpy(-1, z, push, z.length);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      cuts.sweep(z, sweep > 0);
    }
    Vectors.axpy(1, z, push, z.length);
    for (int k = 0; k < m.length; k++) {
      m[k] += OVER_RELAXATION * (z[k] - y[k]);
    }
    effort.spend(cone.work() + SWEEPS * cuts.work() + m.length);
  }

  /**
   * Moves ρ towards the ratio of the distances that the dual and the primal solution have travelled
   * since the last call, so that neither lags behind the other. If the primal one is known to lag,
   * ρ falls.
   */
  void balancePenalty(boolean primalLags) {
    double primal = 0;
    double dual = 0;
    for (int k = 0; k < m.length; k++) {
      double slack = penalty * (y[k] - m[k]);
      primal += (y[k] - lastY[k]) * (y[k] - lastY[k]);
      dual += (slack - lastSlack[k]) * (slack - lastSlack[k]);
      lastY[k] = y[k];
      lastSlack[k] = slack;
    }
    double ratio = BALANCE * Math.sqrt(dual / primal) / penalty;
    if (balanced && ratio > 0) {
      scalePenalty(
          Vectors.clamp(
              Math.pow(ratio, DAMPING),
              1 / LARGEST_STEP,
              primalLags ? LAGGING_STEP : LARGEST_STEP));
    }
    balanced = true;
  }

  /**
   * Inexact multipliers leave the Lagrangian slightly nonconvex, which its bound pays for across
   * the whole ball. So the iteration minimises f − ε|s − mean|² instead: its multipliers leave the
   * Lagrangian of f a curvature of about ε to absorb their error. ε follows that error down.
   */
  void adaptMargin(double leastCurvature) {
    double deficit = Math.max(0, margin - leastCurvature);
    double wanted = MARGIN_PER_DEFICIT * deficit;
    margin =
        margin == 0
            ? wanted * FIRST_MARGIN
            : Vectors.clamp(wanted, MARGIN_DECAY * margin, MARGIN_GROWTH * margin);
    for (int i = 1; i < size; i++) {
      double weight = margin * repulsion[i];
      cost[Packed.index(i, i)] = trueCost[Packed.index(i, i)] - weight;
      cost[Packed.index(i, 0)] =
          trueCost[Packed.index(i, 0)] + weight * y[Packed.index(i, 0)] / Math.max(y[0], 0.5);
    }
  }

  /** Multiplies ρ, keeping Y and the dual solution. */
  private void scalePenalty(double factor) {
    penalty *= factor;
    cuts.scaleMultipliers(1 / factor);
    Vectors.scale(1 / factor, push, push.length);
    for (int k = 0; k < m.length; k++) {
      m[k] = y[k] + (m[k] - y[k]) / factor;
    }
  }

  /** The packed Y of the last step. */
  double[] moments() {
    return y;
  }

  /** ⟨C, Y⟩, which estimates the relaxation's value. */
  double value() {
    return offset + Packed.inner(trueCost, y, size);
  }

  int rank() {
    return cone.rank();
  }

  /** The vectors v with Y = Σ vvᵀ, largest first. */
  double[][] factor() {
    double[][] factor = new double[cone.rank()][];
    Arrays.setAll(factor, k -> cone.factor(k).clone());
    return factor;
  }
}
