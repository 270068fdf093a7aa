package dev.gqp.relax.linear.lifting;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.Row;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A convex form as Σ weight·(formᵀx)², less a charge for what rounding has left of it. Tangents to
 * each square converge far faster than tangents to their sum.
 *
 * @param forms each is a row without limits
 */
record SumOfSquares(List<Row> forms, List<Double> weights, double charge) {
  /**
   * For sign·½vᵀHv on some of a row's variables, given by their rising positions. Null if that is
   * not convex.
   */
  static @Nullable SumOfSquares of(
      QuadraticRow row, int[] part, double sign, Region region, Effort effort) {
    int k = part.length;
    if (k > Limits.SUM_OF_SQUARES
        || IntStream.of(part).anyMatch(a -> !(sign * row.hessian().get(a, a) > 0))) {
      return null;
    }
    double[][] form = new double[k][k];
    for (int a = 0; a < k; a++) {
      for (int b = 0; b < k; b++) {
        form[a][b] = sign * row.hessian().get(part[a], part[b]) / 2;
      }
    }
    int[] column = IntStream.of(part).map(a -> row.column()[a]).toArray();
    // A definite form can spare a margin on its diagonal, which pays the charge on any ranges.
    SumOfSquares plain = factorise(form, 0, column, region, effort);
    if (plain == null || plain.charge == 0) {
      return plain;
    }
    SumOfSquares spared = factorise(form, Tolerances.CERTAIN * k, column, region, effort);
    SumOfSquares best = spared != null && spared.charge < plain.charge ? spared : plain;
    return best.charge < Double.POSITIVE_INFINITY ? best : null;
  }

  /** LDLᵀ, pivoting on the largest share of a diagonal entry that is left. */
  private static @Nullable SumOfSquares factorise(
      double[][] form, double margin, int[] column, Region region, Effort effort) {
    int k = form.length;
    double[][] rest = new double[k][];
    for (int a = 0; a < k; a++) {
      rest[a] = form[a].clone();
      rest[a][a] *= 1 - margin;
    }
    List<double[]> vectors = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    List<Double> safe = new ArrayList<>();
    while (true) {
      int pivot = 0;
      for (int a = 0; a < k; a++) {
        if (rest[a][a] < -Tolerances.PIVOTED_CURVATURE * form[a][a]) {
          return null;
        }
        pivot = rest[a][a] / form[a][a] > rest[pivot][pivot] / form[pivot][pivot] ? a : pivot;
      }
      double weight = rest[pivot][pivot];
      if (weight <= Tolerances.CERTAIN * form[pivot][pivot]) {
        break;
      }
      double[] vector = Arrays.stream(rest[pivot]).map(entry -> entry / weight).toArray();
      for (int a = 0; a < k; a++) {
        Vectors.axpy(-weight * vector[a], vector, rest[a], k);
        rest[a][pivot] = 0;
      }
      Arrays.fill(rest[pivot], 0);
      vectors.add(vector);
      weights.add(weight);
      // A pivot that cancellation has left bears the rounding of the data, which no LP can see.
      safe.add(Math.max(weight / 2, weight - Tolerances.ROUNDING * k * form[pivot][pivot]));
      effort.spend((long) k * k / 2);
    }
    double charge = charge(form, vectors, weights, column, region, effort);
    return new SumOfSquares(
        vectors.stream().map(vector -> formOf(vector, column)).toList(), safe, charge);
  }

  /** With E the exact remainder, 2|Eᵢⱼxᵢxⱼ| ≤ |Eᵢⱼ|(r·xᵢ² + xⱼ²/r) for any ratio r. */
  private static double charge(
      double[][] form,
      List<double[]> vectors,
      List<Double> weights,
      int[] column,
      Region region,
      Effort effort) {
    double[] deficit = new double[form.length];
    for (int a = 0; a < form.length; a++) {
      for (int b = 0; b <= a; b++) {
        CompensatedSum remainder = new CompensatedSum();
        remainder.add(form[a][b]);
        for (int r = 0; r < vectors.size(); r++) {
          double[] vector = vectors.get(r);
          double weight = weights.get(r);
          double product = weight * vector[a];
          if (product != 0) {
            remainder.addProduct(-product, vector[b]);
            remainder.add(-Math.fma(weight, vector[a], -product) * vector[b]);
          }
        }
        double ratio = Math.sqrt(form[a][a] / form[b][b]);
        double size = Math.abs(remainder.value());
        if (size > Tolerances.PIVOTED_CURVATURE * form[b][b] * ratio) {
          return Double.POSITIVE_INFINITY;
        }
        deficit[a] += a == b ? -remainder.value() : 2 * size * ratio;
        deficit[b] += a == b ? 0 : 2 * size / ratio;
      }
      effort.spend(5L * a * vectors.size());
    }
    double charge = 0;
    for (int a = 0; a < form.length; a++) {
      double reach = Math.max(-region.lower()[column[a]], region.upper()[column[a]]);
      charge += deficit[a] > 0 ? 2 * deficit[a] * reach * reach : 0;
    }
    return charge;
  }

  private static Row formOf(double[] vector, int[] column) {
    int[] used = IntStream.range(0, vector.length).filter(a -> vector[a] != 0).toArray();
    return new Row(
        IntStream.of(used).map(a -> column[a]).toArray(),
        IntStream.of(used).mapToDouble(a -> vector[a]).toArray(),
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }
}
