package dev.gqp.search.branch;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.node.Node;
import dev.gqp.node.Region;
import dev.gqp.node.face.Rules;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.relax.Relaxation;
import dev.gqp.search.heuristic.Heuristics;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.portfolio.NestedSearch;
import dev.gqp.search.tree.Expansion;
import dev.gqp.search.tree.SearchState;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

class BranchingTest {
  private static final int N = 6;

  @Test
  void aRelaxationThatBlamesAFreeVariableLosesNoPoint() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression cost =
        model.addExpression("cost").weight(1).set(model.addVariable(), model.getVariable(0), 1);
    for (int j = 1; j < N; j++) {
      model.addVariable().lower(0).upper(1);
      cost.set(0, j, 1).set(j, j, -1);
    }
    Problem problem = Translation.of(model, Optimisation.Sense.MIN).problem();
    Region root = new Region(problem);
    Effort effort = Clocks.endless();
    SearchState state =
        new SearchState(
            root,
            problem.matrix().transpose(),
            new Incumbent(problem, point -> true, () -> {}),
            new GapTarget(0, 0, 0, 1),
            null,
            new AtomicInteger(),
            new NestedSearch(),
            () -> Double.NEGATIVE_INFINITY,
            effort.run());
    double[] errors = new double[N];
    errors[0] = 1;
    double[] minimiser = {-2.5, 1, 1, 1, 1, 1};
    try (Heuristics heuristics = new Heuristics(state, 1, effort)) {
      Expansion expansion =
          new Branching(
                  state,
                  new Rules(problem, state.columns(), false, effort),
                  null,
                  heuristics,
                  effort)
              .divide(
                  Node.root(root, -100),
                  root.copy(),
                  new Relaxation.Relaxed(-100, 0, new double[N], errors, null));
      assertTrue(
          expansion.children().stream()
              .map(Node::region)
              .anyMatch(
                  child ->
                      IntStream.range(0, N)
                          .allMatch(
                              j ->
                                  child.lower()[j] <= minimiser[j]
                                      && minimiser[j] <= child.upper()[j])));
    }
  }
}
