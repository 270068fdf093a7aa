package dev.gqp.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gqp.oracle.Oracle;
import dev.gqp.oracle.Truth;
import dev.gqp.oracle.Truth.Verdict;
import dev.gqp.program.Program;
import dev.gqp.program.Program.Column;
import dev.gqp.program.Program.Row;
import dev.gqp.program.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The traits that go wrong when rewritten in doubles have their answers, and what they aim at. */
class ExactNumbersTest {

  private static final int SEEDS = 60;

  @ParameterizedTest
  @EnumSource(names = {"DECIMAL_ROWS", "MIRRORED_PRODUCTS", "LARGE_PRODUCTS"})
  void aRowOfDecimalsIsExactlyTightAtTheOptimum(Trait trait) {
    assertEquals(SEEDS, count(trait, (program, truth) -> truth.verdict() == Verdict.OPTIMAL));
    long tight =
        count(
            trait,
            (program, truth) ->
                program.rows().stream()
                    .anyMatch(row -> hasFraction(row) && isTight(row, truth.landmark())));
    assertTrue(tight >= SEEDS / 3, tight + " are tight");
  }

  @Test
  void penaltiesAreLargeAndNotPaid() {
    assertEquals(SEEDS, count(Trait.PENALTIES, (program, truth) -> Math.abs(truth.value()) < 30));
    long large =
        count(
            Trait.PENALTIES,
            (program, truth) ->
                program.products().stream().anyMatch(p -> p.factor().doubleValue() == 1e12));
    assertTrue(large >= SEEDS / 4, large + " have the largest penalty");
  }

  @ParameterizedTest
  @EnumSource(names = {"FAR_ORIGIN", "FAR_QUADRATIC_ROWS"})
  void aSmallOptimumLiesFarAway(Trait trait) {
    long far =
        count(
            trait,
            (program, truth) ->
                Math.abs(truth.value()) < 1e4
                    && Arrays.stream(truth.landmark()).anyMatch(x -> Math.abs(x) > 1e6));
    assertTrue(far >= SEEDS / 5, far + " are far");
  }

  @Test
  void theOracleFindsTheSameAnswerAfterTheMove() {
    for (long seed = 0; seed < SEEDS; seed++) {
      Puzzle puzzle = Trait.FAR_ORIGIN.puzzle(seed);
      assertEquals(Oracle.solve(puzzle.program()).value(), puzzle.truth().value());
    }
  }

  /** The point is a double, so it is right only to what its last place is worth. */
  @ParameterizedTest
  @EnumSource(names = {"LARGE_PRODUCTS", "FAR_QUADRATIC_ROWS", "LIMITED_OBJECTIVE_ROW"})
  void theOptimumIsAttainedHoweverItIsWritten(Trait trait) {
    int attained = 0;
    for (long seed = 0; seed < SEEDS; seed++) {
      Puzzle puzzle = trait.puzzle(seed);
      Rewriting rewriting = new Rewriting(puzzle.program(), trait.steps(seed), seed);
      Program program = rewriting.program();
      Truth truth = rewriting.carry(puzzle.truth());
      double[] x = truth.landmark();
      if (truth.verdict() == Verdict.OPTIMAL) {
        assertEquals(
            truth.value(),
            program.objective(x),
            lastPlaces(program, program.objectiveRow(), x) + 1e-14 * Math.abs(truth.value()));
        for (Row row : program.constraints()) {
          assertEquals(0, row.shortfall(x).doubleValue(), lastPlaces(program, row, x));
        }
        attained++;
      }
    }
    assertTrue(attained >= SEEDS / 2, attained + " optima");
  }

  @Test
  void noWholePointNearbyBeatsAPlantedAnswer() {
    List<Function<Dice, Puzzle>> kinds =
        List.of(
            dice -> Maps.enclosingCircle(dice, 3),
            dice -> Maps.keepOut(dice, 3),
            Maps::trilateration,
            dice -> LimitedCarriers.draw(dice, 2));
    for (Function<Dice, Puzzle> kind : kinds) {
      for (long seed = 0; seed < SEEDS; seed++) {
        Puzzle puzzle = kind.apply(new Dice(seed, "planted"));
        Truth truth = puzzle.truth();
        if (truth.verdict() == Verdict.OPTIMAL) {
          Program near = onWholePointsNear(puzzle.program(), truth.landmark());
          assertEquals(truth.value(), Oracle.solve(near).value(), "seed " + seed);
        }
      }
    }
  }

  private static Program onWholePointsNear(Program program, double[] x) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < x.length; j++) {
      Column column = program.columns().get(j);
      Range near = Range.of(x[j] - 2, x[j] + 2);
      Range both =
          new Range(column.range().nearest(near.lower()), column.range().nearest(near.upper()));
      columns.add(new Column(both, column.cost(), true));
    }
    return new Program(columns, program.rows(), program.products(), false);
  }

  private static double lastPlaces(Program program, Row row, double[] x) {
    BigDecimal[] gradient = row.gradient(x);
    double worth = 0;
    for (int j = 0; j < x.length; j++) {
      Column column = program.columns().get(j);
      if (!column.integer() && !column.range().isLevel()) {
        worth += gradient[j].abs().doubleValue() * 1e-14 * (1 + Math.abs(x[j]));
      }
    }
    return worth;
  }

  private static boolean hasFraction(Row row) {
    return Stream.concat(
            row.entries().stream().map(Program.Entry::factor),
            row.products().stream().map(Program.Product::factor))
        .anyMatch(factor -> factor.stripTrailingZeros().scale() > 0);
  }

  private static boolean isTight(Row row, double[] x) {
    return Stream.of(row.range().lower(), row.range().upper())
        .anyMatch(limit -> limit != null && limit.compareTo(row.activity(x)) == 0);
  }

  private static long count(Trait trait, BiPredicate<Program, Truth> property) {
    return LongStream.range(0, SEEDS)
        .mapToObj(trait::puzzle)
        .filter(puzzle -> property.test(puzzle.program(), puzzle.truth()))
        .count();
  }
}
