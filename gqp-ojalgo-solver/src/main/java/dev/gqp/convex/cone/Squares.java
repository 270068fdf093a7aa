package dev.gqp.convex.cone;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Components;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.core.sparse.SparseLdl;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic ½vᵀHv + cᵀv as Σ ±(affine form)², a linear rest and a constant. A curvature within
 * the rounding of its terms counts as zero, as everywhere in the solver.
 */
final class Squares {
  /** A connected part up to this size is not worth a sparse factorisation. */
  private static final int SMALL_PART = 8;

  /** Bunch and Parlett's ratio: below it, a diagonal entry is too small a pivot. */
  private static final double DIAGONAL_SHARE = 0.64;

  final List<Affine> added = new ArrayList<>();
  final List<Affine> subtracted = new ArrayList<>();

  /** By position in the row. */
  final double[] rest;

  /** The squares may exceed the quadratic by Σ shortfall·v². */
  final double[] shortfall;

  double constant;

  /** The sum of the absolute terms of the constant. */
  double constantTerms;

  /** How many times the pivots magnify the rounding of the data, in all squares together. */
  private double magnification;

  private final QuadraticRow row;
  private final double sign;
  private final int mostSubtracted;
  private final boolean wantsForms;
  private final Effort effort;

  private Squares(
      QuadraticRow row, double sign, int mostSubtracted, boolean wantsForms, Effort effort) {
    this.row = row;
    this.sign = sign;
    this.mostSubtracted = mostSubtracted;
    this.wantsForms = wantsForms;
    this.effort = effort;
    rest = row.cost().clone();
    Vectors.scale(sign, rest, rest.length);
    shortfall = new double[rest.length];
  }

  /** Of sign times a row. Null unless at most one square is subtracted. */
  static @Nullable Squares of(QuadraticRow row, double sign, Effort effort) {
    Squares squares = new Squares(row, sign, 1, true, effort);
    return squares.splitAll() ? squares : null;
  }

  /** The {@link #shortfall} of a convex quadratic. Null if it is not shown to be one. */
  static double @Nullable [] shortfallOfConvex(QuadraticRow row, Effort effort) {
    Squares squares = new Squares(row, 1, 0, false, effort);
    SparseMatrix h = row.hessian();
    return hasConvexPairs(h) && squares.splitAll() ? squares.shortfall : null;
  }

  /** The share of the squares by which they may be off. */
  double error() {
    return Tolerances.ROUNDING * magnification;
  }

