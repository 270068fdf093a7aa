package dev.gqp.relax.semidefinite;

import dev.gqp.core.numeric.Packed;

/**
 * The coordinates t in which the iteration runs: sᵢ = originᵢ + stretchᵢ·tᵢ, and t₀ = 1. The choice
 * changes nothing but the speed of convergence. Where equations press most variables against one
 * end, as on a simplex, that end is the origin: products of slacks then are single entries of Y.
 */
final class Frame {
  /** How far off the middle the equations must press a variable for that end to be its origin. */
  private static final double PRESSED = 0.3;

  private static final double STRETCH_FROM_MIDDLE = 3;
  private static final double STRETCH_FROM_END = 2;

  final int size;
  final double[] origin;
  final double[] stretch;

  Frame(Lifting lifting) {
    size = lifting.size;
    origin = new double[size];
    stretch = new double[size];
    double[] nearest = lifting.nearestToMiddle();
    stretch[0] = 1;
    for (int i = 1; i < size; i++) {
      origin[i] = Math.abs(nearest[i]) > PRESSED ? Math.signum(nearest[i]) : 0;
      stretch[i] = origin[i] == 0 ? STRETCH_FROM_MIDDLE : STRETCH_FROM_END;
    }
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
