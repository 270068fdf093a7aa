package dev.gqp.search.descent;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Activity;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.propagate.Propagation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with many of its variables fixed, made as small as it really is. That is done in
 * doubles, for speed, so it serves only where points are sought, and never a proof.
 *
 * @param kept the given problem's number of each variable
 * @param values the given problem's point, with those variables at zero
 */
public record Restriction(Problem problem, int[] kept, double[] values) {
  /** Null if propagation leaves no point. */
  public static @Nullable Restriction of(Problem given, Effort effort) {
    int n = given.variables();
    Region ranges = Propagation.rangesOf(given, effort);
    // Big-M rows have limits of their own, which no fixed term may enter.
    BitSet held = new BitSet();
    IntStream.range(0, given.rows())
        .filter(given.switches()::hasRow)
        .forEach(i -> given.matrix().forEachColumn(i, held::set));
    IntPredicate stays = j -> !ranges.isFixed(j) || given.switches().hasVariable(j) || held.get(j);
    int[] kept = IntStream.range(0, n).filter(stays).toArray();
    if (ranges.isEmpty()) {
      return null;
    }
    double[] values = new double[n];
    Arrays.setAll(values, j -> stays.test(j) ? 0 : ranges.lower()[j]);
    int[] place = new int[n];
    Arrays.fill(place, -1);
    IntStream.range(0, kept.length).forEach(k -> place[kept[k]] = k);
    effort.spend(
        60L * given.coordinates() + 20L * (given.matrix().entries() + given.hessian().entries()));
    double[] lower = given.lower().clone();
    double[] upper = given.upper().clone();
    boolean[] integer = new boolean[kept.length];
    for (int j : kept) {
      integer[place[j]] = given.isInteger(j);
      lower[j] =
          given.isInteger(j)
              ? ranges.lower()[j]
              : Double.isFinite(lower[j]) ? lower[j] : beyond(ranges.lower()[j], -1);
      upper[j] =
          given.isInteger(j)
              ? ranges.upper()[j]
              : Double.isFinite(upper[j]) ? upper[j] : beyond(ranges.upper()[j], 1);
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
    problem = problem.with(given.switches().renumbered(place, kept.length));
    return new Restriction(withQuadraticRows(problem, given, place, values, effort), kept, values);
  }

  /**
   * An implied limit keeps a descent from straying, but it must not bind in the place of its rows.
   */
  private static double beyond(double limit, double way) {
    return limit + way * Tolerances.WORTHWHILE_TIGHTENING * (1 + Math.abs(limit));
  }

  /** A row whose products all have a fixed factor joins the matrix. */
  private static Problem withQuadraticRows(
      Problem problem, Problem given, int[] place, double[] values, Effort effort) {
    List<QuadraticRow> curved = new ArrayList<>();
    List<Row> linear = new ArrayList<>();
    for (QuadraticRow row : given.quadraticRows().rows()) {
      QuadraticRow rest =
          IntStream.of(row.column()).allMatch(j -> place[j] >= 0)
              ? row.renumbered(place)
              : substituted(row, place, values);
      effort.spend(500 + 40L * row.size());
      if (rest.hessian().entries() > 0) {
        curved.add(rest);
      } else if (rest.column().length > 0) {
        linear.add(rest.tangent(values));
      }
    }
    return problem.with(QuadraticRows.of(curved, problem.variables())).withFurtherRows(linear);
  }

  private static QuadraticRow substituted(QuadraticRow row, int[] place, double[] values) {
    double used = row.activity(values);
    return QuadraticRow.of(
        terms ->
            row.forEachTerm(
                (i, j, value) -> {
                  boolean both = j >= 0 && place[i] >= 0 && place[j] >= 0;
                  int open = j < 0 || place[i] >= 0 ? i : j;
                  double coefficient = j < 0 || both ? value : value * values[i + j - open];
                  if (place[open] >= 0 && coefficient != 0) {
                    terms.accept(place[open], both ? place[j] : -1, coefficient);
                  }
                }),
        row.lower() - used,
        row.upper() - used,
        row.allowance());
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

  public double[] reduce(double[] x) {
    return IntStream.of(kept).mapToDouble(j -> x[j]).toArray();
  }

  public double[] restore(double[] y) {
    double[] x = values.clone();
    for (int k = 0; k < kept.length; k++) {
      x[kept[k]] = y[k];
    }
    return x;
  }
}
