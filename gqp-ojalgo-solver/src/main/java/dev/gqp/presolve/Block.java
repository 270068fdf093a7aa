package dev.gqp.presolve;

import dev.gqp.core.exact.Fraction;
import dev.gqp.core.problem.Domain;
import dev.gqp.core.problem.ExactProblem;
import dev.gqp.core.problem.ExactRow;
import dev.gqp.core.problem.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A part of a problem that shares no row and no product with the rest. It has no constant.
 *
 * @param variables the numbers of its variables in the whole problem
 * @param rows the numbers of its rows there
 */
public record Block(ExactProblem problem, int[] variables, int[] rows) {

  /** The whole problem as one block, or none if it has no variables. */
  public static List<Block> whole(ExactProblem problem) {
    return extract(problem, new int[problem.variables()]);
  }

  /** The independent blocks, smallest first. */
  public static List<Block> split(ExactProblem problem) {
    int[] parent = IntStream.range(0, problem.variables()).toArray();
    problem
        .objective()
        .forEachTerm((i, j, value) -> parent[root(parent, i)] = root(parent, j < 0 ? i : j));
    for (ExactRow row : problem.rows()) {
      row.form().forEachVariable(j -> parent[root(parent, j)] = root(parent, row.form().first(0)));
    }
    return extract(problem, IntStream.range(0, parent.length).map(j -> root(parent, j)).toArray());
  }

  private static int root(int[] parent, int member) {
    int j = member;
    while (parent[j] != j) {
      parent[j] = parent[parent[j]];
      j = parent[j];
    }
    return j;
  }

  /** What one block has so far. */
  private static final class Parts {
    final IntStream.Builder variables = IntStream.builder();
    final IntStream.Builder rowNumbers = IntStream.builder();
    final List<Domain> domains = new ArrayList<>();
    final List<ExactRow> rows = new ArrayList<>();
    final Polynomial.Builder objective = new Polynomial.Builder();
  }

  /** Takes a label for each variable. Rows without variables are left out. */
  private static List<Block> extract(ExactProblem whole, int[] label) {
    if (IntStream.of(label).allMatch(one -> one == label[0])) {
      ExactProblem all = whole.withObjective(whole.objective().withConstant(Fraction.ZERO));
      return label.length == 0
          ? List.of()
          : List.of(
              new Block(
                  all,
                  IntStream.range(0, label.length).toArray(),
                  IntStream.range(0, whole.rows().size()).toArray()));
    }
    Parts[] parts = new Parts[label.length];
    int[] local = new int[label.length];
    for (int j = 0; j < label.length; j++) {
      parts[label[j]] = parts[label[j]] == null ? new Parts() : parts[label[j]];
      local[j] = parts[label[j]].domains.size();
      parts[label[j]].domains.add(whole.domain(j));
      parts[label[j]].variables.add(j);
    }
    whole
        .objective()
        .forEachTerm(
            (i, j, value) -> parts[label[i]].objective.add(local[i], j < 0 ? j : local[j], value));
    for (int r = 0; r < whole.rows().size(); r++) {
      ExactRow row = whole.row(r);
      if (row.form().size() > 0) {
        Polynomial.Builder form = new Polynomial.Builder();
        row.form().forEachTerm((i, j, value) -> form.add(local[i], j < 0 ? j : local[j], value));
        parts[label[row.form().first(0)]].rows.add(row.withForm(form.build()));
        parts[label[row.form().first(0)]].rowNumbers.add(r);
      }
    }
    return Arrays.stream(parts)
        .filter(Objects::nonNull)
        .map(
            part ->
                new Block(
                    new ExactProblem(part.domains, part.objective.build(), part.rows),
                    part.variables.build().toArray(),
                    part.rowNumbers.build().toArray()))
        .sorted(Comparator.comparingInt(block -> block.variables.length))
        .toList();
  }

  /** The block's part of a point of the whole problem. */
  public double[] restrict(double[] point) {
    return IntStream.of(variables).mapToDouble(j -> point[j]).toArray();
  }
}
