package dev.gqp.search.explore;

import dev.gqp.core.control.Effort;
import dev.gqp.core.control.Limits;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.relax.BoundKind;
import dev.gqp.relax.lowrank.LowRankBound;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.Explorer;
import dev.gqp.search.tree.Headway;
import dev.gqp.search.tree.SearchState;

/** A tree of one node, which bounds the root of a large model before other trees reach theirs. */
public record LowRankExplorer(SearchState state, Heuristics heuristics, Effort effort)
    implements Explorer {
  /** The bound drops the rows, so beside more of them it is of little use. */
  private static final long VARIABLES_PER_ROW = 10;

  public static final TreeKind KIND =
      new TreeKind() {
        @Override
        public boolean suits(SearchState state) {
          return state.optima() == null
              && state.subsolver().isOutermost()
              && state.root().boundsQuadraticVariables();
        }

        @Override
        public long entryWork(Region root, Effort effort) {
          Problem problem = root.problem();
          boolean pays =
              problem.variables() > Limits.SEMIDEFINITE
                  && problem.hessian().entries() > problem.variables()
                  && VARIABLES_PER_ROW * problem.rows() <= problem.variables();
          return pays ? 0 : BoundKind.NEVER;
        }

        @Override
        public boolean mayStall() {
          return true;
        }

        @Override
        public Explorer open(SearchState state, Heuristics heuristics, Effort effort) {
          return new LowRankExplorer(state, heuristics, effort);
        }
      };

  @Override
  public Expansion expand(Node node, Headway headway) {
    // The wide gap that it is about to narrow would give the heuristics most of the work.
    heuristics.bePatient(state.incumbent().point() != null);
    try {
      return Expansion.leaf(
          Math.max(node.bound(), LowRankBound.of(node.region(), node.bound(), effort)));
    } finally {
      heuristics.bePatient(false);
    }
  }

  @Override
  public void close() {}
}
