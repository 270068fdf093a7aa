package dev.gqp.relax.convex;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Cholesky;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.node.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises Σ dⱼ subject to Zᵀ(Q + D)Z ≻ 0, in units of the ranges, by coordinate descent on the
 * barrier Σ dⱼ − μ log det. With V = Z(Zᵀ(Q + D)Z)⁻¹Zᵀ the exact step in dⱼ is μ − 1/Vⱼⱼ, and V
 * follows by a rank-one update. Where negative curvature sits in a few variables, only they shift.
 */
final class ShiftBarrier {
  private static final int MAX_SWEEPS = 60;
  private static final double SHRINK = 0.6;
  private static final double ACCURACY = 0.02;
  private static final double SLIGHT_STEP = 5;

  private final Region region;
  private final int[] variables;
  private final Effort effort;
  private final int size;
  private final double[] unit;
  private final double[][] hessian;

  /** Orthonormal directions of the face, or null when no equality restricts them. */
  private final double @Nullable [][] basis;

  /** Takes the directions of the face, or null for a shift that is convex in the whole space. */
  ShiftBarrier(Region region, int[] variables, double @Nullable [][] directions, Effort effort) {
    this.region = region;
    this.variables = variables;
    this.effort = effort;
    size = variables.length;
    unit =
        IntStream.of(variables)
            .mapToDouble(j -> region.isBounded(j) ? Shift.unit(region, j) : 1)
            .toArray();
    hessian = new double[size][size];
    double[] row = new double[region.problem().variables()];
    for (int a = 0; a < size; a++) {
      Arrays.fill(row, 0);
      region.problem().hessian().addRowTo(variables[a], unit[a], row);
      for (int b = 0; b < size; b++) {
        hessian[a][b] = row[variables[b]] * unit[b];
      }
    }
    basis = directions == null ? null : orthonormal(directions);
  }

  /** The shift of every variable of the problem, or null on failure. */
  double @Nullable [] minimise() {
    double[] slight = slightShift();
    if (slight != null) {
      return inVariables(
          slight, IntStream.range(0, size).mapToDouble(a -> size * hessian[a][a]).toArray());
    }
    double[] start = new double[size];
    for (int a = 0; a < size; a++) {
      start[a] =
          region.isBounded(variables[a])
              ? 1.5 * Arrays.stream(hessian[a]).map(Math::abs).sum() + Double.MIN_NORMAL
              : 0;
    }
    Cholesky factor = factorise(start);
    for (int attempt = 0; factor == null && attempt < 3; attempt++) {
      Vectors.scale(100, start, size);
      factor = factorise(start);
    }
    return factor == null ? null : minimiseFrom(start, factor, Double.POSITIVE_INFINITY);
  }

  /**
   * For a convex f, a shift that is nowhere positive, so that the bound is never worse than f's
   * own. Null if f is only semidefinite.
   */
  double @Nullable [] lower() {
    double[] start = new double[size];
    Arrays.setAll(start, a -> -Tolerances.NARROW_RANGE * hessian[a][a]);
    Cholesky factor = factorise(start);
    return factor == null ? null : minimiseFrom(start, factor, 0);
  }

  private double @Nullable [] minimiseFrom(double[] start, Cholesky factor, double ceiling) {
    double[] scale = new double[size];
    Arrays.setAll(scale, a -> ceiling == 0 ? hessian[a][a] : start[a]);
    double[] d = descend(start.clone(), inverse(factor), scale, ceiling);
    // The updates of V drift, so the result must pass a fresh factorisation.
    for (double retreat = Tolerances.PIVOT; factorise(d) == null; retreat *= 30) {
      if (retreat > 1) {
        return null;
      }
      for (int a = 0; a < size; a++) {
        d[a] += retreat * Math.abs(start[a] - d[a]);
      }
    }
    return inVariables(d, scale);
  }

  /**
   * A semidefinite Q whose entries were rounded needs only a trace of its largest one, where the
   * barrier would stop far short. Null if that does not suffice.
   */
  private double @Nullable [] slightShift() {
    double largest = IntStream.range(0, size).mapToDouble(a -> hessian[a][a]).max().orElse(0);
    double[] found = null;
    if (IntStream.range(0, size)
        .allMatch(a -> hessian[a][a] > 0 && region.isBounded(variables[a]))) {
      for (double share = Tolerances.NARROW_RANGE;
          share > Tolerances.CERTAIN;
          share /= SLIGHT_STEP) {
        double[] d = new double[size];
        Arrays.fill(d, share * largest);
        if (factorise(d) == null) {
          break;
        }
        found = d;
      }
    }
    return found;
  }

