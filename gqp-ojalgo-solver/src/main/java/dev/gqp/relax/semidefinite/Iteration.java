package dev.gqp.relax.semidefinite;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The splitting of a node in one frame, with its cuts and their separators. */
record Iteration(
    Lifting lifting,
    Frame frame,
    CutProjection cuts,
    Splitting splitting,
    List<Separator> separators) {

  /**
   * Starts from an earlier iteration of this node or its parent, in a frame that suits its moments.
   */
  static Iteration from(@Nullable Inheritance earlier, Lifting lifting, Effort effort) {
    double[][] factor =
        earlier == null ? new double[][] {lifting.nearestToMiddle()} : earlier.factorFor(lifting);
    Frame frame = earlier == null ? Frame.of(lifting) : Frame.around(factor, lifting.size);
    CutProjection cuts = new CutProjection(lifting, frame);
    Splitting splitting = new Splitting(lifting, frame, cuts, effort);
    if (earlier != null) {
      earlier.handOverCuts(lifting, cuts);
    }
    splitting.start(
        Arrays.stream(factor).map(frame::fromBox).toArray(double[][]::new),
        earlier == null ? 0 : earlier.penalty());
    return new Iteration(
        lifting, frame, cuts, splitting, Separator.allFor(lifting, cuts, splitting, effort));
  }

  /** Whether the moments have come to call for another frame. */
  boolean hasLeftItsFrame() {
    double[][] factor =
        Arrays.stream(splitting.factor()).map(frame::toBox).toArray(double[][]::new);
    return frame.differsFrom(Frame.around(factor, frame.size));
  }

  Inheritance inheritance() {
    return Inheritance.of(lifting, frame, cuts, splitting);
  }

  /** Drops the idle cuts and adds broken ones. See {@link Separator#separate}. */
  void renewCuts(double[][] moments, int rounds) {
    cuts.dropIdle();
    for (Separator separator : separators) {
      separator.separate(moments, rounds);
    }
  }

  /** A draw from the normal distribution with the relaxation's mean and covariance. */
  double[] sample(double[] mean, SplittableRandom random) {
    double[] t = new double[frame.size];
    for (double[] v : splitting.factor()) {
      Vectors.axpy(random.nextGaussian(), v, t, t.length);
    }
    double[] s = frame.toBox(t);
    Vectors.axpy(1 - s[0], mean, s, s.length);
    return s;
  }

  /** The terms of f less the quadratic rows times their multipliers. */
  double[] objectiveWithRows() {
    double[] lagrangian = lifting.objective.clone();
    for (int k = 0; k < cuts.count() && lifting.curvedCuts.length > 0; k++) {
      double mu = splitting.penalty() * cuts.multiplier(k);
      if (mu > 0 && lifting.isCurved(cuts.get(k))) {
        lifting.expand(cuts.get(k), (i, j, value) -> lagrangian[Packed.index(i, j)] -= mu * value);
      }
    }
    return lagrangian;
  }
}
