package dev.gqp.presolve;

import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.QuadraticRow;
import dev.gqp.core.problem.QuadraticRows;
import dev.gqp.core.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A part of a problem that shares no row and no product with the rest. It has no constant, and no
 * rows without limits. A fixed variable joins no parts: each gets its own copy.
 *
 * @param variables the numbers of its variables in the whole problem
 * @param rows the numbers of its rows in the whole problem, where the quadratic ones come last
 */
public record Block(Problem problem, int[] variables, int[] rows) {

  /** The whole problem as one block. */
  public static Block whole(Problem problem) {
    return extract(
        problem,
        IntStream.range(0, problem.variables()).toArray(),
        IntStream.range(0, problem.rows() + problem.quadraticRows().count())
            .filter(i -> constrains(problem, i))
            .toArray(),
        new int[problem.variables()]);
  }

  /** The independent blocks, smallest first. Fixed variables must be out of the objective. */
  public static List<Block> split(Problem problem) {
    int n = problem.variables();
    int[] parent =
        IntStream.range(0, problem.coordinates() + problem.quadraticRows().count()).toArray();
    for (int j = 0; j < parent.length; j++) {
      if (j < n || constrains(problem, j - n)) {
        int own = j;
        forEachLink(
            problem,
            j,
            k -> {
              if (problem.lower()[k] < problem.upper()[k]) {
                parent[root(parent, k)] = root(parent, own);
              }
            });
      }
    }

    SparseMatrix.Builder membership = new SparseMatrix.Builder();
    for (int j = 0; j < parent.length; j++) {
      if (j < n) {
        membership.add(root(parent, j), j, 1);
      } else if (constrains(problem, j - n)) {
        int part = root(parent, j);
        membership.add(part, j, 1);
        forEachLink(problem, j, k -> membership.add(part, k, 1));
      }
    }

    SparseMatrix parts = membership.build(parent.length, parent.length);
    List<Block> blocks = new ArrayList<>();
    int[] local = new int[n];
    for (int part = 0; part < parts.rows(); part++) {
      if (parts.entries(part) > 0) {
        int[] members =
            Arrays.copyOfRange(parts.column(), parts.start()[part], parts.start()[part + 1]);
        int[] rows = IntStream.of(members).filter(j -> j >= n).map(j -> j - n).toArray();
        blocks.add(
            extract(problem, Arrays.copyOf(members, members.length - rows.length), rows, local));
      }
    }
    blocks.sort(Comparator.comparingInt(block -> block.variables.length));
    return blocks;
  }

  /** Visits the variables in a row, or in a product with a variable. */
  private static void forEachLink(Problem problem, int coordinate, IntConsumer visit) {
    int row = coordinate - problem.variables();
    if (row < 0) {
      problem.hessian().forEachColumn(coordinate, visit);
    } else if (row >= problem.rows()) {
      IntStream.of(problem.quadraticRows().get(row - problem.rows()).column()).forEach(visit);
    } else {
      problem.matrix().forEachColumn(row, visit);
      if (problem.switches().hasRow(row)) {
        problem.switches().terms().forEachColumn(row, visit);
      }
    }
  }

  private static boolean constrains(Problem problem, int row) {
    int own = problem.variables() + row;
    if (row >= problem.rows()) {
      return problem.quadraticRows().get(row - problem.rows()).column().length > 0;
    }
    return Double.isFinite(problem.lower()[own]) || Double.isFinite(problem.upper()[own]);
  }

  private static int root(int[] parent, int member) {
    int j = member;
    while (parent[j] != j) {
      parent[j] = parent[parent[j]];
      j = parent[j];
    }
    return j;
  }

  static Block extract(Problem whole, int[] variables, int[] allRows, int[] local) {
    int n = variables.length;
    int[] rows = IntStream.of(allRows).filter(i -> i < whole.rows()).toArray();
    boolean[] integer = new boolean[n];
    double[] lower = new double[n + rows.length];
    double[] upper = new double[lower.length];
    for (int k = 0; k < lower.length; k++) {
      int j = k < n ? variables[k] : whole.variables() + rows[k - n];
      lower[k] = whole.lower()[j];
      upper[k] = whole.upper()[j];
      if (k < n) {
        local[j] = k;
        integer[k] = whole.isInteger(j);
      }
    }
    Problem problem =
        new Problem(
            whole.hessian().select(variables, local, n),
            pick(whole.cost(), variables),
            0,
            whole.matrix().select(rows, local, n),
            lower,
            upper,
            integer);
    List<QuadraticRow> quadratic =
        IntStream.of(allRows)
            .skip(rows.length)
            .mapToObj(i -> whole.quadraticRows().get(i - whole.rows()).renumbered(local))
            .toList();
    return new Block(
        problem
            .withSwitches(whole.switches().select(rows, local, n))
            .withQuadraticRows(QuadraticRows.of(quadratic, n)),
        variables,
        allRows);
  }

  private static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    Arrays.setAll(picked, k -> values[indices[k]]);
    return picked;
  }

  /** The block's part of a point of the whole problem. */
  public double[] restrict(double[] point) {
    return pick(point, variables);
  }

  /** Writes the block's point or direction into one of the whole problem. */
  public void embed(double[] part, double[] whole) {
    for (int k = 0; k < variables.length; k++) {
      whole[variables[k]] = part[k];
    }
  }

  /** Writes the block's row multipliers into those of the whole problem. */
  public void embedRows(double[] part, double[] whole) {
    for (int k = 0; k < rows.length; k++) {
      whole[rows[k]] = part[k];
    }
  }
}
