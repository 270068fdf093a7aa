package dev.gqp.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gqp.campaign.Answer.Source;
import dev.gqp.campaign.Finding.Kind;
import dev.gqp.core.control.Status;
import dev.gqp.core.problem.Minimiser;
import dev.gqp.generator.Draft;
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
    assertEquals(Kind.RIGHT, optimal(sample, 1 + 1e-10, 1));
    assertEquals(Kind.INFEASIBLE_POINT, optimal(sample, 1 + 1e-9, 1));
  }

  @Test
  void anIntegerWithARoundedFactorCountsAsATerm() {
    Draft draft = new Draft(1, Range.of(0, 5)).integer(0);
    Sample sample = Sample.exact(draft.row(Range.exactly(1), 0.333333333333).build());
    assertEquals(Kind.RIGHT, optimal(sample, 3));
    assertEquals(Kind.WRONG_CLAIM, optimal(sample, 2));
  }

  /** Minimise −y with 1e12·(y − x) + y ≤ 1 and x ≤ y, which limit y only if they hold exactly. */
  @Test
  void slackWithinTheToleranceMayBeatTheOptimumButNotTheBound() {
    Draft draft = new Draft(2, Range.of(0, 5)).costs(0, -1).row(Range.atMost(0), 1, -1);
    Sample sample = Sample.exact(draft.row(Range.atMost(1), -1e12, 1e12 + 1).build());
    assertEquals(Kind.RIGHT, optimal(sample, 5, 5));
    assertEquals(Kind.WRONG_CLAIM, optimal(sample, 0.5, 0.5));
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
