package dev.gqp.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.generator.Draft;
import dev.gqp.oracle.Truth.Verdict;
import dev.gqp.program.Program;
import dev.gqp.program.Range;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Programs whose answers can be worked out on paper. */
class OracleTest {

  private static final Range POSITIVE = Range.atLeast(0);

  @Test
  void concaveMinimumIsTheFarEnd() {
    assertIsolated(new Draft(1, Range.of(-1, 2)).product(0, 0, -1), -4, "[2.0]");
  }

  @Test
  void saddleHasTwoCorners() {
    assertIsolated(
        new Draft(2, Range.of(-1, 2)).product(0, 1, 1), -2, "[-1.0, 2.0]", "[2.0, -1.0]");
  }

  @Test
  void minimumLiesInsideAnEdge() {
    Draft draft = new Draft(2, POSITIVE).product(0, 1, -1).row(Range.atMost(2), 1, 1);
    assertIsolated(draft, -1, "[1.0, 1.0]");
  }

  @Test
  void maximisesInItsOwnSense() {
    Program min = new Draft(1, Range.of(-3, 2)).product(0, 0, 1).costs(1).build();
    Truth truth = Oracle.solve(new Program(min.columns(), min.rows(), min.products(), true));
    assertEquals(6, truth.value());
    assertEquals(2, truth.isolated().size());
  }

  @Test
  void indefiniteFormIsConvexOnAnEquality() {
    // y = 3 − 2x leaves 3x² − 12x + 9.
    Draft draft = new Draft(2, Range.FREE).product(0, 0, -1).product(1, 1, 1);
    assertIsolated(
        draft.row(Range.exactly(3), 2, 1).row(Range.exactly(6), 4, 2), -3, "[2.0, -1.0]");
  }

  @Test
  void degenerateApexIsListedOnce() {
    Draft pyramid = new Draft(3, Range.FREE).range(2, POSITIVE).product(2, 2, -1);
    for (int side : new int[] {-1, 1}) {
      pyramid.row(Range.atMost(1), side, 0, 1).row(Range.atMost(1), 0, side, 1);
    }
    assertIsolated(pyramid, -1, "[0.0, 0.0, 1.0]");
  }

  @Test
  void copositiveFormIsBoundedOnTheOrthant() {
    Draft draft = new Draft(2, POSITIVE).product(0, 0, 1).product(1, 1, 1).product(0, 1, 4);
    assertIsolated(draft.costs(-2, -2), -1, "[1.0, 0.0]", "[0.0, 1.0]");
  }

  @Test
  void lineOfOptimaHasNoIsolatedPoint() {
    double[] difference = {1, -1};
    Truth truth = solve(new Draft(2, Range.FREE).product(difference, difference, 1).costs(-2, 2));
    assertEquals(-1, truth.value());
    assertTrue(truth.continuum());
    assertTrue(truth.isolated().isEmpty());
  }

  @Test
  void isolatedOptimumStandsBesideAnOptimalEdge() {
    // x(1 − x) + xy is zero on the edge x = 0 and at (1, 0).
    Truth truth = solve(new Draft(2, Range.of(0, 1)).costs(1).product(0, 0, -1).product(0, 1, 1));
    assertTrue(truth.continuum());
    assertEquals(Set.of("[1.0, 0.0]"), points(truth));
  }

  @Test
  void negativeCurvatureAlongARayIsUnbounded() {
    assertEquals(Verdict.UNBOUNDED, solve(new Draft(2, Range.FREE).product(0, 1, 1)).verdict());
  }

  @Test
  void slopeDecidesAlongAFlatRay() {
    // (1 − x)·y falls along y only where x > 1.
    Draft draft = new Draft(2, POSITIVE).costs(0, 1).product(0, 1, -1);
    assertEquals(0, solve(draft.range(0, Range.of(0, 1))).value());
    assertEquals(Verdict.UNBOUNDED, solve(draft.range(0, Range.of(0, 1.000001))).verdict());
  }

  @Test
  void farOptimumIsNotTakenForUnbounded() {
    assertIsolated(new Draft(1, POSITIVE).product(0, 0, 1e-20).costs(-2), -1e20, "[1.0E20]");
  }

  @Test
  void emptyRegionOutranksAFallingDirection() {
    Draft draft = new Draft(2, Range.FREE).product(1, 1, -1).row(Range.atLeast(1), 1);
    assertEquals(Verdict.INFEASIBLE, solve(draft.row(Range.atMost(0.999999999999), 1)).verdict());
  }

  @Test
  void neighbouringIntegersAreIsolated() {
    Draft draft = new Draft(1, Range.of(-2.5, 2.5)).integer(0).product(0, 0, 1).costs(-1);
    assertIsolated(draft, 0, "[0.0]", "[1.0]");
    assertIsolated(new Draft(1, Range.of(0, 1)).integer(0), 0, "[0.0]", "[1.0]");
  }

  @Test
  void integersCanMissAnEquality() {
    Draft draft = new Draft(2, Range.of(0, 5)).integer(0).integer(1).row(Range.exactly(3), 2, 2);
    assertEquals(Verdict.INFEASIBLE, solve(draft).verdict());
  }

  @Test
  void mixedProgramMinimisesEachSlice() {
    // For each x the best y is x/2, which leaves −x²/4.
    Draft draft = new Draft(2, Range.FREE).range(0, Range.of(-1, 3.5)).integer(0);
    assertIsolated(draft.product(1, 1, 1).product(0, 1, -1), -2.25, "[3.0, 1.5]");
  }

  private static void assertIsolated(Draft draft, double value, String... optima) {
    Truth truth = solve(draft);
    assertEquals(Verdict.OPTIMAL, truth.verdict());
    assertEquals(value, truth.value());
    assertEquals(optima.length, truth.isolated().size());
    assertEquals(Set.of(optima), points(truth));
    assertFalse(truth.continuum());
  }

  private static Set<String> points(Truth truth) {
    return truth.isolated().stream().map(Arrays::toString).collect(Collectors.toSet());
  }

  private static Truth solve(Draft draft) {
    return Oracle.solve(draft.build());
  }
}
