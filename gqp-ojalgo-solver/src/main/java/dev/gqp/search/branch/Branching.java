package dev.gqp.search.branch;

import dev.gqp.core.control.Effort;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.face.Rules;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.SearchState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one list of branching rules. Where none applies, a node goes to its facets. */
public final class Branching {
  private final List<BranchingRule> rules = new ArrayList<>();
  private final FacialBranching facial;

  /** Takes a probe if the tree's bound is quick enough for trials. */
  public Branching(
      SearchState state,
      Rules shrinking,
      @Nullable Probe probe,
      Heuristics heuristics,
      Effort effort) {
    SwitchBranching switches = new SwitchBranching(state, effort);
    facial = new FacialBranching(state, heuristics, effort);
    ErrorBranching splitting = new ErrorBranching(state, shrinking, switches, facial);
    rules.add(switches::divideViolated);
    if (state.problem().hasIntegers()
        && !state.problem().hasQuadraticRows()
        && state.run().uses(FactorBranching.class)) {
      rules.add(new FactorBranching(state, splitting));
    }
    LearnedBranching learned =
        probe == null
                || !(state.problem().hasIntegers() || state.problem().hasQuadraticRows())
                || !state.run().uses(LearnedBranching.class)
            ? null
            : new LearnedBranching(state, splitting, probe, effort);
    if (learned != null) {
      rules.add(learned);
    }
    rules.add(new SpatialBranching(state, splitting, learned, heuristics));
    rules.add(splitting);
    rules.add(switches::divideOpen);
  }

  /** Tells the rules the bound that a node has reached. */
  public void observe(Node child, double bound) {
    rules.forEach(rule -> rule.observe(child, bound));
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