  /** A quick test by the minors of order two, which spares most nonconvex forms a factorisation. */
  private static boolean hasConvexPairs(SparseMatrix h) {
    double[] diagonal = new double[h.rows()];
    Arrays.setAll(diagonal, a -> h.get(a, a));
    for (int a = 0; a < diagonal.length; a++) {
      for (int at = h.start()[a]; at < h.start()[a + 1]; at++) {
        if (diagonal[a] <= 0
            || h.value()[at] * h.value()[at]
                > (1 + Tolerances.SMALL) * diagonal[a] * diagonal[h.column()[at]]) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean splitAll() {
    List<int[]> parts = Components.of(row.hessian());
    parts.forEach(Arrays::sort);
    int[] position = Components.positions(parts, rest.length);
    for (int[] part : parts) {
      SparseMatrix h = row.hessian().select(part, position, part.length);
      effort.spend(300 + 20L * h.entries());
      boolean sparse =
          part.length > SMALL_PART
              && IntStream.range(0, part.length).allMatch(a -> sign * h.get(a, a) > 0);
      boolean split =
          (!wantsForms && isDiagonallyDominant(h))
              || (sparse ? splitSemidefinite(part, h) : splitDense(part, h));
      if (!split) {
        return false;
      }
    }
    return true;
  }

  private static boolean isDiagonallyDominant(SparseMatrix h) {
    for (int a = 0; a < h.rows(); a++) {
      CompensatedSum excess = new CompensatedSum();
      for (int at = h.start()[a]; at < h.start()[a + 1]; at++) {
        excess.add(h.column()[at] == a ? h.value()[at] : -Math.abs(h.value()[at]));
      }
      if (excess.value() < -Tolerances.DATA_ROUNDING * h.get(a, a)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A definite matrix can spare the error of its factorisation from its diagonal. A singular one
   * must be given that much, and falls short by twice as much.
   */
  private boolean splitSemidefinite(int[] part, SparseMatrix h) {
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder entries = DoubleStream.builder();
    for (int a = 0; a < part.length; a++) {
      for (int at = h.start()[a]; h.column()[at] < a; at++) {
        rows.add(a);
        columns.add(h.column()[at]);
        entries.add(sign * h.value()[at]);
      }
    }
    SparseLdl factor =
        SparseLdl.analyse(part.length, rows.build().toArray(), columns.build().toArray(), effort);
    if (factor == null) {
      return false;
    }
    double[] offDiagonal = entries.build().toArray();
    double[] errors = factor.errorShares();
    DoublePredicate factorises =
        way -> {
          double[] diagonal = new double[part.length];
          Arrays.setAll(diagonal, a -> sign * h.get(a, a) * (1 + way * errors[a]));
          return factor.factorise(
              diagonal, offDiagonal, (index, pivot) -> pivot > 0 ? pivot : Double.NaN);
        };
    if (!factorises.test(-2)) {
      if (!factorises.test(2)) {
        return mostSubtracted > 0 && splitDense(part, h);
      } else if (new Squares(row, sign, 0, false, effort).splitDense(part, h)) {
        return splitDense(part, h);
      }
      for (int a = 0; a < part.length; a++) {
        shortfall[part[a]] = 2 * errors[a] * sign * h.get(a, a);
      }
    }
    if (wantsForms) {
      addRowsOf(factor.squareRoot(), part);
    }
    return true;
  }

  private void addRowsOf(SparseMatrix root, int[] part) {
    for (int r = 0; r < root.rows(); r++) {
      int from = root.start()[r];
      int to = root.start()[r + 1];
      int[] column =
          IntStream.range(from, to).map(at -> row.column()[part[root.column()[at]]]).toArray();
      added.add(Affine.of(column, Arrays.copyOfRange(root.value(), from, to), Math.sqrt(0.5), 0));
    }
  }

  /** Lagrange's reduction: for a direction d with dᵀHd ≠ 0, H loses the square of Hd over that. */
  private boolean splitDense(int[] part, SparseMatrix matrix) {
    int k = part.length;
    if (k > Limits.DENSE_SQUARES) {
      return false;
    }
    double[][] h = matrix.toDense();
    double[] size = new double[k];
    double[] linearSize = new double[k];
    int[] column = new int[k];
    for (int a = 0; a < k; a++) {
      Vectors.scale(sign, h[a], k);
      size[a] = Math.sqrt(Math.abs(h[a][a]));
      column[a] = row.column()[part[a]];
    }
    for (double[] d = pivotDirection(h, size); d != null; d = pivotDirection(h, size)) {
      double[] form = new double[k];
      double offset = 0;
      for (int a = 0; a < k; a++) {
        form[a] = Vectors.dot(h[a], d, k);
        offset += d[a] * rest[part[a]];
      }
      double curvature = Vectors.dot(form, d, k);
      double terms = 0;
      for (int a = 0; a < k; a++) {
        terms += Math.abs(d[a]) * size[a];
      }
      // A pivot that is what cancellation has left passes its error on to the form and the
      // constant.
      double loss = Math.max(1, terms * terms / Math.abs(curvature));
      double scale = Math.sqrt(0.5 / Math.abs(curvature));
      (curvature > 0 ? added : subtracted).add(Affine.of(column, form, scale, scale * offset));
      if (subtracted.size() > mostSubtracted
          || (wantsForms && loss * Tolerances.PIVOTED_CURVATURE > 1)) {
        return false;
      }
      for (int a = 0; a < k; a++) {
        double multiple = form[a] / curvature;
        Vectors.axpy(-multiple, form, h[a], k);
        size[a] = Math.sqrt(size[a] * size[a] + Math.abs(multiple * form[a]));
        rest[part[a]] -= multiple * offset;
        linearSize[a] += Math.abs(multiple * offset);
        rest[part[a]] =
            Math.abs(rest[part[a]]) <= Tolerances.ROUNDING * linearSize[a] ? 0 : rest[part[a]];
      }
      magnification += loss;
      constant -= offset * offset / curvature / 2;
      constantTerms += loss * offset * offset / Math.abs(curvature) / 2;
      effort.spend(100 + 2L * k * k);
    }
    return subtracted.isEmpty()
        || IntStream.range(0, k).allMatch(a -> survives(part, matrix, a, size, linearSize[a]));
  }

  /**
   * Whether no term of a variable is lost among those of the squares. Far out, it could still
   * decide which half of a cone the ranges reach.
   */
  private boolean survives(int[] part, SparseMatrix h, int a, double[] size, double linearSize) {
    double cost = Math.abs(row.cost()[part[a]]);
    return (cost == 0 || cost > Tolerances.PIVOTED_CURVATURE * linearSize)
        && IntStream.range(h.start()[a], h.start()[a + 1])
            .allMatch(
                at ->
                    Math.abs(h.value()[at])
                        > Tolerances.PIVOTED_CURVATURE * size[a] * size[h.column()[at]]);
  }

  /** Clears what is only rounding. Then one axis or a diagonal of two, or null if H is zero. */
  private static double @Nullable [] pivotDirection(double[][] h, double[] size) {
    int best = 0;
    int first = 0;
    int second = 0;
    double largest = 0;
    for (int a = 0; a < h.length; a++) {
      for (int b = 0; b <= a; b++) {
        h[a][b] = Math.abs(h[a][b]) <= Tolerances.ROUNDING / 2 * size[a] * size[b] ? 0 : h[a][b];
        h[b][a] = h[a][b];
        if (b < a && Math.abs(h[a][b]) > largest) {
          largest = Math.abs(h[a][b]);
          first = a;
          second = b;
        }
      }
      best = Math.abs(h[a][a]) > Math.abs(h[best][best]) ? a : best;
    }
    double[] direction = new double[h.length];
    if (Math.abs(h[best][best]) > DIAGONAL_SHARE * largest) {
      direction[best] = 1;
    } else if (largest > 0) {
      direction[first] = 1;
      direction[second] = Math.signum(h[first][second]);
    } else {
      return null;
    }
    return direction;
  }
}
