package dev.gqp.search.explore;

import dev.gqp.core.control.Effort;
import dev.gqp.node.Region;
import dev.gqp.relax.BoundKind;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.Explorer;
import dev.gqp.search.tree.SearchState;

/** A way to search the whole problem, which says for itself where it applies and what it costs. */
public interface TreeKind {
  /** The tree that prunes with one bound. */
  static TreeKind of(BoundKind bound) {
    return new TreeKind() {
      @Override
      public boolean suits(SearchState state) {
        return bound.suits(state.root());
      }

      @Override
      public boolean seesQuadraticRows() {
        return bound.seesQuadraticRows();
      }

      @Override
      public long entryWork(Region root, Effort effort) {
        return bound.entryWork(root, effort);
      }

      @Override
      public long headStart(Region root) {
        return bound.headStart(root);
      }

      @Override
      public Explorer open(SearchState state, Heuristics heuristics, Effort effort) {
        return new BoundedExplorer(state, bound.open(state.root(), effort), heuristics, effort);
      }
    };
  }

  boolean suits(SearchState state);

  /** See {@link BoundKind#seesQuadraticRows}. */
  default boolean seesQuadraticRows() {
    return false;
  }

  /** See {@link BoundKind#entryWork}. */
  long entryWork(Region root, Effort effort);

  /** The work that other trees should wait for, because this one is likely to need no more. */
  default long headStart(Region root) {
    return 0;
  }

  /** Whether it may give up where another tree would go on. */
  default boolean mayStall() {
    return false;
  }

  /** The region of the tree's first node. */
  default Region start(Region root) {
    return root;
  }

  /** One thread's step on a node. */
  Explorer open(SearchState state, Heuristics heuristics, Effort effort);
}
