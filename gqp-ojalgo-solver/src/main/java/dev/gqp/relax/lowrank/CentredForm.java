package dev.gqp.relax.lowrank;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * f on the box of a region, as constant + sᵀCs with x = middle + half·s and s ∈ [−1, 1]ᴺ. The last
 * entry of s is 1, and carries the linear terms. Variables without products are at their better
 * end.
 *
 * @param links C without its diagonal
 * @param twoValued whether sᵢ² = 1
 * @param noise what all these numbers together may have lost to rounding
 */
record CentredForm(
    double constant, SparseMatrix links, double[] diagonal, boolean[] twoValued, double noise) {

  /** The quadratic variables must have finite ranges. */
  static CentredForm of(Region region, Effort effort) {
    Problem problem = region.problem();
    SparseMatrix q = problem.hessian();
    double[] lower = region.lower();
    double[] upper = region.upper();
    int[] free = freeVariables(region);
    double[] middle = new double[problem.variables()];
    double[] half = new double[middle.length];
    double[] reach = new double[middle.length];
    for (int j = 0; j < middle.length; j++) {
      double cost = problem.cost()[j];
      middle[j] =
          problem.isQuadratic(j)
              ? (lower[j] + upper[j]) / 2
              : cost > 0 ? lower[j] : cost < 0 ? upper[j] : 0;
      half[j] = problem.isQuadratic(j) ? (upper[j] - lower[j]) / 2 : 0;
      reach[j] = Math.abs(middle[j]) + half[j];
    }
    int last = free.length;
    double[] diagonal = new double[last + 1];
    boolean[] twoValued = new boolean[last + 1];
    twoValued[last] = true;
    for (int i = 0; i < last; i++) {
      int j = free[i];

      diagonal[i] = q.get(j, j) * half[j] * half[j] / 2;
      twoValued[i] = region.isTwoValued(j);
    }

    SparseMatrix links = linksOf(q, free, half, problem.gradient(middle), effort);
    // No sum has more than 2n terms, and each term has a few roundings of its own.
    double noise = Math.ulp(1.0) * (4.0 * middle.length + 20) * problem.objectiveTerms(reach);
    return new CentredForm(
        problem.objective(middle), links, diagonal, twoValued, noise + Tolerances.UNDERFLOW);
  }

  /** Fills the rows in place, since a builder would copy millions of entries several times. */
  private static SparseMatrix linksOf(
      SparseMatrix q, int[] free, double[] half, double[] gradient, Effort effort) {
    int last = free.length;
    int[] indexOf = new int[half.length];
    IntStream.range(0, last).forEach(i -> indexOf[free[i]] = i);
    int[] start = new int[last + 2];
    int[] column = new int[q.entries() + 2 * last];
    double[] value = new double[column.length];
    int end = 0;
    for (int i = 0; i < last; i++) {
      int j = free[i];
      for (int at = q.start()[j]; at < q.start()[j + 1]; at++) {
        int k = q.column()[at];
        column[end] = indexOf[k];
        value[end] = q.value()[at] * (half[j] * half[k]) / 2;
        end += k == j || value[end] == 0 ? 0 : 1;
      }
      column[end] = last;
      value[end] = gradient[j] * half[j] / 2;
      end += value[end] == 0 ? 0 : 1;
      start[i + 1] = end;
      effort.spend(20 + 8L * q.entries(j));
    }
    for (int i = 0; i < last; i++) {
      column[end] = i;
      value[end] = gradient[free[i]] * half[free[i]] / 2;
      end += value[end] == 0 ? 0 : 1;
    }
    start[last + 1] = end;
    return new SparseMatrix(last + 1, start, Arrays.copyOf(column, end), Arrays.copyOf(value, end));
  }

  private static int[] freeVariables(Region region) {
    Problem problem = region.problem();
    return IntStream.range(0, problem.variables())
        .filter(j -> problem.isQuadratic(j) && !region.isFixed(j))
        .toArray();
  }

  int size() {
    return diagonal.length;
  }

  /** Part 0 or 1 of two forms that add up to this one, each with about half of its links. */
  CentredForm half(int part) {
    SparseMatrix.Builder kept = new SparseMatrix.Builder();
    SplittableRandom random = new SplittableRandom(links.entries());
    for (int i = 0; i < size(); i++) {
      for (int at = links.start()[i]; at < links.start()[i + 1] && links.column()[at] < i; at++) {
        if (random.nextInt(2) == part) {
          kept.add(i, links.column()[at], links.value()[at]);
          kept.add(links.column()[at], i, links.value()[at]);
        }
      }
    }
    return new CentredForm(
        constant / 2,
        kept.build(size(), size()),
        Arrays.stream(diagonal).map(d -> d / 2).toArray(),
        twoValued,
        noise);
  }

  /** Of the links. */
  double rowLength(int i) {
    double squares = 0;
    for (int at = links.start()[i]; at < links.start()[i + 1]; at++) {
      squares += links.value()[at] * links.value()[at];
    }
    return Math.sqrt(squares);
  }

  /** The least value of the form, given that sᵀ(links + Diag(a))s ≥ 0 for all s. */
  double boundGiven(double[] a) {
    CompensatedSum sum = new CompensatedSum();
    sum.add(constant);
    double terms = Math.abs(constant);
    for (int i = 0; i < a.length; i++) {
      double rest = diagonal[i] - a[i];
      sum.add(twoValued[i] ? rest : Math.min(0, rest));
      terms += Math.abs(rest) + Math.abs(a[i]);
    }
    return sum.value() - noise - Tolerances.ROUNDING * terms;
  }
}
