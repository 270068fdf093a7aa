package dev.gqp.presolve;

import dev.gqp.core.control.Effort;
import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An equation that makes one binary the copy or the complement of another eliminates it. */
final class BinaryPairs implements Reduction {
  /** xⱼ = offset + factor·x[source], for each j. A variable that stays is its own source. */
  private record Substitution(int[] source, double[] factor, double[] offset) implements Undo {
    @Override
    public double[] restore(double[] x) {
      Arrays.setAll(x, j -> offset[j] + factor[j] * x[source[j]]);
      return x;
    }

    @Override
    public double[] reduce(double[] x) {
      Arrays.setAll(x, j -> source[j] == j ? x[j] : 0);
      return x;
    }
  }

  @Override
  public @Nullable Reduced apply(Problem problem, Effort effort) {
    int n = problem.variables();
    Substitution map =
        new Substitution(IntStream.range(0, n).toArray(), new double[n], new double[n]);
    Arrays.fill(map.factor, 1);
    BitSet paired = new BitSet();
    for (int i = 0; i < problem.rows() && problem.switches().isEmpty(); i++) {
      if (problem.matrix().entries(i) == 2) {
        pair(problem, Row.of(problem, i), map, paired);
      }
    }
    Problem rows = paired.isEmpty() ? null : withRows(problem, map);
    return rows == null ? null : new Reduced(withObjective(rows, map), map);
  }

  private static void pair(Problem problem, Row row, Substitution map, BitSet paired) {
    int j = row.column()[0];
    int k = row.column()[1];
    double factor = -row.value()[0] / row.value()[1];
    double offset =
        (factor > 0 ? problem.lower() : problem.upper())[k] - factor * problem.lower()[j];
    if (row.lower() == row.upper()
        && Math.abs(factor) == 1
        && row.value()[1] * offset == row.lower()
        && problem.isBinary(j)
        && problem.isBinary(k)
        && !paired.get(j)
        && !paired.get(k)) {
      map.source[k] = j;
      map.factor[k] = factor;
      map.offset[k] = offset;
      paired.set(j);
      paired.set(k);
    }
  }

  /** Null if a sum would be rounded, which could change the points that a row admits. */
  private static @Nullable Problem withRows(Problem problem, Substitution map) {
    RowEdits edits = new RowEdits(problem);
    for (int i = 0; i < problem.rows(); i++) {
      Row row = Row.of(problem, i);
      if (IntStream.of(row.column()).allMatch(j -> map.source[j] == j)) {
        continue;
      }
      Map<Integer, CompensatedSum> sums = new HashMap<>();
      CompensatedSum lower = new CompensatedSum();
      CompensatedSum upper = new CompensatedSum();
      lower.add(row.lower());
      upper.add(row.upper());
      for (int at = 0; at < row.column().length; at++) {
        int j = row.column()[at];
        sums.computeIfAbsent(map.source[j], k -> new CompensatedSum())
            .add(map.factor[j] * row.value()[at]);
        lower.addProduct(-row.value()[at], map.offset[j]);
        upper.addProduct(-row.value()[at], map.offset[j]);
      }
      if (!lower.isExact()
          || !upper.isExact()
          || !sums.values().stream().allMatch(CompensatedSum::isExact)) {
        return null;
      }
      TreeMap<Integer, Double> entries = new TreeMap<>();
      sums.forEach((j, sum) -> entries.put(j, sum.value()));
      Row substituted = Row.of(entries, lower.value(), upper.value());
      edits.drop(i);
      if (substituted.column().length > 0) {
        edits.add(substituted);
      } else if (substituted.lower() > 0 || substituted.upper() < 0) {
        return null;
      }
    }
    return edits.result();
  }

  private static Problem withObjective(Problem problem, Substitution map) {
    int n = problem.variables();
    SparseMatrix q = problem.hessian();
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    double[] gradient = problem.gradient(map.offset);
    double[] cost = new double[n];
    double[] lower = problem.lower().clone();
    double[] upper = problem.upper().clone();
    for (int j = 0; j < n; j++) {
      cost[map.source[j]] += map.factor[j] * gradient[j];
      for (int at = q.start()[j]; at < q.start()[j + 1]; at++) {
        int k = q.column()[at];
        if (k <= j) {
          double entry = map.factor[j] * map.factor[k] * q.value()[at];
          hessian.add(map.source[j], map.source[k], entry);
          hessian.add(map.source[k], map.source[j], k < j ? entry : 0);
        }
      }
      lower[j] = map.source[j] == j ? lower[j] : 0;
      upper[j] = map.source[j] == j ? upper[j] : 0;
    }
    return problem
        .withLimits(lower, upper)
        .withObjective(hessian.build(n, n), cost, problem.objective(map.offset));
  }
}
