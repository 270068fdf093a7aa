package dev.gqp.relax.convex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.WarmStart;
import dev.gqp.node.face.Anchoring;
import dev.gqp.node.face.Face;
import dev.gqp.node.face.PrincipalPivoting;
import dev.gqp.node.face.Shape;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A diagonal D that makes Q + D convex on a face, and so on all its subfaces. Only a variable with
 * a finite range is shifted, and only a two-valued one downwards.
 *
 * @param hessian Q + D, less the rows of variables that have no terms left
 * @param anchoring of the face, if the convexity needs its equations
 */
record Shift(double[] diagonal, SparseMatrix hessian, Anchoring anchoring) implements WarmStart {

  /** The least shift found for the region, or null if its infinite ranges allow none. */
  static @Nullable Shift of(Region region, Effort effort) {
    Problem problem = region.problem();
    int[] quadratic =
        IntStream.range(0, problem.variables())
            .filter(j -> problem.isQuadratic(j) && !region.isFixed(j))
            .toArray();
    boolean separable = IntStream.of(quadratic).allMatch(j -> offDiagonalSum(region, j, true) == 0);
    boolean concave =
        separable && IntStream.of(quadratic).allMatch(j -> problem.hessian().get(j, j) <= 0);
    if (separable && IntStream.of(quadratic).allMatch(j -> problem.hessian().get(j, j) >= 0)) {
      return withDiagonal(problem, dominant(region, quadratic), Anchoring.NEEDLESS);
    }
    boolean twoValued = IntStream.of(quadratic).anyMatch(region::isTwoValued);
    boolean testsConvexity =
        !concave
            && Face.fits(problem)
            && (!twoValued
                || (!separable
                    && IntStream.of(quadratic).allMatch(j -> problem.hessian().get(j, j) > 0)));
    boolean optimises = !separable && quadratic.length <= Limits.OPTIMISED_SHIFT;
    boolean hasEquations =
        IntStream.range(problem.variables(), problem.coordinates()).anyMatch(region::isFixed);
    double[][] directions = null;
    Anchoring anchoring = Anchoring.NEEDLESS;
    if (testsConvexity || (optimises && hasEquations && Face.fits(problem))) {
      directions = Face.directionsOf(region, true, effort);
      anchoring = Anchoring.of(region, directions, effort);
    }
    if (!anchoring.isFirm()) {
      directions = null;
      anchoring = Anchoring.NEEDLESS;
    }
    double[] diagonal = null;
    if (testsConvexity && directions != null && isConvex(problem, directions, effort)) {
      diagonal =
          twoValued && optimises
              ? new ShiftBarrier(region, quadratic, hasEquations ? directions : null, effort)
                  .lower()
              : null;
      diagonal = diagonal != null ? diagonal : new double[problem.variables()];
    } else if (optimises) {
      diagonal =
          new ShiftBarrier(region, quadratic, hasEquations ? directions : null, effort).minimise();
    }
    if (diagonal == null) {
      diagonal = dominant(region, quadratic);
      anchoring = Anchoring.NEEDLESS;
    }
    return withDiagonal(problem, diagonal, anchoring);
  }

  private static @Nullable Shift withDiagonal(
      Problem problem, double @Nullable [] diagonal, Anchoring anchoring) {
    return diagonal == null
        ? null
        : new Shift(diagonal, shifted(problem.hessian(), diagonal), anchoring);
  }

  /** The width of a finite range. One near rounding size is widened, or its shift would explode. */
  static double unit(Region region, int j) {
    return Math.max(
        region.width(j),
        Tolerances.NARROW_RANGE * (Tolerances.SMALL + Math.abs(region.lower()[j])));
  }

  private static boolean isConvex(Problem problem, double[][] directions, Effort effort) {
    Face face = Face.along(problem, directions, effort);
    return PrincipalPivoting.shapeOf(face, effort) instanceof Shape.Convex;
  }

  /** Gershgorin: the shift that makes Q + D diagonally dominant, in units of the ranges. */
  private static double @Nullable [] dominant(Region region, int[] quadratic) {
    double[] diagonal = new double[region.problem().variables()];
    boolean bounded = region.boundsQuadraticVariables();
    for (int j : quadratic) {
      double margin = bounded ? 1 + Tolerances.CERTAIN : 1;
      double needed =
          margin * offDiagonalSum(region, j, !bounded) - region.problem().hessian().get(j, j);
      diagonal[j] = region.isTwoValued(j) ? needed : Math.max(0, needed);
      if (diagonal[j] != 0 && !region.isBounded(j)) {
        return null;
      }
    }
    return diagonal;
  }

  private static double offDiagonalSum(Region region, int j, boolean unweighted) {
    SparseMatrix q = region.problem().hessian();
    double sum = 0;
    for (int at = q.start()[j]; at < q.start()[j + 1]; at++) {
      int k = q.column()[at];
      if (k != j && !region.isFixed(k)) {
        sum += Math.abs(q.value()[at]) * (unweighted ? 1 : unit(region, k) / unit(region, j));
      }
    }
    return sum;
  }

  private static SparseMatrix shifted(SparseMatrix q, double[] diagonal) {
    SparseMatrix.Builder sum = new SparseMatrix.Builder();
    sum.addAll(q);
    for (int j = 0; j < diagonal.length; j++) {
      sum.add(j, j, diagonal[j]);
    }
    return sum.build(diagonal.length, diagonal.length);
  }

  /** A whole subtree shares one shift. */
  @Override
  public long bytes() {
    return 0;
  }
}
