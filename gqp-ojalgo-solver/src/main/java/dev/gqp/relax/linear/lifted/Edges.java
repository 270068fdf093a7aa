package dev.gqp.relax.linear.lifted;

import dev.gqp.core.numeric.CompensatedSum;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Row;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Turns each product of two binaries into a column d ∈ [0, 1] that tells whether they differ. With
 * t for a binary less its lower end, tᵢtⱼ = (tᵢ + tⱼ − d)/2. The binaries are the vertices of a
 * graph, and one more vertex stands for the constant 0: its edges are the tⱼ.
 */
final class Edges {
  /** The problem with those columns after its own, and without the terms that they replace. */
  final Problem linearised;

  /** The vertex of the constant, which is the number of the problem's variables. */
  final int zero;

  /** For each vertex, its neighbours, and the column of the edge to each. */
  final int[][] neighbour;

  final int[][] column;

  /** What to subtract from a column for its edge's value. */
  final double[] offset;

  /** The size of the replaced terms, which the rounding of the new costs is relative to. */
  final double terms;

  private final int[] first;
  private final int[] second;

  /** Keeps only the chosen rows. */
  Edges(Region root, int[] rows) {
    Problem problem = root.problem();
    zero = problem.variables();
    SparseMatrix q = problem.hessian();
    IntPredicate isBinary = j -> problem.isInteger(j) && root.isTwoValued(j);
    int[] rowOf = new int[q.entries()];
    IntStream.range(0, zero).forEach(j -> Arrays.fill(rowOf, q.start()[j], q.start()[j + 1], j));
    IntPredicate replaced = at -> isBinary.test(rowOf[at]) && isBinary.test(q.column()[at]);
    int[] products =
        IntStream.range(0, rowOf.length)
            .filter(replaced.and(at -> q.column()[at] < rowOf[at]))
            .toArray();
    first = IntStream.of(products).map(at -> q.column()[at]).toArray();
    second = IntStream.of(products).map(at -> rowOf[at]).toArray();
    int n = zero + products.length;
    offset = new double[n];
    Arrays.setAll(offset, j -> j < zero && isBinary.test(j) ? root.lower()[j] : 0);
    // With m for the middle of a range, xᵢxⱼ = mⱼxᵢ + mᵢxⱼ − mᵢmⱼ + ¼ − d/2, and d = 0 for a
    // square.
    double[] cost = Arrays.copyOf(problem.cost(), n);
    CompensatedSum constant = new CompensatedSum();
    constant.add(problem.constant());
    IntStream.range(0, rowOf.length)
        .filter(replaced)
        .forEach(
            at -> {
              double middle = offset[q.column()[at]] + 0.5;
              cost[rowOf[at]] += q.value()[at] * middle;
              constant.addProduct(q.value()[at] / 2, 0.25 - middle * (offset[rowOf[at]] + 0.5));
            });
    IntStream.range(0, products.length).forEach(e -> cost[zero + e] = -q.value()[products[e]] / 2);
    terms =
        IntStream.range(0, rowOf.length)
            .filter(replaced)
            .mapToDouble(
                at ->
                    Math.abs(q.value()[at])
                        * (Math.abs(offset[rowOf[at]]) + 1)
                        * (Math.abs(offset[q.column()[at]]) + 1)
                        / 2)
            .sum();
    SparseMatrix.Builder hessian = new SparseMatrix.Builder();
    hessian.addAll(q.filtered(replaced.negate()));
    linearised =
        Problem.ofLinearRows(
            hessian.build(n, n),
            cost,
            constant.value(),
            Row.matrixOf(IntStream.of(rows).mapToObj(i -> Row.of(problem, i)).toList(), n),
            limits(root, rows, false),
            limits(root, rows, true),
            Arrays.copyOf(problem.integer(), n));
    SparseMatrix graph = graph();
    neighbour = new int[zero + 1][];
    column = new int[zero + 1][];
    for (int v = 0; v <= zero; v++) {
      neighbour[v] = Arrays.copyOfRange(graph.column(), graph.start()[v], graph.start()[v + 1]);
      column[v] =
          IntStream.range(graph.start()[v], graph.start()[v + 1])
              .map(at -> (int) graph.value()[at] - 1)
              .toArray();
    }
  }

  /** Its entries are the columns plus one. */
  private SparseMatrix graph() {
    SparseMatrix.Builder graph = new SparseMatrix.Builder();
    for (int e = 0; e < first.length; e++) {
      graph.add(first[e], second[e], zero + e + 1.0);
      graph.add(second[e], first[e], zero + e + 1.0);
    }
    for (int j : IntStream.concat(IntStream.of(first), IntStream.of(second)).distinct().toArray()) {
      graph.add(j, zero, j + 1.0);
      graph.add(zero, j, j + 1.0);
    }
    return graph.build(zero + 1, zero + 1);
  }

  int count() {
    return first.length;
  }

  /** One end of the ranges of all columns and of the chosen rows. */
  double[] limits(Region region, int[] rows, boolean upper) {
    double[] ends = upper ? region.upper() : region.lower();
    double[] limits = Arrays.copyOf(ends, zero + count() + rows.length);
    for (int e = 0; e < count(); e++) {
      boolean decided = region.isFixed(first[e]) && region.isFixed(second[e]);
      limits[zero + e] =
          decided ? Math.abs(value(first[e], ends) - value(second[e], ends)) : upper ? 1 : 0;
    }
    for (int k = 0; k < rows.length; k++) {
      limits[zero + count() + k] = ends[zero + rows[k]];
    }
    return limits;
  }

  double value(int edgeColumn, double[] lifted) {
    return Vectors.clamp(lifted[edgeColumn] - offset[edgeColumn], 0, 1);
  }

  /** Adds each product's error to those of its two variables. */
  void addErrors(double[] lifted, double[] errors) {
    for (int e = 0; e < count(); e++) {
      double s = value(first[e], lifted);
      double t = value(second[e], lifted);
      double error = Math.abs(linearised.cost()[zero + e] * (s + t - 2 * s * t - lifted[zero + e]));
      errors[first[e]] += error;
      errors[second[e]] += error;
    }
  }

  /** The point that follows the most decided edges, along a spanning tree. */
  double[] rounded(double[] lifted) {
    record Step(int vertex, boolean isUpper, double doubt) {}
    double[] x = Arrays.copyOf(lifted, zero + 1);
    BitSet reached = new BitSet();
    PriorityQueue<Step> steps = new PriorityQueue<>(Comparator.comparingDouble(Step::doubt));
    for (steps.add(new Step(zero, false, 0)); !steps.isEmpty(); ) {
      Step step = steps.remove();
      if (!reached.get(step.vertex)) {
        reached.set(step.vertex);
        x[step.vertex] = step.vertex == zero ? 0 : offset[step.vertex] + (step.isUpper ? 1 : 0);
        for (int k = 0; k < neighbour[step.vertex].length; k++) {
          double d = value(column[step.vertex][k], lifted);
          steps.add(
              new Step(neighbour[step.vertex][k], step.isUpper != d > 0.5, Math.min(d, 1 - d)));
        }
      }
    }
    return Arrays.copyOf(x, zero);
  }
}
