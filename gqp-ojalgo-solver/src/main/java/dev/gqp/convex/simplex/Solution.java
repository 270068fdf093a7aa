package dev.gqp.convex.simplex;

import org.jspecify.annotations.Nullable;

/**
 * Where a solver stopped. Only emptiness is proven: the point may be inexact, and what it shows
 * comes from a {@link DualBound} on its multipliers or a check of its ray.
 *
 * @param point the variables, or null if the solver has none
 * @param multipliers one per row
 */
public record Solution(
    boolean empty, double @Nullable [] point, double[] multipliers, double @Nullable [] ray) {
  static final Solution EMPTY = new Solution(true, null, new double[0], null);
  public static final Solution FAILED = new Solution(false, null, new double[0], null);
}
