package dev.gqp.relax.lowrank;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The semidefinite bound of the box alone, without the rows. {@link Mixing} proposes a diagonal
 * that nearly makes f convex, {@link Lanczos} estimates what it lacks, and a {@link DiagonalProof}
 * checks the sum.
 */
public final class LowRankBound {
  /** Each round has twice the sweeps of the one before. */
  private static final int FIRST_SWEEPS = 8;

  private static final int MAX_SWEEPS = 256;

  /** No round starts after this much work. */
  private static final long MAX_WORK = 1_000_000_000;

  /** The cycles' multipliers move in this share of a round, and then the vectors catch up. */
  private static final double MOVING_SHARE = 0.75;

  // The rounds end once the gain of the last one, and the shift, are these shares of the weights.
  private static final double LEAST_GAIN = 0.01;
  private static final double SMALL_SHIFT = 0.02;

  // The estimate of the shift is too low, so the proof takes a multiple and a bit more.
  private static final double MARGIN = 1.2;
  private static final double LEAST_SHIFT = 0.002;
  private static final double SHIFT_GROWTH = 3;
  private static final int MAX_TRIES = 4;

  /** The links for each variable up to which halving them makes a factor smaller. */
  private static final long SPARSE = 40;

  private final Effort effort;

  /** The length of each row of C, which is about the size of its multiplier. */
  private final double[] weights;

  private CentredForm form;
  private double[] multipliers;
  private double shift;

  private LowRankBound(CentredForm form, Effort effort) {
    this.form = form;
    this.effort = effort;
    weights =
        IntStream.range(0, form.size())
            .mapToDouble(i -> form.rowLength(i) + Tolerances.UNDERFLOW)
            .toArray();
    multipliers = weights;
  }

  /** A bound on f, or −∞. It does not trouble to prove one below what is known. */
  public static double of(Region region, double known, Effort effort) {
    if (!region.boundsQuadraticVariables()) {
      return Double.NEGATIVE_INFINITY;
    }
    return of(CentredForm.of(region, effort), known, effort);
  }

  private static double of(CentredForm form, double known, Effort effort) {
    LowRankBound bound = new LowRankBound(form, effort);
    return bound.iterate() > known ? bound.prove() : Double.NEGATIVE_INFINITY;
  }

  /** Returns an estimate of the bound. */
  private double iterate() {
    long end = effort.spent() + MAX_WORK;
    Mixing mixing = new Mixing(form.size(), effort);
    ShortCycles cycles = new ShortCycles(form, effort);
    double total = Arrays.stream(weights).sum();
    double value = Double.NEGATIVE_INFINITY;
    for (int sweeps = FIRST_SWEEPS; ; sweeps *= 2) {
      for (int sweep = 0; sweep < sweeps; sweep++) {
        form = sweep < MOVING_SHARE * sweeps ? cycles.step(mixing) : form;
        mixing.sweep(form);
      }
      multipliers = mixing.multipliers();
      double last = value;
      value = form.boundGiven(multipliers);
      boolean isLast = sweeps == MAX_SWEEPS || effort.spent() >= end;
      if (isLast || !(Math.abs(value - last) > LEAST_GAIN * total)) {
        shift = Math.max(0, -Lanczos.leastEigenvalue(form.links(), multipliers, weights, effort));
        if (isLast || !(shift > SMALL_SHIFT)) {
          return form.boundGiven(shifted());
        }
      }
    }
  }

  private double prove() {
    DiagonalProof proof = DiagonalProof.of(form.links(), effort);
    if (proof == null) {
      return form.links().entries() <= SPARSE * form.size() ? inHalves() : Double.NEGATIVE_INFINITY;
    }
    double bound = Double.NEGATIVE_INFINITY;
    shift = MARGIN * shift + LEAST_SHIFT;
    for (int tries = 0; tries < MAX_TRIES && bound == Double.NEGATIVE_INFINITY; tries++) {
      bound = proof.bound(form, shifted());
      shift *= SHIFT_GROWTH;
    }
    return bound;
  }

  /** The sum of two sparser forms is bounded less well, but their factors are smaller. */
  private double inHalves() {
    return Math.nextDown(
        of(form.half(0), Double.NEGATIVE_INFINITY, effort)
            + of(form.half(1), Double.NEGATIVE_INFINITY, effort));
  }

  private double[] shifted() {
    double[] sum = multipliers.clone();
    Vectors.axpy(shift, weights, sum, sum.length);
    return sum;
  }
}
