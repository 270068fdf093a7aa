package dev.gqp.core.sparse;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric system whose first unknowns should have positive pivots, and the others negative
 * ones. It is factorised with a small regularisation, which iterative refinement takes out again.
 */
public final class KktSystem {
  /** A diagonal entry of this size holds its unknown at zero. */
  public static final double PINNED = 1e40;

  private static final int MAX_REFINEMENTS = 10;

  /** Refinement ends after so many steps that do not divide the squared residual by this. */
  private static final int PATIENCE = 2;

  private static final double WORTHWHILE_GAIN = 4;

  /** The caller writes these before each factorisation. */
  public final double[] diagonal;

  public final double[] offDiagonal;

  /** The share of the regularisation that each unknown gets. */
  public final double[] regularised;

  private final int positives;
  private final int[] row;
  private final int[] column;
  private final SparseLdl factor;
  private final Effort effort;
  private int negativePivots;

  private KktSystem(
      int size, int positives, int[] row, int[] column, SparseLdl factor, Effort effort) {
    this.positives = positives;
    this.row = row;
    this.column = column;
    this.factor = factor;
    this.effort = effort;
    diagonal = new double[size];
    offDiagonal = new double[row.length];
    regularised = new double[size];
    Arrays.fill(regularised, 1);
  }

  /** See {@link SparseLdl#analyse}. */
  public static @Nullable KktSystem of(
      int size, int positives, int[] row, int[] column, Effort effort) {
    SparseLdl factor = SparseLdl.analyse(size, row, column, effort);
    return factor == null ? null : new KktSystem(size, positives, row, column, factor, effort);
  }

  /** For a convex problem, where only rounding can give a pivot the wrong sign. */
  public boolean factoriseQuasiDefinite(double regularisation) {
    return factor.factorise(
        shifted(regularisation),
        offDiagonal,
        (index, pivot) -> {
          double sign = index < positives ? 1 : -1;
          return sign * pivot > regularised[index] * regularisation / 2
              ? pivot
              : sign * Math.max(Math.abs(pivot), Tolerances.REPLACED_PIVOT);
        });
  }

  /** Returns whether the inertia is that of a minimum, whichever pivots have which sign. */
  public boolean factoriseAtMinimum(double regularisation) {
    int negatives = diagonal.length - positives;
    negativePivots = 0;
    return factor.factorise(
            shifted(regularisation),
            offDiagonal,
            (index, pivot) -> pivot < 0 && ++negativePivots > negatives ? Double.NaN : pivot)
        && negativePivots == negatives;
  }

  private double[] shifted(double regularisation) {
    double[] shifted = diagonal.clone();
    for (int i = 0; i < shifted.length; i++) {
      shifted[i] += regularised[i] * (i < positives ? regularisation : -regularisation);
    }
    return shifted;
  }

  /**
   * Refines until the residual is below a share of the right side, or hardly falls. Each correction
   * is made conjugate to the earlier ones (Eisenstat, Elman and Schultz, 1983), since plain
   * refinement crawls along the few directions in which the regularisation outweighs the matrix.
   */
  public double[] solve(double[] right, double accuracy) {
    int size = right.length;
    double[] x = right.clone();
    factor.solve(x);
    double[] residual = right.clone();
    Vectors.axpy(-1, times(x), residual, size);
    double enough = accuracy * accuracy * Vectors.dot(right, right, size);
    double error = Vectors.dot(residual, residual, size);
    List<double[]> steps = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    for (int idle = 0; steps.size() < MAX_REFINEMENTS && idle < PATIENCE && error > enough; ) {
      double[] step = residual.clone();
      factor.solve(step);
      double[] image = times(step);
      for (int k = 0; k < steps.size(); k++) {
        double overlap = Vectors.dot(images.get(k), image, size);
        Vectors.axpy(-overlap, images.get(k), image, size);
        Vectors.axpy(-overlap, steps.get(k), step, size);
      }
      double inverse = 1 / Math.sqrt(Vectors.dot(image, image, size));
      if (!(inverse > 0 && Double.isFinite(inverse))) {
        break;
      }
      Vectors.scale(inverse, image, size);
      Vectors.scale(inverse, step, size);
      double length = Vectors.dot(image, residual, size);
      Vectors.axpy(length, step, x, size);
      Vectors.axpy(-length, image, residual, size);
      steps.add(step);
      images.add(image);
      double before = error;
      error = Vectors.dot(residual, residual, size);
      idle = WORTHWHILE_GAIN * error < before ? 0 : idle + 1;
      effort.spend(size * (3L + steps.size()));
    }
    return x;
  }

  private double[] times(double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      product[i] = diagonal[i] * x[i];
    }
    for (int at = 0; at < row.length; at++) {
      product[row[at]] += offDiagonal[at] * x[column[at]];
      product[column[at]] += offDiagonal[at] * x[row[at]];
    }
    effort.spend(3L * row.length + 4L * x.length);
    return product;
  }
}
