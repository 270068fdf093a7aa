package dev.gqp.search.heuristic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.core.control.Clocks;
import dev.gqp.core.control.Effort;
import dev.gqp.core.problem.Problem;
import dev.gqp.core.problem.Rounding;
import dev.gqp.node.propagate.Propagation;
import dev.gqp.ojalgo.model.Translation;
import dev.gqp.search.incumbent.GapTarget;
import dev.gqp.search.incumbent.Incumbent;
import dev.gqp.search.portfolio.NestedSearch;
import dev.gqp.search.tree.SearchState;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Each heuristic works alone, on models whose minimum is plain to see. */
class HeuristicsTest {
  private static final int SITES = 14;
  private static final int RUNS = 40;

  private final ExpressionsBasedModel model = new ExpressionsBasedModel();

  /**
   * Three sites open, each with a flow of 1 to 4 and a price of 1 to 2. The revenue must be 24, so
   * all are at their tops, and the first three sites are the cheapest: 1 + 2 + 3.
   */
  private double[] sites() {
    Expression count = model.addExpression("count").level(3);
    Expression revenue = model.addExpression("revenue").lower(24);
    double[] dearest = new double[3 * SITES];
    for (int k = 0; k < SITES; k++) {
      Variable open = model.addVariable().binary().weight(k + 1);
      Variable flow = model.addVariable().lower(0).upper(4);
      Variable price = model.addVariable().lower(1).upper(2);
      model.addExpression("least" + k).set(flow, 1).set(open, -1).lower(0);
      model.addExpression("most" + k).set(flow, 1).set(open, -4).upper(0);
      count.set(open, 1);
      revenue.set(flow, price, 1);
      dearest[3 * k] = k < SITES - 3 ? 0 : 1;
      dearest[3 * k + 1] = 4 * dearest[3 * k];
      dearest[3 * k + 2] = 2;
    }
    return dearest;
  }

  private SearchState stateWith(double[] start, Effort effort) {
    Problem problem = Rounding.of(Translation.of(model, Optimisation.Sense.MIN).exact()).problem();
    Incumbent incumbent = new Incumbent(problem, point -> true, () -> {});
    assertTrue(start.length == 0 || incumbent.offer(start));
    return new SearchState(
        Propagation.rangesOf(problem, effort),
        problem.matrix().transpose(),
        incumbent,
        new GapTarget(0, 0, 0, 1),
        null,
        new AtomicInteger(),
        new NestedSearch(),
        () -> Double.NEGATIVE_INFINITY,
        effort.run());
  }

  /** Some runs reach a value, from a point or from none. */
  private void assertReaches(double value, Function<Workbench, Heuristic> kind, double... start) {
    Effort effort = Clocks.endless();
    SearchState state = stateWith(start, effort);
    Incumbent incumbent = state.incumbent();
    try (Workbench bench = new Workbench(state, 1, effort)) {
      Heuristic heuristic = kind.apply(bench);
      assertTrue(heuristic.applies());
      for (int run = 0; run < RUNS && incumbent.value() > value + 1e-6; run++) {
        heuristic.run(100_000_000);
      }
    }
    assertTrue(incumbent.value() <= value + 1e-6, () -> "only " + incumbent.value());
  }

  @Test
  void aSuggestedPointCountsAtItsValueOnceRounded() {
    model.addVariable().binary().weight(1e11);
    model.addVariable().integer().lower(0).upper(9).weight(1);
    Effort effort = Clocks.endless();
    SearchState state = stateWith(new double[] {0, 3}, effort);
    try (Heuristics heuristics = new Heuristics(state, 1, effort)) {
      heuristics.suggest(new double[] {1e-10, 0});
    }
    assertEquals(0, state.incumbent().value());
  }

  @Test
  void divingFindsTheCheapestSites() {
    sites();
    assertReaches(6, Diving::new);
  }

  @Test
  void thePumpFindsAFirstPoint() {
    sites();
    assertReaches(12 + 13 + 14, FeasibilityPump::new);
  }

  @Test
  void exchangesLeaveTheDearestSites() {
    assertReaches(6, Exchanges::new, sites());
  }

  /** The last kind holds both a cover and most integers, so its steps are short. */
  @ParameterizedTest
  @CsvSource({"0, 6", "1, 6", "2, 6", "3, 30"})
  void eachKindOfMilpLeavesTheDearestSites(int kind, double value) {
    assertReaches(value, bench -> MilpSearch.all(bench).get(kind), sites());
  }

  @Test
  void theRowsAloneGiveAPointBesideDenseProducts() {
    Expression cost = model.addExpression("cost").weight(1);
    Expression sphere = model.addExpression("sphere").level(1);
    for (int j = 0; j < 40; j++) {
      model.addVariable().lower(-1).upper(1);
      sphere.set(j, j, 1);
      for (int i = 0; i < j; i++) {
        cost.set(i, j, -1);
      }
    }
    // The cost is (1 − (Σx)²)/2.
    assertReaches(0.5, RowsAlone::new);
  }

  /** It ends where neither side can gain: on xy = 4, where x + 3y is at most 13. */
  @Test
  void alternationMeetsBilinearRows() {
    for (int k = 0; k < 60; k++) {
      Variable x = model.addVariable().lower(1).upper(2).weight(1);
      Variable y = model.addVariable().lower(1).upper(9).weight(3);
      model.addExpression("area" + k).set(x, y, 1).lower(4).upper(17);
    }
    assertReaches(60 * 13, Alternation::new);
  }
}
