package dev.gqp.relax.combinatorial.eliminate;

import dev.gqp.convex.simplex.QuadraticSimplex;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.node.face.Anchoring;
import dev.gqp.node.face.Face;
import dev.gqp.node.face.PrincipalPivoting;
import dev.gqp.node.face.Shape;
import dev.gqp.relax.Relaxation;
import dev.gqp.relax.convex.ConvexFace;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Continuous variables that meet no other continuous one in a row or a product. Once the binaries
 * around them are set, they are a small convex program of their own.
 *
 * @param variables its own, and the binary or fixed ones around it
 * @param scope the open binaries among those
 */
record ConvexPart(int[] own, int[] variables, int[] rows, int[] scope) {

  /** The part that holds a continuous variable. Takes the transpose of the problem's matrix. */
  static ConvexPart around(int first, Region root, SparseMatrix columns) {
    Problem problem = root.problem();
    BitSet own = new BitSet();
    BitSet met = new BitSet();
    BitSet rows = new BitSet();
    Deque<Integer> queue = new ArrayDeque<>();
    IntConsumer meet =
        j -> {
          if (!met.get(j) && !problem.isInteger(j) && !root.isFixed(j)) {
            own.set(j);
            queue.add(j);
          }
          met.set(j);
        };
    for (meet.accept(first); !queue.isEmpty(); ) {
      int j = queue.remove();
      problem.hessian().forEachColumn(j, meet);
      columns.forEachColumn(
          j,
          i -> {
            if (!rows.get(i)) {
              rows.set(i);
              problem.matrix().forEachColumn(i, meet);
            }
          });
    }
    int[] scope = met.stream().filter(j -> !own.get(j) && !root.isFixed(j)).toArray();
    return new ConvexPart(
        own.stream().toArray(), met.stream().toArray(), rows.stream().toArray(), scope);
  }

  private boolean owns(int variable) {
    return Arrays.binarySearch(own, variable) >= 0;
  }

  /** A guess at the work of solving it for every setting. */
  long work() {
    return (2000 + 5L * (variables.length + rows.length) * (variables.length + rows.length))
        << scope.length;
  }

  /** Solves the part for setting after setting, warm. */
  final class Solver {
    private final Problem part;
    private final QuadraticSimplex simplex;
    private final Effort effort;

    Solver(Region root, Effort effort) {
      this.effort = effort;
      Problem problem = root.problem();
      SparseMatrix.Builder hessian = new SparseMatrix.Builder();
      double[] cost = new double[variables.length];
      int[] local = new int[problem.variables()];
      for (int a = 0; a < variables.length; a++) {
        local[variables[a]] = a;
        cost[a] = owns(variables[a]) ? problem.cost()[variables[a]] : 0;
        for (int b = 0; b < variables.length; b++) {
          if (owns(variables[a]) || owns(variables[b])) {
            hessian.add(a, b, problem.hessian().get(variables[a], variables[b]));
          }
        }
      }
      int[] coordinates =
          IntStream.concat(IntStream.of(variables), IntStream.of(rows).map(i -> local.length + i))
              .toArray();
      boolean[] integer = new boolean[cost.length];
      IntStream.of(scope).forEach(j -> integer[local[j]] = true);
      part =
          Problem.ofLinearRows(
              hessian.build(cost.length, cost.length),
              cost,
              0,
              problem.matrix().select(rows, local, cost.length),
              IntStream.of(coordinates).mapToDouble(k -> root.lower()[k]).toArray(),
              IntStream.of(coordinates).mapToDouble(k -> root.upper()[k]).toArray(),
              integer);
      simplex = new QuadraticSimplex(part.matrix(), effort);
    }

    /** Whether f is convex in the part's own variables, with no help from its rows. */
    boolean isConvex() {
      double[][] axes =
          IntStream.of(own)
              .mapToObj(
                  j -> {
                    double[] axis = new double[part.coordinates()];
                    axis[Arrays.binarySearch(variables, j)] = 1;
                    return axis;
                  })
              .toArray(double[][]::new);
      return PrincipalPivoting.shapeOf(Face.along(part, axes, effort), effort)
          instanceof Shape.Convex;
    }

    /** A bound on the part's terms, with the binaries as in x. Writes the minimiser into x. */
    double solve(double[] x) {
      Region region = new Region(part);
      for (int j : scope) {
        region.setLower(Arrays.binarySearch(variables, j), x[j]);
        region.setUpper(Arrays.binarySearch(variables, j), x[j]);
      }
      Relaxation solved = ConvexFace.solve(region, Anchoring.NEEDLESS, simplex, effort);
      double[] point = solved.point();
      for (int a = 0; point != null && a < variables.length; a++) {
        x[variables[a]] = point[a];
      }
      effort.spend(1000);
      return solved.bound();
    }
  }
}
