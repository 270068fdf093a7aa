package dev.gqp.relax.linear.cut;

import dev.gqp.core.numeric.Tolerances;
import dev.gqp.core.numeric.Vectors;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.relax.linear.lifting.Linearisation;
import dev.gqp.relax.linear.lifting.Product;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The products of two variables with finite ranges as a graph. With t for the share of its range
 * that lies below a variable, an edge has the value tᵢ + tⱼ − 2tᵢtⱼ: at the ends, whether they
 * differ. One more vertex stands for the constant 0, so edge j is tⱼ itself.
 */
public final class Edges {
  /** The vertex of the constant, which is the number of the problem's variables. */
  final int zero;

  /** For each vertex, its rising neighbours, and the edge to each. */
  final int[][] neighbour;

  final int[][] edge;

  private final List<Product> products;

  Edges(Linearisation lifted) {
    zero = lifted.problem.variables();
    products =
        lifted.products.stream()
            .filter(
                one ->
                    !one.isSquare()
                        && (one.under() || one.over())
                        && isVertex(lifted, one.first())
                        && isVertex(lifted, one.second()))
            .toList();
    // Its entries are the edges plus one.
    SparseMatrix.Builder links = new SparseMatrix.Builder();
    BitSet vertices = new BitSet();
    for (int e = 0; e < products.size(); e++) {
      link(links, products.get(e).first(), products.get(e).second(), zero + e);
      vertices.set(products.get(e).first());
      vertices.set(products.get(e).second());
    }
    vertices.stream().forEach(j -> link(links, j, zero, j));
    SparseMatrix graph = links.build(zero + 1, zero + 1);
    neighbour = new int[zero + 1][];
    edge = new int[zero + 1][];
    for (int v = 0; v <= zero; v++) {
      neighbour[v] = Arrays.copyOfRange(graph.column(), graph.start()[v], graph.start()[v + 1]);
      edge[v] = new int[neighbour[v].length];
      int from = graph.start()[v];
      Arrays.setAll(edge[v], k -> (int) graph.value()[from + k] - 1);
    }
  }

  /** A square draws a variable away from its ends, where these cuts are weak. */
  private static boolean isVertex(Linearisation lifted, int j) {
    return lifted.isBinary(j) || (lifted.root.isBounded(j) && lifted.columnOf(j, j) < 0);
  }

  private static void link(SparseMatrix.Builder links, int one, int other, int edge) {
    links.add(one, other, edge + 1.0);
    links.add(other, one, edge + 1.0);
  }

  /** Whether so many products join the variables that some must form a cycle. */
  public boolean hasCycles() {
    return !products.isEmpty() && products.size() >= neighbour[zero].length;
  }

  /** t is the distance from the lower end times this, and at most 1. It is 0 on a narrow range. */
  private static double unit(int j, double[] lower, double[] upper) {
    double width = upper[j] - lower[j];
    return width == 1 && lower[j] == Math.rint(lower[j]) && upper[j] == Math.rint(upper[j])
        ? 1
        : width > Tolerances.NARROW_RANGE * (1 + Math.abs(lower[j]))
            ? (1 - Tolerances.DATA_ROUNDING) / width
            : 0;
  }

  /** Those of all edges at a point of the LP, within [0, 1]. */
  double[] values(double[] x, double[] lower, double[] upper) {
    double[] values = new double[zero + products.size()];
    double[] units = new double[zero];
    for (int j : neighbour[zero]) {
      units[j] = unit(j, lower, upper);
      values[j] = Vectors.clamp((x[j] - lower[j]) * units[j], 0, 1);
    }
    for (int e = 0; e < products.size(); e++) {
      int i = products.get(e).first();
      int j = products.get(e).second();
      double both =
          x[products.get(e).column()] - lower[j] * x[i] - lower[i] * x[j] + lower[i] * lower[j];
      values[zero + e] =
          Vectors.clamp(values[i] + values[j] - 2 * both * units[i] * units[j], 0, 1);
    }
    return values;
  }

  /** Adds ±1 times an edge to a cut. */
  void addTo(CutSum sum, int e, double sign, double[] lower, double[] upper) {
    if (e < zero) {
      sum.add(e, sign * unit(e, lower, upper));
      sum.addConstant(-sign * unit(e, lower, upper) * lower[e]);
      return;
    }
    int i = products.get(e - zero).first();
    int j = products.get(e - zero).second();
    addTo(sum, i, sign, lower, upper);
    addTo(sum, j, sign, lower, upper);
    double factor = 2 * sign * unit(i, lower, upper) * unit(j, lower, upper);
    sum.add(products.get(e - zero).column(), -factor);
    sum.add(i, factor * lower[j]);
    sum.add(j, factor * lower[i]);
    sum.addConstant(-factor * lower[i] * lower[j]);
  }

  /** The corner that follows the most decided edges, along a spanning tree. */
  public double[] rounded(double[] lifted, double[] lower, double[] upper) {
    record Step(int vertex, boolean isUpper, double doubt) {}
    double[] values = values(lifted, lower, upper);
    double[] x = Arrays.copyOf(lifted, zero + 1);
    BitSet reached = new BitSet();
    PriorityQueue<Step> steps = new PriorityQueue<>(Comparator.comparingDouble(Step::doubt));
    for (steps.add(new Step(zero, false, 0)); !steps.isEmpty(); ) {
      Step step = steps.remove();
      if (!reached.get(step.vertex)) {
        reached.set(step.vertex);
        x[step.vertex] = step.vertex == zero ? 0 : (step.isUpper ? upper : lower)[step.vertex];
        for (int k = 0; k < neighbour[step.vertex].length; k++) {
          double d = values[edge[step.vertex][k]];
          steps.add(
              new Step(neighbour[step.vertex][k], step.isUpper != d > 0.5, Math.min(d, 1 - d)));
        }
      }
    }
    return Arrays.copyOf(x, zero);
  }
}
