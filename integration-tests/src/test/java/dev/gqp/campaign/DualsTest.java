package dev.gqp.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Answer.Source;
import dev.gqp.campaign.Finding.Kind;
import dev.gqp.core.control.Status;
import dev.gqp.generator.Draft;
import dev.gqp.oracle.Sensitivity;
import dev.gqp.oracle.Truth;
import dev.gqp.oracle.Truth.Verdict;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Product;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The judge on made-up duals. They are listed by variable, then by row. */
class DualsTest {

  /** −2x − y on [0, 2]² with x + y ≤ 3 is least at (2, 1). */
  private static final Sample CORNER =
      Sample.exact(new Draft(2, Range.of(0, 2)).costs(-2, -1).total(Range.atMost(3)).build());

  private static final double[] AT_CORNER = {2, 1};
  private static final double[] UNITS = {1, 1};

  @Test
  void dualsBalanceTheGradient() {
    assertEquals(Kind.RIGHT, judge(CORNER, AT_CORNER, -1, 0, -1).kind());
    assertWrong("slope", judge(CORNER, AT_CORNER, -1, 0, -1.001));
    assertWrong("NaN", judge(CORNER, AT_CORNER, -1, 0, Double.NaN));
    assertEquals(Kind.UNDECIDED, judge(CORNER, AT_CORNER).kind());
  }

  @Test
  void onlyATightLimitHasADualAndOnlyOfItsSign() {
    assertWrong("x1 has -1.0 for a limit", judge(CORNER, AT_CORNER, -2, -1, 0));
    Sample twice =
        Sample.exact(new Draft(1, Range.of(0, 2)).costs(-1).total(Range.atMost(2)).build());
    assertEquals(Kind.RIGHT, judge(twice, new double[] {2}, -0.25, -0.75).kind());
    assertWrong("r0 has 1.0 for a limit", judge(twice, new double[] {2}, -2, 1));
  }

  /** −x with x ≤ 2 is least at 2, and x ≤ 2.000001 is near enough to pass for tight. */
  @Test
  void theOracleTellsWhichOfTwoNearLimitsBinds() {
    Sample near =
        Sample.exact(new Draft(1, Range.of(0, 2)).costs(-1).total(Range.atMost(2.000001)).build());
    assertEquals(Kind.RIGHT, judge(near, new double[] {2}, -1, 0).kind());
    assertWrong("the optimum moves by", judge(near, new double[] {2}, 0, -1));
  }

  /** −x − y on x² + y² ≤ 2 is least at (1, 1). */
  @Test
  void aQuadraticRowCountsWithItsGradientAtThePoint() {
    List<Product> squares =
        List.of(new Product(0, 0, BigDecimal.ONE), new Product(1, 1, BigDecimal.ONE));
    Program disc =
        new Program(
            new Draft(2, Range.FREE).costs(-1, -1).build().columns(),
            List.of(new Row(List.of(), squares, Range.atMost(2))),
            List.of(),
            false);
    double[] best = {1, 1};
    Sample sample = Sample.unscaled(disc, new Truth(Verdict.OPTIMAL, -2, best, List.of(), false));
    assertEquals(Kind.RIGHT, judge(sample, best, 0, 0, -0.5).kind());
    assertWrong("slope", judge(sample, best, 0, 0, -1));
    assertEquals(Kind.RIGHT, judge(sample, best).kind());
  }

  @Test
  void aDerivativeNeedsOneOptimumAndNoKink() {
    assertEquals(
        -1, Sensitivity.at(CORNER.program(), AT_CORNER, UNITS).derivative(2).orElse(0), 1e-12);
    Program kink = new Draft(2, Range.of(0, 2)).costs(-2, -1).total(Range.atMost(2)).build();
    assertTrue(Sensitivity.at(kink, new double[] {2, 0}, UNITS).derivative(2).isEmpty());
    Program ties = new Draft(2, Range.of(-1, 1)).product(0, 1, 1).build();
    assertNull(Sensitivity.at(ties, new double[] {1, -1}, UNITS));
  }

  private static void assertWrong(String detail, Finding finding) {
    assertEquals(Kind.WRONG_DUALS, finding.kind());
    assertTrue(finding.detail().contains(detail), finding::toString);
  }

  private static Finding judge(Sample sample, double[] point, double... duals) {
    double value = sample.program().objective(point);
    Answer answer = new Answer(Source.REPORT, Status.OPTIMAL, point, value, value, null, null);
    return new Judge(sample).judge(answer.withDuals(duals));
  }
}
