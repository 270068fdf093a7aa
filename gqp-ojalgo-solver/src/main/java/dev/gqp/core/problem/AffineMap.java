package dev.gqp.core.problem;

import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** x = offset + Σ yₖ·(row k of the images). */
public record AffineMap(double[] offset, SparseMatrix images) {

  public static AffineMap diagonal(double[] factors) {
    int n = factors.length;
    return new AffineMap(
        new double[n],
        new SparseMatrix(
            n, IntStream.rangeClosed(0, n).toArray(), IntStream.range(0, n).toArray(), factors));
  }

  public static AffineMap identity(int size) {
    return diagonal(DoubleStream.generate(() -> 1).limit(size).toArray());
  }

  /**
   * Several maps as one, of all their variables in turn.
   *
   * @param places for each map, where its entries go. Of two that share a place, the first counts
   */
  public static AffineMap joined(List<AffineMap> maps, List<int[]> places, int size) {
    double[] offset = new double[size];
    BitSet taken = new BitSet();
    SparseMatrix.Builder all = new SparseMatrix.Builder();
    int rows = 0;
    for (int m = 0; m < maps.size(); m++) {
      SparseMatrix images = maps.get(m).images;
      int[] place = places.get(m);
      for (int k = 0; k < images.rows(); k++, rows++) {
        for (int at = images.start()[k]; at < images.start()[k + 1]; at++) {
          int j = place[images.column()[at]];
          all.add(rows, j, taken.get(j) ? 0 : images.value()[at]);
        }
      }
      for (int k = 0; k < place.length; k++) {
        offset[place[k]] += taken.get(place[k]) ? 0 : maps.get(m).offset[k];
        taken.set(place[k]);
      }
    }
    return new AffineMap(offset, all.build(rows, size));
  }

  public double[] apply(double[] y) {
    return add(y, offset.clone());
  }

  public double[] applyToDirection(double[] d) {
    return add(d, new double[offset.length]);
  }

  private double[] add(double[] y, double[] x) {
    for (int k = 0; k < y.length; k++) {
      images.addRowTo(k, y[k], x);
    }
    return x;
  }

  /** This map, and then another. */
  public AffineMap then(AffineMap outer) {
    SparseMatrix next = outer.images;
    SparseMatrix.Builder product = new SparseMatrix.Builder();
    for (int k = 0; k < images.rows(); k++) {
      for (int at = images.start()[k]; at < images.start()[k + 1]; at++) {
        int j = images.column()[at];
        for (int to = next.start()[j]; to < next.start()[j + 1]; to++) {
          product.add(k, next.column()[to], images.value()[at] * next.value()[to]);
        }
      }
    }
    return new AffineMap(outer.apply(offset), product.build(images.rows(), next.columns()));
  }
}
