package dev.gqp.presolve;

import dev.gqp.core.problem.SparseMatrix;

/**
 * x = offset + Σ yₖ·(row k of the images): all that undoing a presolve does to a point, in a form
 * that needs none of its steps.
 */
public record AffineMap(double[] offset, SparseMatrix images) implements Reduction.Undo {
  @Override
  public double[] restore(double[] y) {
    double[] x = offset.clone();
    for (int k = 0; k < y.length; k++) {
      images.addRowTo(k, y[k], x);
    }
    return x;
  }

  @Override
  public double[] reduce(double[] x) {
    throw new UnsupportedOperationException("The steps of a saved presolve are not known");
  }
}
