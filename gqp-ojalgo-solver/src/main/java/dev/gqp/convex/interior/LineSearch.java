package dev.gqp.convex.interior;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;

/**
 * Takes a step along a Newton direction. It need only beat the worst of the last few values of M
 * (Grippo, Lampariello and Lucidi, 1986). Where a limit is in the way, it first tries to slide
 * along it (Gill and Zhang, 2024).
 */
final class LineSearch {
  private static final int MEMORY = 8;

  /** The share of a slack that a straight step may use at the least, and a sliding one. */
  private static final double BOUNDARY_SHARE = 0.99;

  private static final double SLIDING_SHARE = 0.9;

  private static final double[] SLIDING_STEPS = {1, 0.3, 0.1, 0.03, 0.01};
  private static final int CORRECTIONS = 3;
  private static final int BACKTRACKS = 15;

  /** Those of the point. */
  double[] residuals;

  private final BarrierPoint point;
  private final NewtonSystem newton;
  private final Effort effort;
  private final Deque<Double> recent = new ArrayDeque<>();

  /** Those of the last point that was tried. */
  private double[] tried = {};

  LineSearch(BarrierPoint point, NewtonSystem newton, Effort effort) {
    this.point = point;
    this.newton = newton;
    this.effort = effort;
    residuals = point.residuals(point.v);
  }

  /** For when M has changed. */
  void forget() {
    recent.clear();
  }

  /** Returns whether it has moved. */
  boolean step() {
    if (recent.isEmpty()) {
      recent.add(point.merit(point.v, residuals));
    }
    double[] imbalance = point.imbalance(residuals);
    NewtonSystem.Direction direction = newton.direction(imbalance);
    double share = Math.max(BOUNDARY_SHARE, 1 - point.mu);
    double step = point.longestStep(direction.primal(), share);
    for (double longer : SLIDING_STEPS) {
      if (longer > 1.5 * step && takes(direction, longer, SLIDING_SHARE)) {
        return true;
      }
    }
    if (takes(direction, step, share) || takesCorrected(direction, step, imbalance, share)) {
      return true;
    }
    for (int tries = 0; tries < BACKTRACKS; tries++) {
      step /= 2;
      if (takes(direction, step, share)) {
        return true;
      }
    }
    return false;
  }

  /** Second-order corrections, which also aim at what the rows' curvature has added. */
  private boolean takesCorrected(
      NewtonSystem.Direction first, double firstStep, double[] imbalance, double share) {
    NewtonSystem.Direction direction = first;
    double step = firstStep;
    double[] aim = imbalance;
    double previous = Double.POSITIVE_INFINITY;
    for (int corrections = 0; corrections < CORRECTIONS; corrections++) {
      double[] left = point.imbalance(tried);
      for (int i = 0; i < left.length; i++) {
        left[i] -= step * point.softnessOf(i) * direction.dual()[i];
      }
      if (!(point.largest(left) < previous)) {
        return false;
      }
      previous = point.largest(left);
      Vectors.axpy(step, aim, left, left.length);
      aim = left;
      direction = newton.direction(aim);
      step = point.longestStep(direction.primal(), share);
      if (step >= firstStep / 2 && takes(direction, step, share)) {
        return true;
      } else if (step < firstStep / 2) {
        return false;
      }
    }
    return false;
  }

  private boolean takes(NewtonSystem.Direction direction, double step, double share) {
    effort.spend(12L * point.v.length);
    double[] trial = point.projected(direction.primal(), step, share);
    tried = point.residuals(trial);
    double merit = point.merit(trial, tried);
    if (!(merit - Tolerances.ROUNDING * Math.abs(merit) <= Collections.max(recent))) {
      return false;
    }
    recent.addFirst(merit);
    if (recent.size() > MEMORY) {
      recent.removeLast();
    }
    point.advance(trial, direction.primal());
    Vectors.axpy(step, direction.dual(), point.y, point.m);
    residuals = tried;
    return true;
  }
}
