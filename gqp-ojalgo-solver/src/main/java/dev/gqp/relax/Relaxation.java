package dev.gqp.relax;

import dev.gqp.node.WarmStart;
import org.jspecify.annotations.Nullable;

/** What a bound found on a region. */
public sealed interface Relaxation {
  static Relaxation empty() {
    return new Proven(Double.POSITIVE_INFINITY);
  }

  /** The bound does not apply to the region, or failed on it. */
  static Relaxation none() {
    return new Proven(Double.NEGATIVE_INFINITY);
  }

  /** A bound, and no point to branch at. */
  record Proven(double bound) implements Relaxation {}

  /** The minimum of f itself on a face or a subproblem, which leaves no error to branch on. */
  record Minimum(double bound, double noise, double[] point) implements Relaxation {}

  /** The minimum of a function below f. */
  record Relaxed(
      double bound, double noise, double[] point, double[] errors, @Nullable WarmStart warm)
      implements Relaxation {}

  /** A point, but no finite bound. */
  record Unbounded(double[] point, double @Nullable [] ray, @Nullable WarmStart warm)
      implements Relaxation {
    @Override
    public double bound() {
      return Double.NEGATIVE_INFINITY;
    }
  }

  /** The bound has paused, and wants the same region again. */
  record Unfinished(double bound, WarmStart warm) implements Relaxation {}

  /** +∞ for an empty region, −∞ if nothing is proven. */
  double bound();

  /** How much of a shortfall of the bound may be rounding error. */
  default double noise() {
    return 0;
  }

  default double @Nullable [] point() {
    return null;
  }

  /** For each variable, how much of the relaxation's error a branching on it removes. */
  default double @Nullable [] errors() {
    return null;
  }

  /** A direction from the point that may prove the problem unbounded. */
  default double @Nullable [] ray() {
    return null;
  }

  default @Nullable WarmStart warm() {
    return null;
  }
}
