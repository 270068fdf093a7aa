package dev.gqp.relax.linear.outer;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Region;
import dev.gqp.relax.Bound;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.convex.ConvexBound;
import dev.gqp.relax.linear.lifting.Linearisation;

/** When the tree of the {@link OuterBound} joins the others. */
final class OuterKind implements BoundKind {
  /** For each pair of dense products. */
  private static final long ROOT_WORK = 3000;

  private static final long SQUARES_PER_VARIABLE = 4;

  /**
   * The work of a root's rounds of cuts, for each row and each pair of products with a variable.
   */
  private static final long CUTTING_WORK = 4_000;

  /** What the dense bounds get first, which settles most small problems. */
  private static final long LEAST_ENTRY = 30_000_000;

  /** Entries of Q for each variable, up to which it joins a dense bound at all. */
  private static final long SPARSE = 12;

  @Override
  public boolean suits(Region root) {
    return Linearisation.fits(root.problem());
  }

  @Override
  public boolean seesQuadraticRows() {
    return true;
  }

  @Override
  public long entryWork(Region root, Effort effort) {
    // Among dense products the semidefinite bound goes first, unless they are convex.
    Problem problem = root.problem();
    if (!problem.hasQuadraticRows()) {
      return entryBesideLinearRows(root);
    } else if (!problem.hasDenseProducts() || !problem.hasContinuous()) {
      return 0;
    }
    long products = Linearisation.plain(root, effort).products.size();
    return products > SQUARES_PER_VARIABLE * problem.variables()
        ? ROOT_WORK * products * products
        : 0;
  }

  @Override
  public Bound open(Region root, Effort effort) {
    return new OuterBound(root, effort);
  }

  private static long entryBesideLinearRows(Region root) {
    Problem problem = root.problem();
    long n = problem.variables();
    long entries = problem.hessian().entries();
    long cutting = CUTTING_WORK * (entries * entries / Math.max(1, n) + problem.rows());
    boolean suitsSemidefinite =
        !problem.hasContinuous() && n <= Limits.SEMIDEFINITE && entries > SPARSE * n;
    if (problem.isSparseAndMixed()) {
      return 0;
    } else if (ConvexBound.prefersSession(root) && !suitsSemidefinite) {
      return problem.hasIntegers() ? cutting : 0;
    }
    return entries > SPARSE * n || !root.boundsQuadraticVariables()
        ? BoundKind.NEVER
        : LEAST_ENTRY + cutting;
  }
}
