package dev.gqp.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Answer.Source;
import dev.gqp.campaign.Finding.Kind;
import dev.gqp.core.control.Status;
import dev.gqp.core.problem.Minimiser;
import dev.gqp.generator.Draft;
import dev.gqp.generator.Trait;
import dev.gqp.program.Range;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The judge must catch each kind of made-up answer, or a clean campaign would mean nothing. */
class JudgeTest {

  private static final double NO_BOUND = Double.NEGATIVE_INFINITY;

  /** xy on [−1, 2]² with x + y ≤ 1 is −2 at (−1, 2) and (2, −1). */
  private static final Sample SADDLE =
      Sample.exact(new Draft(2, Range.of(-1, 2)).product(0, 1, 1).total(Range.atMost(1)).build());

  /** −xy with x in [−1, 1] and y ≥ 0 falls along y where x > 0. */
  private static final Sample SLOPE =
      Sample.exact(
          new Draft(2, Range.atLeast(0)).range(0, Range.of(-1, 1)).product(0, 1, -1).build());

  @Test
  void catchesFalseStates() {
    assertEquals(Kind.RIGHT, saddle(Status.OPTIMAL, -2.000001, -1, 2));
    assertEquals(Kind.WRONG_CLAIM, saddle(Status.OPTIMAL, -2, -1, 1.99999));
    assertEquals(Kind.WRONG_CLAIM, saddle(Status.OPTIMAL, -2.00001, -1, 2));
    assertEquals(Kind.WRONG_CLAIM, saddle(Status.INFEASIBLE, NO_BOUND, -1, 2));
    assertEquals(Kind.WRONG_CLAIM, saddle(Status.UNBOUNDED, NO_BOUND, -1, 2));
  }

  @Test
  void catchesAMissingPointAndAMisreportedValue() {
    double[] optimum = {-1, 2};
    assertEquals(
        Kind.WRONG_CLAIM,
        kind(SADDLE, new Answer(Source.REPORT, Status.OPTIMAL, null, -2, -2, null, null)));
    assertEquals(
        Kind.WRONG_CLAIM,
        kind(SADDLE, new Answer(Source.REPORT, Status.OPTIMAL, optimum, 2, -2, null, null)));
  }

  @Test
  void checksTheBoundOfAnUnfinishedSolve() {
    assertEquals(Kind.NOT_IN_TIME, saddle(Status.STOPPED, -3, 0, 0));
    assertEquals(Kind.UNDECIDED, saddle(Status.UNDECIDED, NO_BOUND, 0, 0));
    assertEquals(Kind.INVALID_BOUND, saddle(Status.STOPPED, -1.9999999, 0, 0));
    assertEquals(Kind.INVALID_BOUND, saddle(Status.STOPPED, Double.NaN, 0, 0));
    assertEquals(
        Kind.INVALID_BOUND,
        kind(SLOPE, new Answer(Source.REPORT, Status.STOPPED, null, 0, -1e30, null, null)));
  }

  @Test
  void gradesViolatedRows() {
    assertEquals(Kind.INFEASIBLE_POINT, saddle(Status.STOPPED, -3, 0.5, 0.50000001));
    assertEquals(Kind.INFEASIBLE_POINT, saddle(Status.STOPPED, -3, 0.5, Double.NaN));
    assertEquals(Kind.FAILS_VALIDATE, saddle(Status.STOPPED, -3, 0.5, 0.5000000001));
    Sample third = Sample.exact(new Draft(1, Range.FREE).row(Range.exactly(1), 30000).build());
    double[] rounded = {0.00003333333333};
    assertEquals(
        Kind.ROUNDED,
        kind(third, new Answer(Source.REPORT, Status.OPTIMAL, rounded, 0, 0, null, null)));
  }

