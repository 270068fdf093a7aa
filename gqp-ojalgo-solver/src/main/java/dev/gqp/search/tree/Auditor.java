package dev.gqp.search.tree;

import dev.gqp.core.control.Supervisor;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Node;
import java.util.List;

/**
 * A supervisor that tests the proof alone. Heuristics hide an invalid bound by finding the optimum
 * first, so under an auditor there is no local search and no point is kept: the start is taken for
 * a known minimiser, and the incumbent is a value slightly worse. The solve yields only a bound.
 */
public interface Auditor extends Supervisor {

  /**
   * A search begins on a block, as presolved and scaled, with the start carried into it.
   *
   * @return the value to plant as its incumbent
   */
  double onSearch(Problem problem, double[] start);

  /**
   * A node of any tree was dealt with, in a nested search too.
   *
   * @param leafBound the bound on the part of the node that no child covers
   * @return the children to search
   */
  List<Node> onStep(Node node, List<Node> children, double leafBound);
}
