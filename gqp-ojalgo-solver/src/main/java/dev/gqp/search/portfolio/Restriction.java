package dev.gqp.search.portfolio;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Constraints;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A problem with most of its integers fixed, made as small as it really is. That is done in
 * doubles, for speed, so it serves only where points are sought, and never a proof.
 *
 * @param kept the given problem's number of each variable
 * @param values the given problem's point, with those variables at zero
 */
record Restriction(Problem problem, int[] kept, double[] values) {

  static Restriction of(Problem given, Effort effort) {
    int n = given.variables();
    Region ranges = Propagation.rangesOf(given, effort);
    // Big-M rows have limits of their own, which no fixed term may enter.
    BitSet held = new BitSet();
    IntStream.range(0, given.rows())
        .filter(given.switches()::hasRow)
        .forEach(i -> given.matrix().forEachColumn(i, held::set));
    IntPredicate stays = j -> !ranges.isFixed(j) || given.isInConstraints(j) || held.get(j);
    int[] kept = IntStream.range(0, n).filter(stays).toArray();
    if (ranges.isEmpty() || kept.length == 0) {
      return new Restriction(given, IntStream.range(0, n).toArray(), new double[n]);
    }
    double[] values = new double[n];
    Arrays.setAll(values, j -> stays.test(j) ? 0 : ranges.lower()[j]);
    int[] place = new int[n];
    Arrays.setAll(place, j -> Arrays.binarySearch(kept, j));
    double[] lower = given.lower().clone();
    double[] upper = given.upper().clone();
    boolean[] integer = new boolean[kept.length];
    for (int j : kept) {
      integer[place[j]] = given.isInteger(j);
      lower[j] = given.isInteger(j) ? ranges.lower()[j] : lower[j];
      upper[j] = given.isInteger(j) ? ranges.upper()[j] : upper[j];
    }
    SparseMatrix matrix = given.matrix().filtered(at -> stays.test(given.matrix().column()[at]));
    IntStream.Builder needed = IntStream.builder();
    for (int i = 0; i < given.rows(); i++) {
      double used = given.matrix().dot(i, values);
      lower[n + i] -= used;
      upper[n + i] -= used;
      // Big-M terms know their rows by number.
      if (!given.switches().isEmpty() || !absorb(given, matrix, i, lower, upper)) {
        needed.add(i);
      }
    }
    int[] rows = needed.build().toArray();
    int[] coordinates =
        IntStream.concat(IntStream.of(kept), IntStream.of(rows).map(i -> n + i)).toArray();
    double[] gradient = given.gradient(values);
    SparseMatrix q = given.hessian();
    Problem problem =
        Problem.ofLinearRows(
            q.filtered(at -> stays.test(q.column()[at])).select(kept, place, kept.length),
            IntStream.of(kept).mapToDouble(j -> gradient[j]).toArray(),
            given.objective(values),
            matrix.select(rows, place, kept.length),
            IntStream.of(coordinates).mapToDouble(k -> lower[k]).toArray(),
            IntStream.of(coordinates).mapToDouble(k -> upper[k]).toArray(),
            integer);
    for (Constraints kind : given.constraints()) {
      problem = problem.with(kind.renumbered(place, kept.length));
    }
    return new Restriction(problem, kept, values);
  }

  /** Whether the bounds imply the row, or do once a row with one variable is put into them. */
  private static boolean absorb(
      Problem given, SparseMatrix matrix, int row, double[] lower, double[] upper) {
    int own = given.variables() + row;
    if (matrix.entries(row) == 1) {
      int j = matrix.column()[matrix.start()[row]];
      double a = matrix.value()[matrix.start()[row]];
      if (!given.isInteger(j)) {
        lower[j] = Vectors.clamp((a > 0 ? lower : upper)[own] / a, lower[j], upper[j]);
        upper[j] = Vectors.clamp((a > 0 ? upper : lower)[own] / a, lower[j], upper[j]);
      }
      return true;
    }
    Activity least = Activity.least(matrix, row, 1, lower, upper);
    Activity most = Activity.least(matrix, row, -1, lower, upper);
    lower[own] =
        least.infinite() == 0 && least.sum() >= lower[own] && lower[own] < upper[own]
            ? Double.NEGATIVE_INFINITY
            : lower[own];
    upper[own] =
        most.infinite() == 0 && -most.sum() <= upper[own] && lower[own] < upper[own]
            ? Double.POSITIVE_INFINITY
            : upper[own];
    return matrix.entries(row) == 0
        || (Double.isInfinite(lower[own]) && Double.isInfinite(upper[own]));
  }

  double[] reduce(double[] x) {
    return IntStream.of(kept).mapToDouble(j -> x[j]).toArray();
  }

  double[] restore(double[] y) {
    double[] x = values.clone();
    for (int k = 0; k < kept.length; k++) {
      x[kept[k]] = y[k];
    }
    return x;
  }
}