  /** Maximise x with x + 1e12·z ≤ 1e12 + 1 and z = 1. */
  @Test
  void aBigMBuysNoSlack() {
    Draft draft = new Draft(2, Range.of(0, 5)).range(1, Range.exactly(1)).integer(1).costs(-1);
    Sample sample = Sample.exact(draft.row(Range.atMost(1e12 + 1), 1, 1e12).build());
    assertEquals(Kind.RIGHT, optimal(sample, 1 + 9e-10, 1));
    assertEquals(Kind.INFEASIBLE_POINT, optimal(sample, 1 + 11e-10, 1));
  }

  @Test
  void boundsAndIntegralityHoldExactly() {
    Sample sample = Sample.exact(new Draft(2, Range.of(0, 1.1)).integer(1).build());
    assertEquals(Kind.RIGHT, optimal(sample, 1.1, 1));
    assertEquals(Kind.INFEASIBLE_POINT, optimal(sample, Math.nextUp(1.1), 1));
    assertEquals(Kind.INFEASIBLE_POINT, optimal(sample, -Double.MIN_VALUE, 1));
    assertEquals(Kind.INFEASIBLE_POINT, optimal(sample, 1.1, Math.nextDown(1.0)));
  }

  @Test
  void aRowMayBeMissedByAShareOfItsSmallestCoefficientUpToACap() {
    assertTrue(meetsAtOnes(1000.5 - 4e-10, 1000, 0.5));
    assertFalse(meetsAtOnes(1000.5 - 6e-10, 1000, 0.5));
    assertTrue(meetsAtOnes(2e6 - 9e-7, 1e6, 1e6));
    assertFalse(meetsAtOnes(2e6 - 11e-7, 1e6, 1e6));
  }

  /** At 1e7, rounding each of two variables is worth 1e-7. */
  @Test
  void farAwayARowEarnsOnlyTheRoundingOfThePoint() {
    Sample sample = Sample.exact(new Draft(2, Range.FREE).row(Range.atMost(0), 1, -1).build());
    assertEquals(Kind.RIGHT, optimal(sample, 1e7 + 1.9e-7, 1e7));
    assertEquals(Kind.INFEASIBLE_POINT, optimal(sample, 1e7 + 2.1e-7, 1e7));
  }

  @Test
  void infeasibleIsWrongIfAPointWithinTheToleranceIsKnown() {
    Draft draft = new Draft(1, Range.of(0, 5)).integer(0);
    Sample sample = Sample.exact(draft.row(Range.exactly(1), 0.333333333333).build());
    assertEquals(Kind.RIGHT, optimal(sample, 3));
    assertEquals(Kind.WRONG_CLAIM, optimal(sample, 2));
    Answer none = new Answer(Source.REPORT, Status.INFEASIBLE, null, 0, -NO_BOUND, null, null);
    assertEquals(Kind.RIGHT, kind(sample.knowing(new double[] {2}), none));
    assertEquals(Kind.WRONG_CLAIM, kind(sample.knowing(new double[] {3}), none));
  }

  /** Minimise −y with 1e12·(y − x) + y ≤ 1 and x ≤ y. Rounding is worth 0.04 of the first row. */
  @Test
  void aValueMayBeatTheOptimumOnlyByWhatTheToleranceIsWorth() {
    Draft draft = new Draft(2, Range.of(0, 5)).costs(0, -1).row(Range.atMost(0), 1, -1);
    Sample sample = Sample.exact(draft.row(Range.atMost(1), -1e12, 1e12 + 1).build());
    assertEquals(Kind.RIGHT, optimal(sample, 1.03, 1.03));
    assertEquals(Kind.INFEASIBLE_POINT, optimal(sample, 1.05, 1.05));
    assertEquals(Kind.WRONG_CLAIM, optimal(sample, 0.5, 0.5));
  }

  /** (x − 1e7)², with its constant as the cost of a fixed variable. */
  @Test
  void largeTermsThatCancelExcuseNoError() {
    Draft draft = new Draft(2, Range.FREE).range(1, Range.exactly(1));
    Sample sample = Sample.exact(draft.product(0, 0, 1).costs(-2e7, 1e14).build());
    assertEquals(Kind.RIGHT, optimal(sample, 1e7 + 1e-5, 1));
    assertEquals(Kind.WRONG_CLAIM, optimal(sample, 1e7 + 1e-4, 1));
    assertEquals(
        Kind.INVALID_BOUND,
        kind(sample, new Answer(Source.REPORT, Status.STOPPED, null, 0, 1e-8, null, null)));
  }

