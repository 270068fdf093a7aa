package dev.gqp.relax.semidefinite;

import dev.gqp.core.numeric.Packed;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;

/**
 * The coordinates t in which the iteration runs: sᵢ = originᵢ + stretchᵢ·tᵢ, and t₀ = 1. The choice
 * changes nothing but the speed of convergence. Where a variable is pressed against one end, that
 * end is the origin: products of slacks then are single entries of Y. Variables that hardly vary
 * are magnified, as in the diagonal scaling of an interior-point method.
 */
final class Frame {
  // How far the equations must press a variable off the middle for that end to be its origin, and
  // the same for its mean.
  private static final double PRESSED = 0.3;
  private static final double SURE = 0.6;

  private static final double STRETCH_FROM_MIDDLE = 3;
  private static final double STRETCH_FROM_END = 2;

  // A stretch grows with this power of the second moment about the origin, plus a floor.
  private static final double POWER = 0.2;
  private static final double LEAST_MOMENT = 0.01;

  /** The geometric mean of those stretches. */
  private static final double MEAN_STRETCH = 2;

  // Frames differ once this share of the variables has another origin, or a stretch off by this
  // factor.
  private static final double MOVED_SHARE = 0.25;
  private static final double OTHER_STRETCH = 1.4;

  final int size;
  final double[] origin;
  final double[] stretch;

  private Frame(int size) {
    this.size = size;
    origin = new double[size];
    stretch = new double[size];
    stretch[0] = 1;
  }

  /** For a start without moments, where only the equations press variables to their ends. */
  static Frame of(Lifting lifting) {
    Frame frame = new Frame(lifting.size);
    double[] nearest = lifting.nearestToMiddle();
    for (int i = 1; i < frame.size; i++) {
      frame.origin[i] = originFor(nearest[i], PRESSED);
      frame.stretch[i] = frame.origin[i] == 0 ? STRETCH_FROM_MIDDLE : STRETCH_FROM_END;
    }
    return frame;
  }

  /** For moments of s that are near Σ vvᵀ. */
  static Frame around(double[][] factor, int size) {
    Frame frame = new Frame(size);
    double mass = moment(factor, 0, 0) + Tolerances.PIVOT;
    double logs = 0;
    for (int i = 1; i < size; i++) {
      double mean = moment(factor, i, 0) / mass;
      double origin = originFor(mean, SURE);
      double second = moment(factor, i, i) / mass - origin * (2 * mean - origin);
      frame.origin[i] = origin;
      frame.stretch[i] = Math.pow(Vectors.clamp(second, 0, 2) + LEAST_MOMENT, POWER);
      logs += Math.log(frame.stretch[i]);
    }
    double scale = MEAN_STRETCH / Math.exp(logs / (size - 1));
    for (int i = 1; i < size; i++) {
      frame.stretch[i] *= scale;
    }
    return frame;
  }

  boolean differsFrom(Frame other) {
    int moved = 0;
    for (int i = 1; i < size; i++) {
      double ratio = stretch[i] / other.stretch[i];
      moved += origin[i] != other.origin[i] || Math.max(ratio, 1 / ratio) > OTHER_STRETCH ? 1 : 0;
    }
    return moved > MOVED_SHARE * size;
  }

  private static double originFor(double mean, double least) {
    return Math.abs(mean) > least ? Math.signum(mean) : 0;
  }

  private static double moment(double[][] factor, int i, int j) {
    double sum = 0;
    for (double[] v : factor) {
      sum += v[i] * v[j];
    }
    return sum;
  }

  /** Passes on coefficient·sᵢsⱼ as terms in t. */
  void convert(int i, int j, double coefficient, Lifting.Terms terms) {
    terms.add(i, j, coefficient * stretch[i] * stretch[j]);
    if (origin[j] != 0) {
      terms.add(i, 0, coefficient * stretch[i] * origin[j]);
    }
    if (origin[i] != 0) {
      terms.add(j, 0, coefficient * stretch[j] * origin[i]);
      terms.add(0, 0, coefficient * origin[i] * origin[j]);
    }
  }

  /** A linear form in s as one in t. */
  double[] convertForm(double[] form) {
    double[] converted = new double[size];
    for (int i = 0; i < size; i++) {
      converted[i] += form[i] * stretch[i];
      converted[0] += form[i] * origin[i];
    }
    return converted;
  }

  /** A homogeneous vector in t as one in s. */
  double[] toBox(double[] t) {
    double[] s = new double[size];
    for (int i = 0; i < size; i++) {
      s[i] = origin[i] * t[0] + stretch[i] * t[i];
    }
    return s;
  }

  /** A homogeneous vector in s as one in t. */
  double[] fromBox(double[] s) {
    double[] t = new double[size];
    for (int i = 0; i < size; i++) {
      t[i] = (s[i] - origin[i] * s[0]) / stretch[i];
    }
    return t;
  }

  /** Writes the full matrix of the moments of s, given the packed moments of t. */
  void moments(double[] y, double[][] moments) {
    for (int i = 0; i < size; i++) {
      double first = stretch[i] * y[Packed.index(i, 0)];
      for (int j = 0; j <= i; j++) {
        moments[i][j] =
            stretch[j] * (stretch[i] * y[Packed.index(i, j)] + origin[i] * y[Packed.index(j, 0)])
                + origin[j] * (first + origin[i] * y[0]);
        moments[j][i] = moments[i][j];
      }
    }
  }
}
