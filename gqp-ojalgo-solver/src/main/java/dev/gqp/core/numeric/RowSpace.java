package dev.gqp.core.numeric;

import java.util.ArrayList;
import java.util.List;

/**
 * An orthonormal basis of some rows, which knows how far it can be trusted. Each basis vector is an
 * explicit combination of the given rows, so errors that multiply from row to row are seen: a point
 * that meets every row to within its error is within {@link #distance} of the basis's solution set.
 */
public final class RowSpace {
  private final int length;
  private final List<double[]> basis = new ArrayList<>();

  /** For each basis vector, its multiplier of each accepted row, times that row's error. */
  private final List<double[]> inherited = new ArrayList<>();

  private double squaredDistance;

  /** Rows are orthogonalised in their first entries; any further ones are carried along. */
  public RowSpace(int length) {
    this.length = length;
  }

  /**
   * Takes over the row, unless it is so nearly dependent that its error would exceed a limit.
   *
   * @param error how far the row may be missed; it must cover the row's own rounding
   * @return whether the row was accepted
   */
  public boolean add(double[] row, double error, double largestError) {
    int rank = basis.size();
    double[] weights = new double[rank + 1];
    weights[rank] = error;
    for (int pass = 0; pass < 2 * rank; pass++) {
      int k = pass % rank;
      double overlap = Vectors.dot(basis.get(k), row, length);
      if (overlap != 0) {
        Vectors.axpy(-overlap, basis.get(k), row, row.length);
        Vectors.axpy(-overlap, inherited.get(k), weights, k + 1);
      }
    }
    double rest = Math.sqrt(Vectors.dot(row, row, length));
    double amplified = 0;
    for (double weight : weights) {
      amplified += Math.abs(weight) / rest;
    }
    if (!(amplified <= largestError)) {
      return false;
    }
    Vectors.scale(1 / rest, row, row.length);
    Vectors.scale(1 / rest, weights, weights.length);
    basis.add(row);
    inherited.add(weights);
    squaredDistance += amplified * amplified;
    return true;
  }

  public List<double[]> basis() {
    return basis;
  }

  /** The length of the correction that makes a point meet the accepted rows exactly, at most. */
  public double distance() {
    return Math.sqrt(squaredDistance);
  }

  /** The work of adding one more row. */
  public long work() {
    return (basis.size() + 1L) * (2L * length + basis.size());
  }
}
