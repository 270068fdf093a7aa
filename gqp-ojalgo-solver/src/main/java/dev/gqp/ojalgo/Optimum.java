package dev.gqp.ojalgo;

import java.util.Arrays;

/** One entry in the list of all global optima. Immutable. */
public final class Optimum {
  private final double[] point;
  private final boolean isolated;

  Optimum(double[] point, boolean isolated) {
    this.point = point;
    this.isolated = isolated;
  }

  /** {@return a copy of the point, by variable index} */
  public double[] point() {
    return point.clone();
  }

  /** {@return false when the point stands for a whole convex set of optima within one face} */
  public boolean isolated() {
    return isolated;
  }

  @Override
  public String toString() {
    return Arrays.toString(point) + (isolated ? "" : " and others on its face");
  }
}