  /** The judge holds such a program to the optimum that it had before its rows were rounded. */
  @Test
  void roundedRowsKeepTheirOptimumWithinTheTolerance() {
    for (long seed = 0; seed < 200; seed++) {
      Sample sample = Sample.of(Trait.ROUNDED_DATA, seed);
      assertTrue(
          Points.isFeasible(sample.program(), sample.truth().landmark(), Margins.FEASIBILITY),
          "seed " + seed);
    }
  }

  @Test
  void aPenaltyExcusesNoError() {
    Draft draft = new Draft(2, Range.of(0, 1)).integer(0).integer(1);
    Sample sample = Sample.exact(draft.product(0, 1, 1e12).costs(-1, -1.00005).build());
    assertEquals(Kind.RIGHT, optimal(sample, 0, 1));
    assertEquals(Kind.WRONG_CLAIM, optimal(sample, 1, 0));
  }

  @Test
  void checksRays() {
    assertEquals(Kind.RIGHT, ray(new double[] {1, 0}, 0, 1));
    assertEquals(Kind.BAD_RAY, ray(new double[] {-1, 0}, 0, 1));
    assertEquals(Kind.BAD_RAY, ray(new double[] {1, 0}, 1e-6, 1));
    assertEquals(Kind.BAD_RAY, ray(new double[] {1, 0}, 0, 0));
  }

  @Test
  void checksListsOfOptima() {
    Minimiser left = new Minimiser(new double[] {-1, 2}, true);
    Minimiser right = new Minimiser(new double[] {2, -1}, true);
    assertEquals(Kind.RIGHT, listed(left, right));
    assertEquals(Kind.WRONG_OPTIMA, listed(left));
    assertEquals(Kind.WRONG_OPTIMA, listed(left, right, right));
    assertEquals(Kind.WRONG_OPTIMA, listed(left, new Minimiser(right.point(), false)));
    assertEquals(Kind.WRONG_OPTIMA, listed(left, right, new Minimiser(new double[2], true)));
  }

  @Test
  void onlyAFeasibleBetterPointBecomesTheBestKnown() {
    Sample known = Peers.startingFrom(SADDLE.program(), new double[] {-1, 1});
    assertEquals(-1, Peers.improve(known, new double[] {-1, 2.000001}).truth().value());
    assertEquals(-1, Peers.improve(known, new double[] {0, 0}).truth().value());
    assertEquals(-2, Peers.improve(known, new double[] {-1, 2}).truth().value());
  }

  /** Whether integers that are all 1 keep a row below a limit. */
  private static boolean meetsAtOnes(double limit, double first, double second) {
    Draft draft =
        new Draft(2, Range.FREE).integer(0).integer(1).row(Range.atMost(limit), first, second);
    return Points.isFeasible(draft.build(), new double[] {1, 1}, Margins.FEASIBILITY);
  }

  private static Kind saddle(Status status, double bound, double x, double y) {
    return kind(
        SADDLE, new Answer(Source.REPORT, status, new double[] {x, y}, x * y, bound, null, null));
  }

  private static Kind optimal(Sample sample, double... point) {
    double value = sample.program().objective(point);
    return kind(sample, new Answer(Source.ENGINE, Status.OPTIMAL, point, value, value, null, null));
  }

  private static Kind ray(double[] point, double... ray) {
    return kind(SLOPE, new Answer(Source.REPORT, Status.UNBOUNDED, point, 0, NO_BOUND, ray, null));
  }

  private static Kind listed(Minimiser... optima) {
    return kind(
        SADDLE,
        new Answer(
            Source.REPORT, Status.OPTIMAL, optima[0].point(), -2, -2, null, List.of(optima)));
  }

  private static Kind kind(Sample sample, Answer answer) {
    return new Judge(sample).judge(answer).kind();
  }
}
