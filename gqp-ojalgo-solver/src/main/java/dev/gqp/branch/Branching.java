package dev.gqp.branch;

import dev.gqp.bound.Relaxation;
import dev.gqp.control.Effort;
import dev.gqp.face.Node;
import dev.gqp.face.Region;
import dev.gqp.face.Rules;
import dev.gqp.heuristic.Heuristics;
import dev.gqp.tree.Expansion;
import dev.gqp.tree.SearchState;
import java.util.List;

/** The one list of branching rules. Where none applies, a node goes to its facets. */
public final class Branching {
  private final List<BranchingRule> rules;
  private final FacialBranching facial;

  public Branching(SearchState state, Rules shrinking, Heuristics heuristics, Effort effort) {
    SwitchBranching switches = new SwitchBranching(state, effort);
    facial = new FacialBranching(state, heuristics, effort);
    rules =
        List.of(
            switches::divideViolated,
            new ErrorBranching(state, shrinking, switches, facial),
            switches::divideOpen);
  }

  public Expansion divide(Node node, Region region, Relaxation relaxation) {
    for (BranchingRule rule : rules) {
      Expansion children = rule.divide(node, region, relaxation);
      if (children != null) {
        return children;
      }
    }
    return facial.divide(node, region, relaxation);
  }
}