  private double[] inVariables(double[] d, double[] scale) {
    double[] diagonal = new double[region.problem().variables()];
    for (int a = 0; a < size; a++) {
      // The factorisation shows convexity only up to its own rounding.
      double margin = Tolerances.CERTAIN * scale[a];
      diagonal[variables[a]] = (d[a] + margin) / unit[a] / unit[a];
    }
    return diagonal;
  }

  private double[] descend(double[] d, double[][] inverse, double[] scale, double ceiling) {
    double[] column = new double[size];
    double largest = Vectors.largestMagnitude(scale, size);
    double mu = Arrays.stream(scale).average().orElse(0);
    for (int sweep = 0; sweep < MAX_SWEEPS && mu > Tolerances.PIVOT * largest; sweep++) {
      double total = 0;
      int shifted = 0;
      for (int a = 0; a < size; a++) {
        double floor = region.isTwoValued(variables[a]) ? -largest : 0;
        double step = Math.max(floor - d[a], Math.min(ceiling - d[a], mu - 1 / inverse[a][a]));
        if (step != 0 && region.isBounded(variables[a]) && inverse[a][a] >= 0) {
          d[a] += step;
          System.arraycopy(inverse[a], 0, column, 0, size);
          double weight = step / (1 + step * column[a]);
          for (int b = 0; b < size; b++) {
            Vectors.axpy(-weight * column[b], column, inverse[b], size);
          }
          effort.spend(size * (size / 5L + 10));
        }
        total += Math.abs(d[a]);
        shifted += d[a] == 0 ? 0 : 1;
      }
      if (mu * shifted <= ACCURACY * total && (shifted > 0 || ceiling > 0)) {
        break;
      }
      mu *= SHRINK;
    }
    return d;
  }

  private @Nullable Cholesky factorise(double[] d) {
    double[][] form = new double[basis == null ? size : basis.length][];
    double[] product = new double[size];
    for (int a = 0; a < form.length; a++) {
      if (basis == null) {
        form[a] = hessian[a].clone();
        form[a][a] += d[a];
        continue;
      }
      for (int b = 0; b < size; b++) {
        product[b] = Vectors.dot(hessian[b], basis[a], size) + d[b] * basis[a][b];
      }
      form[a] = new double[a + 1];
      for (int b = 0; b <= a; b++) {
        form[a][b] = Vectors.dot(product, basis[b], size);
      }
      effort.spend((long) size * size / 2);
    }
    Cholesky factor = Cholesky.of(form, effort::spend);
    return effort.run().rejectsFactorisation() ? null : factor;
  }

  private double[][] inverse(Cholesky factor) {
    int dimension = basis == null ? size : basis.length;
    double[][] halves = new double[size][dimension];
    double[][] inverse = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int k = 0; k < dimension; k++) {
        halves[a][k] = basis != null ? basis[k][a] : k == a ? 1 : 0;
      }
      factor.solveLower(halves[a]);
      for (int b = 0; b <= a; b++) {
        inverse[a][b] = Vectors.dot(halves[a], halves[b], dimension);
        inverse[b][a] = inverse[a][b];
      }
      effort.spend((long) size * size / 3);
    }
    return inverse;
  }

  /** Gram–Schmidt, twice over, on the quadratic variables' part of the face's directions. */
  private double @Nullable [][] orthonormal(double[][] directions) {

    List<double[]> found = new ArrayList<>();
    for (double[] direction : directions) {
      double[] part = new double[size];
      Arrays.setAll(part, a -> direction[variables[a]] / unit[a]);
      double length = Math.sqrt(Vectors.dot(part, part, size));
      for (int k = 0; k < 2 * found.size(); k++) {
        double[] earlier = found.get(k % found.size());
        Vectors.axpy(-Vectors.dot(earlier, part, size), earlier, part, size);
      }
      double rest = Math.sqrt(Vectors.dot(part, part, size));
      if (rest > Tolerances.PIVOTED_CURVATURE * length) {
        Vectors.scale(1 / rest, part, size);
        found.add(part);
      } else if (rest > Tolerances.CERTAIN * length) {
        return null;
      }
      effort.spend((long) size * found.size());
    }
    return found.size() == size ? null : found.toArray(double[][]::new);
  }
}
