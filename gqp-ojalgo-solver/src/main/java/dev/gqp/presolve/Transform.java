package dev.gqp.presolve;

import dev.gqp.core.control.Status;
import dev.gqp.core.problem.AffineMap;
import org.jspecify.annotations.Nullable;

/**
 * The way between a problem and what one step has made of it. Points y of the result stand for
 * points x of the given problem. No method edits a point that it is given.
 */
public interface Transform {

  /** For a step that keeps the points, their values and the duals. */
  Transform NONE = new Transform() {};

  /** From y to x, or null if they are the same. A checkpoint stores it in place of the step. */
  default @Nullable AffineMap wayBack() {
    return null;
  }

  default double[] restore(double[] y) {
    AffineMap map = wayBack();
    return map == null ? y : map.apply(y);
  }

  /** A point, and a direction in which the objective falls without end from it. */
  record Ray(double[] point, double[] direction) {}

  default Ray restoreRay(Ray ray) {
    AffineMap map = wayBack();
    return new Ray(
        restore(ray.point), map == null ? ray.direction : map.applyToDirection(ray.direction));
  }

  /** From the multipliers λ of the rows, with ∇f = Σ λ∇g inside the bounds, to those at x. */
  default double[] restoreDuals(double[] x, double[] duals) {
    return duals;
  }

  /** Values and bounds of the given problem are this multiple of those of the result. */
  default double objectiveUnit() {
    return 1;
  }

  /** A y that is as good as x. */
  default double[] reduce(double[] x) {
    return x;
  }

  /** For a step that relaxes the problem: whether x shows that what it left out matters. */
  default boolean rejects(double[] x) {
    return false;
  }

  default boolean rejects(Ray ray) {
    return false;
  }

  /** Whether a search that ended so, with this bound, should be made again without the step. */
  default boolean doubts(Status status, double bound) {
    return false;
  }
}
