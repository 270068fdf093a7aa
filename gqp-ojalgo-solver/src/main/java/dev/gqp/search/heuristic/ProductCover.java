package dev.gqp.search.heuristic;

import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Components;
import dev.gqp.core.problem.SparseMatrix;
import dev.gqp.node.Region;
import dev.gqp.relax.linear.outer.OuterMilp;
import java.util.BitSet;

/**
 * Variables that hold a factor of each product which an outer approximation leaves loose. Once they
 * are fixed, a MILP remains (Berthold and Gleixner, 2014). The products' graph is coloured in two,
 * so that a bilinear problem has two covers that can take turns.
 */
final class ProductCover {
  private final SparseMatrix graph;
  private final BitSet[] covers = {new BitSet(), new BitSet()};

  ProductCover(Region root, Effort effort) {
    int n = root.problem().variables();
    SparseMatrix.Builder links = new SparseMatrix.Builder();
    for (int[] pair : OuterMilp.looseProducts(root, effort)) {
      links.add(pair[0], pair[1], 1);
      links.add(pair[1], pair[0], 1);
    }
    graph = links.build(n, n);
    for (int[] part : Components.of(graph)) {
      BitSet one = complementOfIndependentSet(part, new BitSet());
      BitSet other = complementOfIndependentSet(part, one);
      boolean smaller = one.cardinality() <= other.cardinality();
      covers[0].or(smaller ? one : other);
      covers[1].or(smaller ? other : one);
    }
  }

  /** Greedily, from the preferred variables on, and else in breadth-first order. */
  private BitSet complementOfIndependentSet(int[] part, BitSet preferred) {
    BitSet cover = new BitSet();
    for (int pass = 0; pass < 2; pass++) {
      for (int k = part.length - 1; k >= 0; k--) {
        int j = part[k];
        if (graph.find(j, j) >= 0) {
          cover.set(j);
        } else if (!cover.get(j) && (pass > 0 || preferred.get(j))) {
          graph.forEachColumn(j, cover::set);
        }
      }
    }
    return cover;
  }

  boolean isEmpty() {
    return graph.entries() == 0;
  }

  /** Whether there are products, and the two covers share no variable. */
  boolean isBipartite() {
    return !isEmpty() && !covers[0].intersects(covers[1]);
  }

  boolean isFactor(int variable) {
    return graph.entries(variable) > 0;
  }

  /** The smaller one for an even turn. */
  BitSet inTurn(int turn) {
    return covers[turn % 2];
  }
}
