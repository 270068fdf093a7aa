package dev.gqp.relax.convex;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.RawStore;

/**
 * The small problem whose minimum bounds that of a {@link Projection}: min ½yᵀQy + φ, with φ above
 * the planes found so far.
 *
 * <p>Its variables z run along the eigenvectors V of Q on the ranges: y = middle + half·Vz. There
 * the objective is separable, so a search branches on the concave directions alone. The last
 * variable is φ, scaled to [0, 1].
 */
public final class Master {
  /** φ ≥ constant + slopeᵀz, and it varies by {@code reach} either way on the ranges. */
  private record Plane(double constant, double[] slope, double reach) {}

  private final int size;
  private final double[] middle;
  private final double[] half;
  private final double[][] axes;
  private final double[] curvature;
  private final double[] gradient;
  private final double constant;
  private final List<Plane> planes = new ArrayList<>();

  Master(Region region, int[] quadratic) {
    Problem problem = region.problem();
    size = quadratic.length;
    half = IntStream.of(quadratic).mapToDouble(j -> region.width(j) / 2).toArray();
    middle = new double[size];
    Arrays.setAll(middle, a -> region.lower()[quadratic[a]] + half[a]);
    double[][] form = new double[size][size];
    double[] slope = new double[size];
    double value = problem.constant();
    double terms = Math.abs(value);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        double q = problem.hessian().get(quadratic[a], quadratic[b]);
        form[a][b] = q * (half[a] * half[b]);
        slope[a] += q * middle[b];
        value += q * middle[a] * middle[b] / 2;
        terms += Math.abs(q) * (Math.abs(middle[a]) + half[a]) * (Math.abs(middle[b]) + half[b]);
      }
    }
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(size, true);
    eigen.decompose(RawStore.wrap(form).copy());
    axes = eigen.getV().toRawCopy2D();
    curvature = new double[size];
    Arrays.setAll(curvature, k -> eigen.getD().doubleValue(k, k));
    gradient = alongAxes(slope);
    constant = value - Tolerances.BOUND_NOISE * terms - residual(form);
  }

  /**
   * What ½zᵀ(VᵀFV − Λ)z can reach where |z|² ≤ size, so that the eigensolver need not be trusted.
   */
  private double residual(double[][] form) {
    double[][] turned = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        Vectors.axpy(form[a][b], axes[b], turned[a], size);
      }
    }
    double squares = 0;
    double skew = 0;
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        double entry = k == l ? -curvature[k] : 0;
        for (int a = 0; a < size; a++) {
          entry += axes[a][k] * turned[a][l];
        }
        squares += entry * entry;
        skew = Math.max(skew, Math.abs(Vectors.dot(axes[k], axes[l], size) - (k == l ? 1 : 0)));
      }
    }
    return skew <= Tolerances.CANCELLATION ? size * Math.sqrt(squares) : Double.POSITIVE_INFINITY;
  }

  private double[] alongAxes(double[] slope) {
    double[] turned = new double[size];
    for (int a = 0; a < size; a++) {
      Vectors.axpy(slope[a] * half[a], axes[a], turned, size);
    }
    return turned;
  }

  /** Adds φ ≥ level + slopeᵀy, unless the level is not finite. */
  void addPlane(double level, double[] slope) {
    double reach = 0;
    for (int a = 0; a < size; a++) {
      reach += Math.abs(slope[a]) * half[a];
    }
    double atMiddle = level + Vectors.dot(slope, middle, size) - Tolerances.CERTAIN * reach;
    if (Double.isFinite(atMiddle + constant)) {
      planes.add(new Plane(atMiddle, alongAxes(slope), reach));
    }
  }

  public int planes() {
    return planes.size();
  }

  /** The y of a point of {@link #problem}. */
  public double[] toTrial(double[] z) {
    double[] y = new double[size];
    Arrays.setAll(y, a -> middle[a] + half[a] * Vectors.dot(axes[a], z, size));
    return y;
  }

  /** It needs at least one plane. */
  public Problem problem() {
    double floor = planes.stream().mapToDouble(p -> p.constant - p.reach).max().orElseThrow();
    double top = planes.stream().mapToDouble(p -> p.constant + p.reach).max().orElseThrow();
    double span = 2 * (top - floor) + Tolerances.SMALL * (1 + Math.abs(floor));
    int n = size + 1;
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    SparseMatrix.Builder rows = new SparseMatrix.Builder();
    double[] lower = new double[n + size + planes.size()];
    double[] upper = new double[lower.length];
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (int k = 0; k < size; k++) {
      hessian.add(k, k, curvature[k]);
      upper[k] = Math.sqrt(size) + Tolerances.SMALL;
      lower[k] = -upper[k];
      upper[n + k] = 1 + Tolerances.CERTAIN;
      lower[n + k] = -upper[n + k];
      for (int a = 0; a < size; a++) {
        rows.add(a, k, axes[a][k]);
      }
    }
    upper[size] = 1;
    for (int i = 0; i < planes.size(); i++) {
      Plane plane = planes.get(i);
      for (int k = 0; k < size; k++) {
        rows.add(size + i, k, -plane.slope[k] / span);
      }
      rows.add(size + i, size, 1);
      lower[n + size + i] = (plane.constant - floor) / span - Tolerances.BOUND_NOISE;
    }
    double[] cost = Arrays.copyOf(gradient, n);
    cost[size] = span;
    return Problem.ofLinearRows(
        hessian.build(n, n),
        cost,
        constant + floor,
        rows.build(size + planes.size(), n),
        lower,
        upper,
        new boolean[n]);
  }
}
