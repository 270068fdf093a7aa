package dev.gqp.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.campaign.Answer.Source;
import dev.gqp.campaign.Finding.Kind;
import dev.gqp.core.control.Status;
import dev.gqp.generator.Trait;
import dev.gqp.oracle.Truth;
import dev.gqp.oracle.Truth.Verdict;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Program.Entry;
import dev.gqp.program.Program.Product;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The judge and the peers on made-up answers to programs with quadratic rows. */
class CurvedJudgeTest {

  private static final double NO_BOUND = Double.NEGATIVE_INFINITY;

  /** The circle x² + y² = 2. */
  private static final Program CIRCLE = program(false, row(Range.exactly(2), 1, 1, 0));

  @Test
  void gradesViolatedRows() {
    assertEquals(Kind.RIGHT, Points.validate(CIRCLE, new double[] {1, 1}).kind());
    assertEquals(Kind.FAILS_VALIDATE, Points.validate(CIRCLE, new double[] {1, 1 + 5e-10}).kind());
    assertTrue(isFeasible(CIRCLE, 1, 1 + 4e-10));
    assertFalse(isFeasible(CIRCLE, 1, 1 + 6e-10));
  }

  @Test
  void excusesWhatNoDoubleCanMeet() {
    Program cone = program(false, row(Range.exactly(0), 2, -1, 0));
    assertEquals(
        Kind.ROUNDED, Points.validate(cone, new double[] {1e6, 1e6 * Math.sqrt(2)}).kind());
  }

  @Test
  void wholeRowsOfIntegersHoldExactly() {
    Row row = row(Range.exactly(1e12 + 1), 1, 1, 0);
    assertTrue(isFeasible(program(true, row), 1e6, 1));
    assertFalse(isFeasible(program(true, row), 1e6, 2));
    assertFalse(isFeasible(program(false, row), 1e6, 2));
    assertTrue(isFeasible(program(false, row), 1e6, 1.005));
  }

  /** Each row is missed at (1, 1) by 1e-10, which a smallest coefficient of 0.01 does not allow. */
  @Test
  void theSmallestCoefficientSumsMirroredProductsAndLeavesOutTheirLinearTerms() {
    Product xy = new Product(0, 1, BigDecimal.ONE);
    Product yx = new Product(1, 0, new BigDecimal("-0.99"));
    Product xx = new Product(0, 0, BigDecimal.ONE);
    List<Entry> y = List.of(new Entry(1, new BigDecimal("0.01")));
    Range limit = Range.atMost(1.0099999999);
    assertFalse(isFeasible(program(true, new Row(List.of(), List.of(xy, yx, xx), limit)), 1, 1));
    assertFalse(isFeasible(program(true, new Row(y, List.of(xx), limit)), 1, 1));
    assertTrue(isFeasible(program(true, new Row(y, List.of(xy), limit)), 1, 1));
  }

  @Test
  void aRayMustNotCrossAHole() {
    Program outside = program(false, row(Range.atLeast(1), 1, 1, 0));
    assertEquals(Kind.RIGHT, ray(outside, new double[] {-2, 1.5}, 1, 0));
    assertEquals(Kind.BAD_RAY, ray(outside, new double[] {-2, 0.5}, 1, 0));
  }

  @Test
  void aRayMustNotLeaveAParabola() {
    Program parabola = program(false, row(Range.atMost(0), 1, 0, -1));
    assertEquals(Kind.RIGHT, ray(parabola, new double[] {0, 1}, 0, 1));
    assertEquals(Kind.BAD_RAY, ray(parabola, new double[] {0, 1}, 0.01, 1));
  }

  @Test
  void aPeersPointCountsOnlyAsCorrected() {
    Truth known = Peers.startingFrom(CIRCLE, new double[] {1 + 1e-6, 1 + 1e-6}).truth();
    assertEquals(-2, known.value(), 1e-12);
  }

  @Test
  void aPointThatNoRootIsNearDoesNotCount() {
    Program empty = program(false, row(Range.atMost(-1e-30), 1, 1, 0));
    double[] point = {1e-7, 1e-7};
    assertTrue(isFeasible(empty, point));
    assertEquals(Double.POSITIVE_INFINITY, Peers.startingFrom(empty, point).truth().value());
  }

  /** SCIP shares nothing with the generator, so each checks the other. */
  @ParameterizedTest
  @EnumSource(
      names = {
        "INTEGER_FACTORS",
        "TWO_VALUED",
        "LIFTED_PRODUCTS",
        "OBJECTIVE_ROW",
        "VANISHING_TERMS",
        "TRUST_REGION"
      })
  void scipMeetsTheKnownOptimumAndNeverBeatsIt(Trait trait) {
    int met = 0;
    for (long seed = 0; seed < 6; seed++) {
      Sample sample = Sample.of(trait, seed);
      Program program = sample.program();
      if (sample.truth().verdict() == Verdict.OPTIMAL) {
        double[] point = Scip.point(program, Duration.ofMillis(300));
        double excess = Peers.startingFrom(program, point).truth().value() - sample.truth().value();
        assertTrue(excess >= -1e-9, "seed " + seed);
        met += excess < 1e-4 ? 1 : 0;
      }
    }
    assertTrue(met > 0);
  }

  private static boolean isFeasible(Program program, double... point) {
    return Points.isFeasible(program, point, Margins.FEASIBILITY);
  }

  private static Kind ray(Program program, double[] point, double... ray) {
    Truth truth = new Truth(Verdict.UNBOUNDED, NO_BOUND, point, List.of(), false);
    Answer answer = new Answer(Source.REPORT, Status.UNBOUNDED, point, 0, NO_BOUND, ray, null);
    return new Judge(Sample.unscaled(program, truth)).judge(answer).kind();
  }

  /** a·x² + b·y² + c·y. */
  private static Row row(Range range, int a, int b, int c) {
    return new Row(
        List.of(new Entry(1, BigDecimal.valueOf(c))),
        List.of(new Product(0, 0, BigDecimal.valueOf(a)), new Product(1, 1, BigDecimal.valueOf(b))),
        range);
  }

  /** Minimise −x − y. */
  private static Program program(boolean integer, Row row) {
    Column column = new Column(Range.FREE, BigDecimal.ONE.negate(), integer);
    return new Program(List.of(column, column), List.of(row), List.of(), false);
  }
}
