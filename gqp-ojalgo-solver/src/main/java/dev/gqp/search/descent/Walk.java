package dev.gqp.search.descent;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A point that moves by unit steps of its integers, and knows which rows it breaks. */
final class Walk {
  final int[] integers;

  /** All coordinates of the point. */
  final double[] z;

  private final Problem problem;
  private final SparseMatrix columns;
  private final int n;

  /** The limits, widened by the tolerance for rows. */
  private final double[] lower;

  private final double[] upper;

  /** What a unit of violation counts for in each row; at first, 1 for the row's largest entry. */
  private final double[] weight;

  private final int[] broken;
  private final int[] place;
  private int brokenCount;

  /** Entries of the matrix that have been read, for the work count. */
  long reads;

  /** Takes the transpose of the problem's matrix, and a start within the variables' limits. */
  Walk(Problem problem, SparseMatrix columns, double[] start) {
    this.problem = problem;
    this.columns = columns;
    n = problem.variables();
    lower = problem.lower().clone();
    upper = problem.upper().clone();
    integers =
        IntStream.range(0, n).filter(j -> problem.isInteger(j) && lower[j] < upper[j]).toArray();
    z = problem.coordinatesOf(start);
    weight = new double[problem.rows()];
    broken = new int[weight.length];
    place = new int[weight.length];
    Arrays.fill(place, -1);
    SparseMatrix matrix = problem.matrix();
    for (int i = 0; i < weight.length; i++) {
      double largest = Double.MIN_NORMAL;
      for (int at = matrix.start()[i]; at < matrix.start()[i + 1]; at++) {
        largest = Math.max(largest, Math.abs(matrix.value()[at]));
      }
      weight[i] = 1 / largest;
      lower[n + i] -= Tolerances.FEASIBILITY * (largest + Math.abs(lower[n + i]));
      upper[n + i] += Tolerances.FEASIBILITY * (largest + Math.abs(upper[n + i]));
      review(i);
    }
  }

  int brokenRows() {
    return brokenCount;
  }

  int brokenRow(int k) {
    return broken[k];
  }

  /** The way in which the variable of an entry must step to help a broken row. */
  int helpfulStep(int row, double entry) {
    return (z[n + row] < lower[n + row]) == (entry > 0) ? 1 : -1;
  }

  boolean canStep(int j, int step) {
    return (step > 0 ? z[j] < upper[j] : z[j] > lower[j]) && problem.isInteger(j);
  }

  /** How a step would change the weighted violation of all rows. */
  double strain(int j, int step) {
    double change = 0;
    for (int at = columns.start()[j]; at < columns.start()[j + 1]; at++) {
      int own = n + columns.column()[at];
      change +=
          weight[own - n]
              * (violation(own, z[own] + step * columns.value()[at]) - violation(own, z[own]));
    }
    reads += columns.entries(j);
    return change;
  }

  void step(int j, int step) {
    z[j] += step;
    for (int at = columns.start()[j]; at < columns.start()[j + 1]; at++) {
      z[n + columns.column()[at]] += step * columns.value()[at];
      review(columns.column()[at]);
    }
    reads += columns.entries(j);
  }

  void stress(int row, double factor) {
    weight[row] *= factor;
  }

  double[] point() {
    return Arrays.copyOf(z, n);
  }

  private double violation(int own, double value) {
    return value < lower[own] ? lower[own] - value : value > upper[own] ? value - upper[own] : 0;
  }

  private void review(int row) {
    boolean isBroken = violation(n + row, z[n + row]) > 0;
    if (isBroken && place[row] < 0) {
      broken[brokenCount] = row;
      place[row] = brokenCount++;
    } else if (!isBroken && place[row] >= 0) {
      int last = broken[--brokenCount];
      broken[place[row]] = last;
      place[last] = place[row];
      place[row] = -1;
    }
  }
}
